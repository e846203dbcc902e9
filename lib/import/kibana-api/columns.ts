import { asArray, asObject, asString, isObject, omit, sameJson } from '../../model/json';
import type { Json, JsonObject } from '../../model/json';
import { columnStyleSchema } from '../../model/kibana-style';
import { DEFAULT_TIME_FIELD } from '../../model/query';
import { columnType, type ColumnType } from '../../query/columns';
import { identifierOf } from '../names';
import { unlessEmpty, type Call } from '../tree';
import { esqlCall, lensCall, statsCall } from './query';
import { accepted } from './values';

const OPERATION_KEYS = `operation field fields formula value of window percentile rank time_field
  multi_value empty_as_null filter filters reduced_time_range time_scale time_shift limit rank_by
  includes excludes other_bucket increase_accuracy suggested_interval include_empty_rows
  drop_partial_intervals use_original_time_range granularity ranges data_type`.split(/\s+/);

/** What all layers of a chart have in common: a column's name gives its label and its style. */
interface Shared {
  readonly dimensions: Map<string, JsonObject>;
  readonly labels: Map<string, string>;
  readonly styles: Map<string, JsonObject>;
}

/** Turns a chart's dimensions, in normal form, into one query and the names of its columns. */
export class Columns {
  private readonly source: JsonObject;
  private readonly operations = new Map<string, JsonObject>();

  constructor(
    layer: JsonObject,
    private readonly search = layer.query,
    private readonly shared: Shared = {
      dimensions: new Map(),
      labels: new Map(),
      styles: new Map(),
    },
  ) {
    this.source = asObject(layer.data_source);
  }

  /** The columns of another layer of the same chart. */
  of(layer: JsonObject): Columns {
    return new Columns(layer, this.search, this.shared);
  }

  get isLens(): boolean {
    return this.source.type !== 'esql';
  }

  /** Only complete once every dimension has been added, as are `labels` and `styles`. */
  get query(): Call {
    if (!this.isLens) return esqlCall(this.source.query);
    return statsCall(lensCall(this.source, this.search), this.operations, this.source.time_field);
  }

  get labels(): JsonObject | undefined {
    return unlessEmpty(Object.fromEntries(this.shared.labels));
  }

  get styles(): JsonObject | undefined {
    return unlessEmpty(Object.fromEntries(this.shared.styles));
  }

  typeOf({ column, operation }: JsonObject): ColumnType | undefined {
    if (this.isLens) {
      return operation === 'date_histogram'
        ? 'date'
        : operation === 'histogram'
          ? 'number'
          : undefined;
    }
    const text = asString(this.source.query);
    return columnType({ language: 'esql', text, timeField: DEFAULT_TIME_FIELD }, asString(column));
  }

  /** Returns the column's name. `covered` are the members that the panel's own props already set. */
  add(given: Json | undefined, ...covered: readonly string[]): string {
    const whole = asObject(given);
    const name = this.isLens ? this.nameOf(whole) : asString(whole.column);
    const { label, ...dimension } = omit(whole, ...covered);
    const members = Object.entries(dimension).filter(([key]) => OPERATION_KEYS.includes(key));
    this.operations.set(name, Object.fromEntries(members));

    const { dimensions, labels, styles } = this.shared;
    if (dimensions.has(name)) return name;
    dimensions.set(name, whole);
    if (typeof label === 'string') labels.set(name, label);
    const style = accepted(columnStyleSchema, this.withNames(dimension));
    if (unlessEmpty(style)) styles.set(name, style);
    return name;
  }

  addIfAny(dimension: Json | undefined): string | undefined {
    return dimension === undefined ? undefined : this.add(dimension);
  }

  /** A dimension with those that it holds, such as the end of a scale, by their names. */
  private withNames(dimension: JsonObject): JsonObject {
    const named = (holder: JsonObject, ...keys: string[]): JsonObject => {
      const held = keys.filter((key) => isObject(holder[key]));
      return { ...holder, ...Object.fromEntries(held.map((key) => [key, this.add(holder[key])])) };
    };
    const { background_chart: background } = dimension;
    return {
      ...named(dimension, 'min', 'max', 'goal'),
      background_chart: isObject(background) ? named(background, 'max_value') : undefined,
    };
  }

  /** Layers share a name only for the very same dimension. */
  private nameOf(dimension: JsonObject): string {
    const { dimensions } = this.shared;
    const base = wordsOf(dimension);
    const isFree = (name: string) =>
      !this.operations.has(name) &&
      (!dimensions.has(name) || sameJson(dimensions.get(name), dimension));
    let name = base;
    for (let n = 2; !isFree(name); n++) name = `${base}${n}`;
    return name;
  }
}

function wordsOf({ operation, field, fields, label }: JsonObject): string {
  if (operation === 'date_histogram') return 'time';
  const grouped = operation === 'histogram' || operation === 'range' ? field : asArray(fields)[0];
  if (typeof grouped === 'string' && grouped !== '' && grouped !== '__proto__') return grouped;
  const leaf = asString(field)
    .split('.')
    .findLast((part) => part !== 'keyword');
  const words = asString(label) || `${asString(operation)} ${leaf ?? ''}`;
  return identifierOf(words.replaceAll('_', ' '), 'value');
}

/** One name for one column, and a list for several, as a panel's props take them. */
export function oneOrMany(names: readonly string[]): Json {
  return names.length === 1 ? names[0]! : names;
}
