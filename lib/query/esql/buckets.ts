import { DEFAULT_TIME_FIELD } from '../../model/query';
import type { Duration, Expression, Node } from './ast';
import { durationOf } from './durations';
import { isPickerBound } from './types';

/** A width, or the most buckets that the time picker's range is cut into. */
export type BucketSize = Duration | { readonly buckets: number };

export interface TimeBucket {
  readonly input: Node<'column'>;
  readonly size: BucketSize;
}

/** The arguments of any of the ways to bucket, in the order of `BUCKET`; none for another node. */
export function bucketArguments(node: Expression): readonly Expression[] {
  if (node.kind !== 'call') return [];
  const { name, args, offset, end } = node;
  if (name === 'DATE_TRUNC') return args.toReversed();
  if (name === 'TBUCKET')
    return [{ kind: 'column', name: DEFAULT_TIME_FIELD, offset, end }, ...args];
  return name === 'BUCKET' || name === 'BIN' ? args : [];
}

/** What an expression such as `BUCKET(@timestamp, 1 hour)` cuts into buckets of time, and how. */
export function timeBucketIn(node: Expression): TimeBucket | undefined {
  const [input, size, ...range] = bucketArguments(node);
  if (input?.kind !== 'column' || !size) return undefined;
  if (size.kind !== 'number') {
    const width = durationOf(size);
    return width && width.count > 0 ? { input, size: width } : undefined;
  }
  const followsPicker =
    range.length === 2
      ? range.every(isPickerBound)
      : node.kind === 'call' && node.name === 'TBUCKET' && range.length === 0;
  return followsPicker ? { input, size: { buckets: size.value } } : undefined;
}
