import { DEFAULT_TIME_FIELD } from '../../../model/query';
import { DAY, EVERY_WEEK, everyInterval, everyMonths, HOUR, MINUTE, SECOND } from '../../calendar';
import type { Rounding } from '../../calendar';
import { durationOfColumn, roundingBy } from '../durations';
import { reject } from '../errors';
import type { Scope } from '../scope';
import { applied, checked, constantOf, type Definition, type Definitions } from '../signature';
import { constant, isNumeric, type Column } from '../values';

const multiples = (unit: number, counts: number[]) => counts.map((n) => everyInterval(n * unit));

/** The widths among which Elasticsearch chooses, from the narrowest. */
const WIDTHS: readonly Rounding[] = [
  ...multiples(1, [1, 10, 50, 100]),
  ...multiples(SECOND, [1, 5, 10, 30]),
  ...multiples(MINUTE, [1, 5, 10, 30]),
  ...multiples(HOUR, [1, 3, 12]),
  everyInterval(DAY),
  EVERY_WEEK,
  everyMonths(1),
  everyMonths(12),
];

const bucket: Definition = (args, _, name) => {
  const [input, size, from] = args;
  const isRanged = args.length > 2;
  // A field that no record has tells nothing, so the other arguments must.
  const telling = input?.type === 'null' ? (from ?? size) : input;
  if (telling && isNumeric(telling.type)) {
    return numberBuckets(
      checked(isRanged ? 'number whole number number' : 'number number', args, name),
    );
  }
  return timeBuckets(checked(isRanged ? 'date whole date date' : 'date duration', args, name));
};

export const BUCKET_FUNCTIONS: Definitions = {
  BUCKET: bucket,
  BIN: bucket,
  DATE_TRUNC: (args, _, name) => timeBuckets(checked('duration date', args, name).reverse()),
  TBUCKET: (args, scope, name) => {
    const range = args.length === 1 && isNumeric(args[0]!.type) ? pickerRange(scope) : [];
    return bucket([scope.table.column(DEFAULT_TIME_FIELD), ...args, ...range], scope, name);
  },
};

function timeBuckets([time, ...size]: readonly Column[]): Column {
  const rounding =
    size.length === 1 ? roundingBy(durationOfColumn(size[0]!)) : narrowestWidth(numbersOf(size));
  return { ...applied([time!], 'date', rounding.startOf), rounding };
}

/** The narrowest width that covers the range with no more than `most` buckets. */
export function narrowestWidth([most = 0, from = 0, to = 0]: readonly number[]): Rounding {
  const covers = ({ startOf, next }: Rounding) => {
    let end = startOf(from);
    for (let used = 0; used < most; used++) if ((end = next(end)) >= to) return true;
    return false;
  };
  return WIDTHS.find(covers) ?? WIDTHS.at(-1)!;
}

function numberBuckets([input, ...size]: readonly Column[]): Column {
  const [given = 0, from, to = 0] = numbersOf(size);
  const width = from === undefined ? given : roundWidth((to - from) / given);
  return applied([input!], 'double', (value: number) => Math.floor(value / width) * width);
}

/** The next power of ten, or half of it. */
function roundWidth(exact: number): number {
  const power = 10 ** Math.ceil(Math.log10(exact));
  return exact < power / 2 ? power / 2 : power;
}

function numbersOf(columns: readonly Column[]): number[] {
  return columns.map((column) => Number(constantOf(column, 'size or range of a bucket')));
}

function pickerRange({ parameters: { _tstart, _tend } }: Scope): Column[] {
  if (_tstart && _tend) return [constant('keyword', _tstart), constant('keyword', _tend)];
  return reject('A number of buckets needs a time range.', 'Give a width, or a start and an end.');
}
