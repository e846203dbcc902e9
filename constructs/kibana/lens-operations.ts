import type { KibanaSearch } from './filters';

type Direction = 'asc' | 'desc';

interface Typed {
  /**
   * The field's type, which Kibana needs to be told before 9.4.
   * @default 'number'
   */
  data_type?: 'number' | 'string' | 'date' | 'boolean' | 'ip';
}

interface Scope {
  /**
   * Only these documents count.
   * @default - all, and for `last_value` those that have the field
   */
  readonly filter?: KibanaSearch;
  /**
   * Only the end of the time range counts, such as `'5m'`.
   * @default - the whole range
   */
  readonly reduced_time_range?: string;
  /**
   * Makes the value a rate for each second, minute, hour or day.
   * @default - none, and `'s'` for `counter_rate`
   */
  readonly time_scale?: 's' | 'm' | 'h' | 'd';
}

interface Shiftable extends Scope {
  /**
   * Reads an earlier period, such as `'1d'` or `'previous'`.
   * @default - no shift
   */
  readonly time_shift?: string;
}

type FieldMetric = Shiftable &
  Readonly<
    | { operation: 'count'; field?: string; empty_as_null?: boolean }
    | { operation: 'sum' | 'unique_count'; field: string; empty_as_null?: boolean }
    | { operation: 'average' | 'median' | 'standard_deviation'; field: string }
    | (Typed & { operation: 'min' | 'max'; field: string })
    | { operation: 'percentile'; field: string; percentile: number }
    | { operation: 'percentile_rank'; field: string; rank: number }
    | (Typed & {
        operation: 'last_value';
        field: string;
        time_field?: string;
        multi_value?: boolean;
      })
  >;

type SeriesMetric = Shiftable &
  Readonly<
    | { operation: 'cumulative_sum' | 'counter_rate'; field: string }
    | { operation: 'differences'; of: FieldMetric }
    | { operation: 'moving_average'; of: FieldMetric; window?: number }
  >;

/**
 * A number that Lens computes: a formula such as `'count()'`, `'average(bytes)'` or
 * `'sum(errors) / count()'`, or an operation as the Dashboards API writes it.
 */
export type LensMetric =
  | string
  | FieldMetric
  | SeriesMetric
  | (Scope & Readonly<{ operation: 'formula'; formula: string }>)
  | Readonly<{ operation: 'static_value'; value: number }>;

type Ranking = Readonly<
  | { type: 'metric'; metric_index?: number; direction: Direction }
  | { type: 'alphabetical'; direction: Direction }
  | { type: 'rare'; max: number }
  | { type: 'significant' }
  | {
      type: 'custom';
      operation: FieldMetric['operation'];
      field: string;
      percentile?: number;
      rank?: number;
      direction: Direction;
    }
>;

interface Range {
  /**
   * The lower end, which is in the range.
   * @default - no lower end
   */
  readonly gte?: number;
  /**
   * The upper end, which is not.
   * @default - no upper end
   */
  readonly lt?: number;
  /** @deprecated The API's name for `gte`. */
  readonly gt?: number;
  /** @deprecated The API's name for `lt`. */
  readonly lte?: number;
  /**
   * The range's name.
   * @default - its ends
   */
  readonly label?: string;
}

type TermList = Readonly<{ values: readonly string[]; as_regex?: boolean }>;

/** How Lens groups documents: a field, for its five top values and "Other", or an operation. */
export type LensBucket =
  | string
  | Readonly<
      | {
          operation: 'terms';
          fields: readonly string[];
          /** @default 5 */
          limit?: number;
          /** @default - highest first, by the first plain metric or else an aggregate in a formula */
          rank_by?: Ranking;
          includes?: TermList;
          excludes?: TermList;
          other_bucket?: Readonly<{ include_documents_without_field: boolean }>;
          increase_accuracy?: boolean;
        }
      | {
          operation: 'date_histogram';
          field: string;
          /** @default 'auto' */
          suggested_interval?: string;
          /** @default true */
          include_empty_rows?: boolean;
          drop_partial_intervals?: boolean;
          use_original_time_range?: boolean;
        }
      | {
          operation: 'histogram';
          field: string;
          /**
           * From 1, for few buckets, to 7.
           * @default 'auto'
           */
          granularity?: number | 'auto';
          /** @default true */
          include_empty_rows?: boolean;
        }
      | {
          operation: 'range';
          field: string;
          ranges: readonly Range[];
        }
      | {
          operation: 'filters';
          filters: readonly Readonly<{ filter: KibanaSearch; label?: string }>[];
        }
    >;
