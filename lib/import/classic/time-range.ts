import { asObject, omit, sameJson, type JsonObject } from '../../model/json';
import { CALENDAR_RANGES } from '../../model/time-range';
import { durationSchema } from '../../model/values';
import { pickerValueOf } from '../../splunk/time-range';
import { commonest } from '../commonest';

/** The time range that most searches of a view have, said once. */
export interface SharedRange {
  /** Without that range. */
  readonly dataSources: JsonObject;
  /** The token of the time picker that gives it. */
  readonly picker?: string;
  /** The dashboard's `timeRange`, if it is fixed. */
  readonly timeRange?: string;
  /** The definition's `defaults.dataSources`, if neither of these can say it. */
  readonly defaults?: JsonObject;
}

/** `pickers` are the tokens of the time pickers that can be a portable `Input`. */
export function sharedRangeOf(all: JsonObject, pickers: readonly string[]): SharedRange {
  const sources = Object.entries(all).map(([id, source]) => [id, asObject(source)] as const);
  const parametersOf = ({ options }: JsonObject) => asObject(asObject(options).queryParameters);
  const rangeOf = (source: JsonObject) => omit(parametersOf(source), 'sampleRatio');
  const ranges = sources.filter(([, { type }]) => type === 'ds.search').map(([, s]) => rangeOf(s));
  const range = commonest(ranges);
  if (!range) return { dataSources: all };

  const dataSources = Object.fromEntries(
    sources.map(([id, source]) => {
      if (!sameJson(rangeOf(source), range)) return [id, source];
      const queryParameters = omit(parametersOf(source), 'earliest', 'latest');
      return [id, { ...source, options: { ...asObject(source.options), queryParameters } }];
    }),
  );
  const value = `${range.earliest},${range.latest}`;
  const picker = pickers.find((token) => value === `$${token}.earliest$,$${token}.latest$`);
  if (picker) return { dataSources, picker };
  // For its default of 24 hours, a dashboard leaves the range to the server.
  const timeRange = timeRangeOf(value);
  if (timeRange && timeRange !== '24h') return { dataSources, timeRange };
  if (ranges.filter((other) => sameJson(other, range)).length < 2) return { dataSources: all };
  return { dataSources, defaults: { 'ds.search': { options: { queryParameters: range } } } };
}

/** The `timeRange` that gives exactly this value of a time picker, such as `-4h,now`. */
export function timeRangeOf(value: string): string | undefined {
  const duration = durationSchema.safeParse(/^-(.*),now$/.exec(value)?.[1]).data;
  return duration ?? CALENDAR_RANGES.find((range) => pickerValueOf(range) === value);
}
