import { bindingsOf } from '../../model/bindings';
import type { DashboardModel } from '../../model/dashboard';
import { ProblemError } from '../../model/errors';
import { objectsBelow } from '../../model/json';
import type { PanelModel } from '../../model/panel';
import { DEFAULT_TIME_FIELD, sourceFor, type EsqlSource, type QueryModel } from '../../model/query';
import type { StackModel } from '../../model/stack';
import { closest } from '../../model/suggest';
import type { TargetModel } from '../../model/target';
import { dateMathOf, type DateMathRange } from '../../model/time-range';
import { forPlatform, panelsOf } from '../../model/tree';
import type { Selection } from '../../platform';
import { platformOf } from '../../platforms';
import { bothPeriodsOf, presentPeriodIn } from '../../query/compare/periods';
import { bindToTimePicker } from '../../query/esql/bind';
import { parseEsql } from '../../query/esql/parse';
import { staticToEsql } from '../../query/esql/static';
import { boundedColumns, timeFieldOf } from '../../query/esql/time';
import {
  Dataset,
  evaluateEsql,
  type EsqlResult,
  type EvaluationOptions,
} from '../../query/evaluate';
import { refuse } from '../../query/evaluate/errors';
import { pickedWindow } from '../../query/picked-window';
import type { Rows } from '../../query/rows';
import { checkChoices, choiceFor, parametersOf, type Choices } from './inputs';
import { seriesColumnsOf, withQuietBuckets } from './quiet-buckets';
import { rowsOf } from './rows';

/** The keys of a payload that decide which rows a panel gets. */
const DECIDING_KEYS = /^(?:query|esql|filters|time_range|timeRange|timeFrom|queryParameters)$/;

/** A panel as a reader opens it. */
export interface Viewing {
  readonly target: TargetModel;
  readonly dashboard: DashboardModel;
  /** Any `compareWith` is written out in its query. */
  readonly panel: PanelModel;
  readonly choices?: Choices;
  /** In place of the panel's own. */
  readonly timeRange?: string;
}

export type StackParts = Pick<StackModel, 'targets' | 'dashboards'>;

/** Runs queries on records in memory, as a finished dashboard would on a server that held them. */
export class Events {
  readonly #dataset: Dataset;
  readonly #timeFields: readonly string[];
  readonly #results = new Map<string, EsqlResult>();
  #now: number | undefined;

  /** The stack tells the types of fields. Without a `now`, time ranges end at the newest record. */
  constructor(records: readonly object[], stack: StackParts, now?: number) {
    this.#timeFields = timeFieldsOf(stack);
    const dates = this.#timeFields.map((name) => [name, 'date'] as const);
    const declared = stack.targets.flatMap(({ fieldTypes = {} }) => Object.entries(fieldTypes));
    this.#dataset = new Dataset(records, Object.fromEntries([...declared, ...dates]));
    this.#now = now;
  }

  get isEmpty(): boolean {
    return this.#dataset.records.length === 0;
  }

  /** A warning for each field that was read and that no record has, which may be a slip. */
  get warnings(): string[] {
    if (this.isEmpty) return [];
    return this.#dataset.absentFields.map((name) => {
      const meant = closest(name, this.#dataset.names);
      return `No record has the field "${name}".${meant ? ` Did you mean "${meant}"?` : ''}`;
    });
  }

  get now(): number {
    return (this.#now ??= this.#dataset.timeSpan(this.#timeFields)?.newest ?? Date.now());
  }

  /** The result of one of a panel's queries. Throws a `ProblemError` if it cannot be known. */
  resultOf(query: QueryModel, viewing: Viewing): EsqlResult {
    const { target, panel, choices = {} } = viewing;
    checkChoices(viewing.dashboard, choices);
    const dashboard = forPlatform(viewing.dashboard, target.platform);
    const source = sourceFor(query, target.platform);
    if (source?.language === 'static') return this.#run(staticToEsql(source), {});
    if (source?.language !== 'esql') {
      refuse(source?.language === 'lens' ? 'A LensQuery' : 'Hand-written SPL');
    }
    const selection = platformOf(target).selectionOf(dashboard, panel);
    refuseOverrides(selection);

    const text = bindToTimePicker(source, selection.esqlVersion);
    this.#requireTimes(text);
    const window = this.#windowOf(selection, viewing);
    const { pickerField: field, filters } = selection;
    const isBounded = source.timeField === false && field && this.#dataset.timeSpan([field]);
    return this.#run(text, {
      now: this.now,
      parameters: { ...parametersOf(dashboard, choices, text), ...pickerParameters(window) },
      filters: isBounded ? [...filters, timeFilter(field, window)] : filters,
    });
  }

  /** The rows that a panel draws for each of its queries. */
  drawnRows(viewing: Viewing): Rows[] {
    const { target, dashboard, panel } = viewing;
    return bindingsOf(panel).map(({ query }, i) => {
      const rows = rowsOf(this.resultOf(query, viewing));
      const source = sourceFor(query, target.platform);
      const { time, split } = seriesColumnsOf(panel, i);
      if (!time || source?.language !== 'esql') return rows;
      const selection = platformOf(target).selectionOf(
        forPlatform(dashboard, target.platform),
        panel,
      );
      const window = presentPeriodIn(this.#windowOf(selection, viewing), panel);
      // A metric shows the present on either platform, also when that is quiet.
      const isContinuous =
        panel.type === 'metric' || (selection.drawsQuietBuckets && rows.rows.length > 0);
      return withQuietBuckets(rows, { source, window, time, split, isContinuous });
    });
  }

  /** The result of a query that belongs to no panel. Without a range, it reads every record. */
  resultOfText(source: EsqlSource, timeRange?: string): EsqlResult {
    const text = timeRange ? bindToTimePicker(source) : source.text;
    this.#requireTimes(text);
    const times = this.#dataset.timeSpan([timeFieldOf(source)]);
    const now = this.#now ?? times?.newest ?? Date.now();
    const whole = { from: new Date(times?.oldest ?? now).toISOString(), to: 'now' };
    const window = pickedWindow(timeRange ? dateMathOf(timeRange) : whole, now);
    return this.#run(text, { now, parameters: pickerParameters(window) });
  }

  /** The time that a panel reads. Its own range already has room for an earlier period. */
  #windowOf(selection: Selection, viewing: Viewing): DateMathRange {
    const window = pickedWindow(rangeOf(selection, viewing), this.now);
    const isOwn = selection.fixedRange && !viewing.timeRange;
    return isOwn ? window : bothPeriodsOf(window, viewing.panel);
  }

  /** A panel is often the same on several targets and in several stacks. */
  #run(text: string, options: EvaluationOptions): EsqlResult {
    const key = JSON.stringify([text, options]);
    const result = this.#results.get(key) ?? evaluateEsql(text, this.#dataset, options);
    this.#results.set(key, result);
    return result;
  }

  /** Otherwise every panel would be empty, and not say why. */
  #requireTimes(text: string): void {
    const [field] = boundedColumns(parseEsql(text));
    if (!field || this.isEmpty || this.#dataset.timeSpan([field])) return;
    throw new ProblemError({
      code: 'invalid-record',
      message: `No record has a time in "${field}", which the time range applies to.`,
      fix: 'Give the records that field, as ISO 8601 text, or name another with "timeField".',
    });
  }
}

function pickerParameters({ from, to }: DateMathRange) {
  return { _tstart: from, _tend: to };
}

function timeFilter(field: string, { from, to }: DateMathRange): string {
  const name = JSON.stringify(field);
  return `${name} >= "${from}" and ${name} <= "${to}"`;
}

function rangeOf(
  selection: Selection,
  { dashboard, choices = {}, timeRange }: Viewing,
): DateMathRange {
  if (timeRange) return dateMathOf(timeRange);
  const picker = dashboard.inputs.find(({ type }) => type === 'timeRange');
  const picked = picker && choiceFor(picker.id, choices);
  return selection.fixedRange ?? (picked ? dateMathOf(String(picked)) : selection.pickerRange);
}

function timeFieldsOf({ dashboards }: StackParts): string[] {
  const sources = dashboards
    .flatMap(panelsOf)
    .flatMap(bindingsOf)
    .flatMap(({ query }) => Object.values(query));
  const fields = sources.flatMap((source) =>
    source?.language === 'esql' ? timeFieldOf(source) : [],
  );
  return [...new Set([DEFAULT_TIME_FIELD, ...fields])];
}

/** An override changes the payload, which the model that is evaluated here knows nothing of. */
function refuseOverrides({ overrides }: Selection): void {
  const keys = overrides.flatMap(objectsBelow).flatMap(Object.keys);
  const deciding = keys.find((key) => DECIDING_KEYS.test(key));
  if (deciding) refuse(`An override of "${deciding}"`);
}
