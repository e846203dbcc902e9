import { isArray, type Json } from '../../model/json';
import { DURATION, secondsOf } from '../../model/duration';

/** What a value in a payload may have been written as in the code. */
export function readingsOf(value: Json | undefined): Json[] {
  if (isArray(value)) return value.flatMap(readingsOf);
  if (typeof value === 'number') return [value, ...durationsOf(value / 1000)];
  if (typeof value !== 'string') return [];
  const [duration] = /\d+[smhdw]\b/.exec(value) ?? [];
  const rounder = duration?.endsWith('s') ? durationsOf(secondsOf(duration)) : [];
  const number = value.trim() && Number.isFinite(Number(value)) ? [Number(value)] : [];
  const heading = /^#{3,4} (.*)/.exec(value)?.[1];
  const texts = [value.trim(), value, heading, duration].filter((text) => text !== undefined);
  return [...rounder, ...texts.flatMap(unescaped), ...number];
}

/** A panel that compares has a range that starts earlier than its `timeRange` says. */
export function withoutEarlierPeriod(readings: readonly Json[], compareWith: string): string[] {
  return readings.flatMap((range) =>
    compareWith && typeof range === 'string' && DURATION.test(range)
      ? durationsOf(secondsOf(range) - secondsOf(compareWith))
      : [],
  );
}

function durationsOf(seconds: number): string[] {
  const unit = ['d', 'h', 'm', 's'].find((name) => seconds % secondsOf(`1${name}`) === 0);
  return unit && seconds > 0 ? [`${seconds / secondsOf(`1${unit}`)}${unit}`] : [];
}

/** Studio's text doubles a dollar sign, and a heading escapes Markdown. */
export function unescaped(text: string): string[] {
  // Studio gets a zero-width space for no unit at all.
  if (text === '\u200b') return [];
  const undoubled = text.replaceAll('$$', () => '$');
  return distinct([undoubled, text, undoubled.replace(/\\([^\w\s]|_)/g, '$1')]);
}

export function distinct<T>(values: readonly T[]): T[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}
