/** With Kahan's compensation, as in Elasticsearch, so that ten times 0.1 is 1. */
export function sum(values: readonly number[]): number {
  let total = 0;
  let lost = 0;
  for (const value of values) {
    const corrected = value + lost;
    const next = total + corrected;
    lost = corrected - (next - total);
    total = next;
  }
  return total;
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** Of the population, not of a sample. */
export function variance(values: readonly number[]): number {
  const centre = mean(values);
  return mean(values.map((value) => (value - centre) ** 2));
}

/** Exact, between the two nearest values. Elasticsearch does so too, but estimates for many. */
export function percentile(values: readonly number[], percent: number): number {
  const sorted = Float64Array.from(values).sort();
  const rank = (percent / 100) * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(rank)]!, sorted[Math.ceil(rank)]!];
  return below + (rank % 1) * (above - below);
}

export function medianAbsoluteDeviation(values: readonly number[]): number {
  const median = percentile(values, 50);
  const deviations = values.map((value) => Math.abs(value - median));
  return percentile(deviations, 50);
}
