import type { Expression, Node } from '../esql/ast';
import { bucketArguments } from '../esql/buckets';
import { durationOf, isCalendarWeek, secondsIn, unitOf, type Duration } from '../esql/durations';
import { literalText, rule, type Rule, type Operands } from './rule';
import type { Scope } from './scope';
import { DAY, UNIT_NAMES } from './spans';
import { atom, call, infix, number, string, towardZero, type Term } from './term';

const PARTS = new Map([
  ['year', '%Y'],
  ['month_of_year', '%m'],
  ['day_of_month', '%d'],
  ['day_of_year', '%j'],
  ['day_of_week', '%w'],
  ['hour_of_day', '%H'],
  ['minute_of_hour', '%M'],
  ['second_of_minute', '%S'],
]);

/** The letters of Java's date patterns, as `strftime` writes them. */
const PATTERN_LETTERS = new Map(
  Object.entries({
    ...{ yyyy: '%Y', uuuu: '%Y', yy: '%y', MM: '%m', MMM: '%b', MMMM: '%B', dd: '%d', DDD: '%j' },
    ...{ E: '%a', EEE: '%a', EEEE: '%A', HH: '%H', hh: '%I', a: '%p', mm: '%M', ss: '%S' },
    ...{ SSS: '%3N', Z: '%z' },
  }),
);

export const DATE_FUNCTIONS: Readonly<Record<string, Rule>> = {
  NOW: rule(0, 0, () => call('now')),
  DATE_TRUNC: rule(2, 2, bucket),
  BUCKET: rule(2, 4, bucket),
  TBUCKET: rule(1, 3, bucket),
  DATE_DIFF: rule(3, 3, (terms, [unitName, from, to]) => {
    const unit = unitOf(literalText(terms, unitName));
    // In DATE_DIFF alone, these abbreviations stand for a month and a weekday.
    const ambiguous = /^[mwy]$/i.test(literalText(terms, unitName));
    const seconds = unit && !ambiguous ? secondsIn({ count: 1, unit }) : undefined;
    if (!seconds)
      return terms.scope.refuse(unitName, 'SPL can count only units from milliseconds to weeks.');
    const elapsed = infix(terms.time(to), '-', terms.time(from));
    if (seconds < 1) return milliseconds(elapsed);
    return towardZero(seconds === 1 ? elapsed : infix(elapsed, '/', number(seconds)));
  }),
  DATE_EXTRACT: rule(2, 2, (terms, [part, date]) => {
    const letter =
      PARTS.get(literalText(terms, part).toLowerCase()) ??
      terms.scope.refuse(part, `SPL can extract only ${[...PARTS.keys()].join(', ')}.`);
    const value = call('tonumber', call('strftime', terms.time(date), string(letter)));
    if (letter !== '%w') return value;
    // SPL counts from Sunday as 0, and ES|QL from Monday as 1.
    return infix(infix(infix(value, '+', number(6)), '%', number(7)), '+', number(1));
  }),
  DATE_FORMAT: rule(1, 2, (terms, [first, second]) =>
    second
      ? call('strftime', terms.time(second), format(terms, first))
      : isoText(terms.time(first)),
  ),
  DAY_NAME: rule(1, 1, (terms, [date]) => call('strftime', terms.time(date), string('%A'))),
  MONTH_NAME: rule(1, 1, (terms, [date]) => call('strftime', terms.time(date), string('%B'))),
  DATE_PARSE: rule(2, 2, (terms, [pattern, text]) => {
    const letters = format(terms, pattern);
    if (!/%[dj]/.test(letters.text) || !/%y/i.test(letters.text)) {
      terms.scope.refuse(pattern, 'SPL can parse only a date that has a year and a day.');
    }
    return call('strptime', terms.value(text), letters);
  }),
};

export function isoText(time: Term): Term {
  return call('strftime', time, string('%Y-%m-%dT%H:%M:%S.%3N%:z'));
}

export function milliseconds(seconds: Term): Term {
  return call('round', infix(seconds, '*', number(1000)));
}

export function shift(time: Term, duration: Duration): Term {
  const { count, unit } = duration;
  const sign = count < 0 ? '-' : '+';
  const seconds = secondsIn(duration);
  if (seconds !== undefined) return infix(time, sign, number(Math.abs(seconds)));
  return call('relative_time', time, string(`${sign}${Math.abs(count)}${UNIT_NAMES[unit]}`));
}

function bucket(terms: Operands, _: unknown, node: Node<'call'>): Term {
  const { scope } = terms;
  const [input, size, ...range] = bucketArguments(node) as [Expression, Expression];
  if (range.length > 0 || (size.kind === 'number' && scope.typeOf(input) === 'date')) {
    const cause =
      "SPL chooses a width only for the event time, in a STATS over the time picker's range.";
    scope.refuse(
      node,
      cause,
      'Give the width, as in BUCKET(@timestamp, 1 hour) or BUCKET(bytes, 1000).',
    );
  }
  if (size.kind === 'number') return call('exact', floorTo(terms.operand(input), size.value));
  const time = terms.time(input);
  const width = widthOf(scope, size);
  const seconds = secondsIn(width) ?? Infinity;
  if (isCalendarWeek(width)) return call('relative_time', time, string('@w1'));
  if (width.count === 1 && seconds >= DAY) {
    return call('relative_time', time, string(`@${UNIT_NAMES[width.unit]}`));
  }
  if (seconds === Infinity || width.unit === 'week') {
    scope.refuse(size, `SPL cannot align buckets of several ${width.unit}s as ES|QL does.`);
  }
  const start = floorTo(time, seconds);
  return Number.isInteger(seconds) ? start : call('exact', start);
}

function floorTo(value: Term, width: number): Term {
  return infix(call('floor', infix(value, '/', number(width))), '*', number(width));
}

function widthOf(scope: Scope, node: Expression): Duration {
  const duration = durationOf(node);
  if (duration && duration.count > 0) return duration;
  return scope.refuse(node, 'SPL needs a literal duration here, such as 5 minutes.');
}

function format(terms: Operands, pattern: Expression): Term {
  const translated = literalText(terms, pattern).replace(
    /'([^']*)'|([a-z])\2*|[%[\]]/gi,
    (piece, quoted?: string) => {
      if (quoted !== undefined) return quoted.replaceAll('%', '%%') || "'";
      if (piece === '%') return '%%';
      return (
        PATTERN_LETTERS.get(piece) ??
        terms.scope.refuse(pattern, `SPL has no date format like "${piece}".`)
      );
    },
  );
  return string(translated);
}

/** The start or end of the time picker's range, which `addinfo` adds to each row. */
export function pickerBound(scope: Scope, { name }: Node<'parameter'>): Term {
  if (!scope.temporaries.has('info_sid')) scope.commands.push('addinfo');
  for (const field of ['min_time', 'max_time', 'search_time', 'sid'])
    scope.temporaries.add(`info_${field}`);
  return atom(name === '_tstart' ? 'info_min_time' : 'info_max_time');
}
