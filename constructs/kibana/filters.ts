import type { Json, JsonObject } from '../../lib/model/json';
import type { KqlFilter } from '../queries/kql-filter';
import type { DataView } from './data-view';

/** A query as typed in Kibana's search bar. Text is KQL. */
export type KibanaSearch =
  string | KqlFilter | { readonly expression: string; readonly language?: 'kql' | 'lucene' };

type Bounds = Readonly<Partial<Record<'gt' | 'gte' | 'lt' | 'lte', number | string>>>;

type FieldTest =
  | { readonly operator: 'is'; readonly value: string | number | boolean }
  | {
      readonly operator: 'is_one_of';
      readonly value: readonly string[] | readonly number[] | readonly boolean[];
    }
  | { readonly operator: 'range'; readonly value: Bounds & { readonly format?: string } }
  | { readonly operator: 'exists' };

/** A test of one field, or a group of tests. */
export type KibanaCondition =
  | (FieldTest & { readonly field: string; readonly negate?: boolean })
  | { readonly operator: 'and' | 'or'; readonly conditions: readonly KibanaCondition[] };

interface DslCondition {
  /** Marks the filter as Query DSL. */
  readonly operator: 'dsl';
  /** A clause of Elasticsearch's Query DSL, with or without `{ query }` around it. */
  readonly dsl: JsonObject;
  /**
   * The field that the pill names.
   * @default - the pill names no field
   */
  readonly field?: string;
  /**
   * The values that the pill shows.
   * @default - the pill shows the query
   */
  readonly params?: Json;
}

/** A pill of Kibana's filter bar. */
export type KibanaFilter = (KibanaCondition | DslCondition) & {
  /** @default false */
  readonly negate?: boolean;
  /** @default - Kibana describes the condition */
  readonly label?: string;
  /**
   * Show the pill without applying it.
   * @default false
   */
  readonly disabled?: boolean;
  /**
   * The data view that the pill's editor takes its fields from.
   * @default - Kibana picks one
   */
  readonly dataView?: DataView;
};
