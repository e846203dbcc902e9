/** One measurement of a time series, at a time in seconds. */
export interface Sample {
  readonly time: number;
  readonly value: number;
}

/** The samples of one series in one group, from the oldest. There is at least one. */
export interface Window {
  readonly samples: readonly Sample[];
  /** Undefined unless the query has buckets of time. */
  readonly bucket?: {
    readonly start: number;
    readonly end: number;
    /** The last sample of the bucket before, if it has any. */
    readonly before: Sample | undefined;
    /** The first sample of the bucket after, if it has any. */
    readonly after: Sample | undefined;
  };
}

/** Each gives NaN where the samples are too few. */
export const CHANGES: Readonly<Record<string, (window: Window, isWhole: boolean) => number>> = {
  RATE: (window) => {
    const { increase, seconds } = counterChange(window);
    const before = window.bucket?.before;
    // A lone sample at the very start of a bucket continues the rate that led up to it.
    return seconds === 0 && before ? slopeOf(before, window.samples[0]!) : increase / seconds;
  },
  INCREASE: (window) => {
    const { increase, seconds } = counterChange(window);
    return seconds > 0 || window.bucket?.before ? increase : Number.NaN;
  },
  DELTA: ({ samples, bucket }, isWhole) => {
    const [first, last] = [samples[0]!, samples.at(-1)!];
    const [change, seconds] = [last.value - first.value, last.time - first.time];
    const reach = (gap: number) => reachOf(gap, seconds, samples.length);
    const beyond = bucket ? reach(first.time - bucket.start) + reach(bucket.end - last.time) : 0;
    // Elasticsearch divides whole numbers by milliseconds, so it seldom extrapolates those.
    const slope = change / Math.round(seconds * 1000);
    return change + (isWhole ? Math.trunc(slope) : slope) * beyond * 1000;
  },
  IRATE: ({ samples }) => (samples.length > 1 ? slopeOf(samples.at(-2)!, samples.at(-1)!) : NaN),
  IDELTA: ({ samples }) => samples.at(-1)!.value - (samples.at(-2)?.value ?? Number.NaN),
};

/**
 * How much a counter rose in a window, and in how long. Like Elasticsearch, this carries it to each
 * edge of the bucket: along the line to the neighbouring bucket's sample, or else at its own pace.
 */
function counterChange({ samples, bucket }: Window): { increase: number; seconds: number } {
  const [first, last] = [samples[0]!, samples.at(-1)!];
  let increase = 0;
  for (let i = 1; i < samples.length; i++) increase += riseOf(samples[i - 1]!, samples[i]!);
  const seconds = last.time - first.time;
  if (!bucket) return { increase, seconds };

  const { start, end, before, after } = bucket;
  const extension = (gap: number, slope: number | undefined, most = Infinity) => {
    if (slope !== undefined) return { rise: gap * slope, gap };
    if (samples.length === 1) return { rise: 0, gap: 0 };
    const rise = (reachOf(gap, seconds, samples.length) * increase) / seconds;
    return { rise: Math.min(rise, most), gap };
  };
  // A counter was never below zero.
  const head = extension(first.time - start, before && slopeOf(before, first), first.value);
  const tail = extension(end - last.time, after && slopeOf(last, after));
  return { increase: head.rise + increase + tail.rise, seconds: head.gap + seconds + tail.gap };
}

/** A series whose next sample is overdue is taken to end half an interval after its last. */
function reachOf(gap: number, seconds: number, count: number): number {
  const interval = seconds / count;
  return gap > interval * 1.1 ? interval / 2 : gap;
}

/** A counter that fell has started again from zero. */
function riseOf(earlier: Sample, later: Sample): number {
  return later.value >= earlier.value ? later.value - earlier.value : later.value;
}

function slopeOf(earlier: Sample, later: Sample): number {
  return riseOf(earlier, later) / (later.time - earlier.time);
}
