import type { chartShapes } from '../../../model/charts';
import { asObject, asString, isObject, omit } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import type { ColumnStyle } from '../../../model/kibana-style';
import { applyOverride } from '../../../model/override';
import type { PanelModel } from '../../../model/panel';
import type { QueryModel } from '../../../model/query';
import { suggest } from '../../../model/suggest';
import { columnType, type ColumnType } from '../../../query/columns';
import { searchOf } from '../filters';
import { notApplicable, unsupported, type Scope } from '../scope';
import { dataSourceOf, sourceOf, type KibanaSource } from '../source';
import { formatFor } from './formats';
import { checkOperations, checkRole, apiOperation } from './operations';
import { ROLES, type Role } from './roles';

export type ChartType = keyof typeof chartShapes;

/** The settings whose value names another column. */
const NAMING_COLUMNS = ['min', 'max', 'goal', 'background_chart'];

/**
 * A chart being built on one query. It hides whether that is ES|QL, whose columns a chart names,
 * or Lens operations, which a chart spells out where it uses them.
 */
export class Chart {
  readonly source: KibanaSource;
  private readonly shown: string[] = [];

  constructor(
    private readonly panel: PanelModel<ChartType>,
    readonly scope: Scope,
    query: QueryModel = panel.query,
    private readonly layers: Chart[] = [],
  ) {
    this.source = sourceOf(query);
    layers.push(this);
  }

  /** The same chart on a further query. */
  on(query: QueryModel): Chart {
    return new Chart(this.panel, this.scope, query, this.layers);
  }

  get isLens(): boolean {
    return this.source.language === 'lens';
  }

  /** The members that say where the data comes from. */
  data(...commands: readonly string[]): JsonObject {
    const { sampling, ignoreGlobalFilters } = this.panel.kibana ?? {};
    const data_source = dataSourceOf(this.source, this.scope, commands);
    return { data_source, sampling, ignore_global_filters: ignoreGlobalFilters };
  }

  styleOf(column: string): ColumnStyle {
    return memberOf(this.panel.kibana?.columns, column) ?? {};
  }

  labelOf(column: string): string | undefined {
    return 'labels' in this.panel ? memberOf(this.panel.labels, column) : undefined;
  }

  typeOf(column: string): ColumnType | undefined {
    if (this.source.language !== 'lens') return columnType(this.source, column);
    const { operation } = memberOf(this.source.buckets, column) ?? {};
    if (!operation || operation === 'histogram') return 'number';
    return operation === 'date_histogram' ? 'date' : 'string';
  }

  /** A column in a role. The user's `kibana.columns` is merged over `settings`. */
  dimension(column: string, role: Role, settings: JsonObject = {}): JsonObject {
    this.shown.push(column);
    const base = this.columnOrOperation(column, role);
    const style = this.checkedStyle(column, role, base);
    checkRole(column, base, role);
    const label = settings.label ?? this.labelOf(column);
    const merged: Record<string, Json | undefined> = Object.assign(
      {},
      base,
      settings,
      { label },
      style,
    );
    const { format, background_chart: background } = merged;
    merged.format = isObject(format) ? formatFor(format, this.scope) : undefined;
    const bounds = this.bounds(style, 'min', 'max', 'goal');
    if (!isObject(background) && Object.keys(bounds).length === 0) return merged;
    return applyOverride(merged, {
      ...bounds,
      ...(isObject(background) && { background_chart: this.bounds(background, 'max_value') }),
    });
  }

  /** Checks the chart once it is whole, and gives its search. */
  finish(): JsonObject {
    const shown = this.layers.flatMap((layer) => layer.shown);
    for (const column of Object.keys(this.panel.kibana?.columns ?? {})) {
      if (shown.includes(column)) continue;
      const message = `"kibana.columns" names "${column}", which this panel does not show.`;
      this.scope.report({ code: 'unknown-column', message, fix: suggest(column, shown) });
    }
    const searches = this.layers.map((layer) => layer.search());
    if (new Set(searches.map((search) => search?.expression)).size > 1) {
      throw unsupported(
        'Kibana gives all layers of a chart one search, but these differ in their "where".',
        'Give the layers the same "where", and narrow a single metric with its "filter".',
      );
    }
    return { query: searches[0] };
  }

  private search() {
    const { source, scope, panel } = this;
    if (source.language === 'lens') {
      checkOperations(source, this.shown, scope);
      return searchOf([...source.filters, panel.kibana?.query], scope);
    }
    if (panel.kibana?.sampling !== undefined)
      scope.report(notApplicable('kibana.sampling', 'ES|QL', []));
    if (!panel.kibana?.query) return undefined;
    throw unsupported('An ES|QL chart takes no "kibana.query".', 'Add it to the query with where.');
  }

  private columnOrOperation(column: string, { kind, name }: Role): JsonObject {
    const { source } = this;
    if (source.language !== 'lens') return { column };
    const [fitting, other] =
      kind === 'metric' ? [source.metrics, source.buckets] : [source.buckets, source.metrics];
    const operation = memberOf<JsonObject>(fitting, column);
    if (operation) return apiOperation(operation, source, this.scope);
    const wanted = kind === 'metric' ? 'a metric' : 'a group';
    if (memberOf<JsonObject>(other, column)) {
      const choices = Object.keys(fitting);
      throw unsupported(
        `Lens needs ${wanted} for ${name}, and "${column}" is not one.`,
        choices.length > 0 ? `Use one of: ${choices.join(', ')}.` : `Add ${wanted} to the query.`,
      );
    }
    // The check of the queries reports a column that is not there.
    return {};
  }

  private checkedStyle(column: string, role: Role, { operation }: JsonObject): JsonObject {
    const style: JsonObject = this.styleOf(column);
    if (Object.keys(style).length === 0) return style;
    const takes = role.takes.filter((key) => !isRefused(key, role, operation));
    const path = `kibana.columns.${column}`;
    for (const key of Object.keys(style).filter((key) => !takes.includes(key))) {
      this.scope.report(notApplicable(`${path}.${key}`, role.name, takes));
    }
    const { type, mode } = asObject(style.color);
    const color = asString(type ?? mode);
    if (color && takes.includes('color') && !role.colors.includes(color)) {
      this.scope.report(notApplicable(`${path}.color.${color}`, role.name, role.colors));
    }
    if (!operation && asObject(style.background_chart).type === 'trend') {
      throw unsupported('Kibana draws no sparkline for ES|QL.', 'Use a LensQuery.');
    }
    // A bound takes no bounds of its own, since two columns could then name each other.
    const own = omit(style, 'role', ...(role === ROLES.bound ? NAMING_COLUMNS : []));
    // Only a saved object can leave the axis open.
    return own.axis === 'auto' && this.scope.usesApi ? omit(own, 'axis') : own;
  }

  /** Those of `keys` that name another column, each with that column in its place. */
  private bounds(settings: JsonObject, ...keys: readonly string[]): JsonObject {
    const given = keys.filter((key) => settings[key] !== undefined);
    return Object.fromEntries(
      given.map((key) => {
        const column = asString(settings[key]);
        return [key, column ? this.dimension(column, ROLES.bound) : undefined];
      }),
    );
  }
}

/** Some settings apply to one kind of source only. ES|QL columns have no `operation`. */
function isRefused(key: string, role: Role, operation: unknown): boolean {
  if (key === 'aggregate_first') return !operation;
  if (key !== 'format') return false;
  if (!operation) return role === ROLES.region || role === ROLES.bound;
  return operation === 'date_histogram' || operation === 'filters';
}

export function memberOf<T>(record: Readonly<Record<string, T>> | undefined, key: string) {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}
