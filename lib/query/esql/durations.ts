import type { Duration, Expression, Unit } from './ast';

export type { Duration, Unit };

/** Each unit of time, and its abbreviations. */
const UNITS: Readonly<Record<Unit, readonly string[]>> = {
  millisecond: ['ms'],
  second: ['s', 'sec'],
  minute: ['m', 'min'],
  hour: ['h'],
  day: ['d'],
  week: ['w'],
  month: ['mo'],
  quarter: ['q'],
  year: ['y', 'yr'],
};

const SPELLINGS = new Map(
  Object.entries(UNITS).flatMap(([unit, short]) =>
    [unit, `${unit}s`, ...short].map((spelling) => [spelling, unit as Unit]),
  ),
);

const MILLISECONDS: Partial<Record<Unit, number>> = {
  millisecond: 1,
  second: 1000,
  minute: 60_000,
  hour: 3_600_000,
  day: 86_400_000,
  week: 604_800_000,
};

/** Undefined for months and longer units, whose length varies. */
export function secondsIn({ count, unit }: Duration): number | undefined {
  const milliseconds = MILLISECONDS[unit];
  return milliseconds && (count * milliseconds) / 1000;
}

export function unitOf(word: string): Unit | undefined {
  return SPELLINGS.get(word.toLowerCase());
}

/** The duration that a literal stands for: `1 hour` or `"1 hour"`. */
export function durationOf(node: Expression): Duration | undefined {
  if (node.kind === 'string') return durationIn(node.value);
  return node.kind === 'duration' ? node : undefined;
}

/** A duration given as text, such as `"1 hour"`. */
export function durationIn(text: string): Duration | undefined {
  const [, count, word = ''] = /^(\d+)\s*([a-z]+)$/i.exec(text.trim()) ?? [];
  const unit = unitOf(word);
  return unit && { count: Number(count), unit };
}

/** Buckets of seven days are weeks that start on Monday, while 168 hours and two weeks count from 1970. */
export function isCalendarWeek({ count, unit }: Duration): boolean {
  return (unit === 'week' && count === 1) || (unit === 'day' && count === 7);
}
