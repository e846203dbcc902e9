import type { InputModel } from '../../model/dashboard';
import { ProblemError } from '../../model/errors';
import { ALL } from '../../model/interaction';
import type { JsonObject } from '../../model/json';
import type { ControlModel } from '../../model/kibana-controls';
import { applyOverride } from '../../model/override';
import type { QueryModel } from '../../model/query';
import { columnsOf } from '../../query/columns';
import { esqlName, esqlString } from '../../query/esql/quote';
import { textChoicesQuery } from './choices';
import { unsupported, type Scope } from './scope';
import { esqlOf, sourceOf } from './source';

type Variable = Extract<ControlModel, { type: 'variable' }>;
type Choice = Extract<InputModel, { type: 'dropdown' | 'multiselect' }>;

const MOST_NUMBERS = 101;

/** A control's `type` and `config`. */
export function controlOf(control: ControlModel, scope: Scope): JsonObject {
  const [type, config] = configOf(control, scope);
  return { type, config: applyOverride(config, control.settings) };
}

function configOf(control: ControlModel, scope: Scope): [type: string, config: JsonObject] {
  if (control.type === 'timeSlider') {
    const [start, end] = control.selected ?? [];
    const config = { start_percentage_of_time_range: start, end_percentage_of_time_range: end };
    return ['time_slider_control', config];
  }
  if (control.type === 'variable') {
    const { query, choices } = control;
    if (!query === !choices) {
      const message = `The control "${control.name}" needs either "choices" or "query".`;
      throw new ProblemError({ code: 'invalid-prop', message, fix: 'Give one of them.' });
    }
    if (query && !control.selected?.length) {
      scope.degrade(
        `Queries that read ?${control.name} fail until a reader chooses a value.`,
        'Give "selected".',
      );
    }
    const esql = query
      ? esqlOf(textSourceOf(query), scope)
      : textChoicesQuery(control.name, choices ?? [], control.kind === 'multi_values', scope);
    return ['esql_control', variableOf(control, esql)];
  }
  const { title, dataView, field } = control;
  const onField = { title, data_view_id: scope.dataViewId(dataView), field_name: field };
  if (control.type === 'range') {
    const { selected, step } = control;
    return ['range_slider_control', { ...onField, value: selected?.map(String), step }];
  }
  const { selected, multiple, exclude, search } = control;
  const single_select = multiple === false || undefined;
  return [
    'options_list_control',
    { ...onField, selected_options: selected, single_select, exclude, search_technique: search },
  ];
}

function variableOf(
  { title, name, kind = 'values', choices, selected }: Omit<Variable, 'type'>,
  esql: string | undefined,
): JsonObject {
  return {
    title,
    variable_name: name,
    variable_type: kind,
    single_select: kind !== 'multi_values',
    selected_options: selected ?? choices?.slice(0, 1) ?? [],
    ...(esql
      ? { control_type: 'VALUES_FROM_QUERY', esql_query: esql }
      : { control_type: 'STATIC_VALUES', available_options: choices }),
  };
}

/** A portable input as an ES|QL control; undefined for one that Kibana does without. */
export function inputControlOf(input: InputModel, scope: Scope): JsonObject | undefined {
  if (input.type === 'timeRange') {
    scope.degrade(
      'Kibana has a single time picker, so this input is left out.',
      "Set only: 'splunk' on it.",
    );
    return undefined;
  }
  const { id: name, title = name } = input;
  const kind = input.type === 'multiselect' ? 'multi_values' : 'values';
  const given = input.default === undefined ? undefined : [input.default].flat().map(String);
  const isChoice = input.type === 'dropdown' || input.type === 'multiselect';
  const choices = isChoice ? fixedChoices(input, scope) : typedChoices(input, scope);
  const esql =
    isChoice && input.query ? choicesQuery(input, input.query, choices, scope) : undefined;
  const selected = given ?? choices.slice(0, 1);
  if (selected.length === 0) {
    throw unsupported(
      'Kibana runs no query that reads this input until it has a value.',
      'Give a "default".',
    );
  }
  const offered = [...new Set([...choices, ...selected])];
  const asText =
    isChoice && !esql ? textChoicesQuery(name, offered, kind === 'multi_values', scope) : undefined;
  const config = variableOf({ title, name, kind, choices: offered, selected }, esql ?? asText);
  return { type: 'esql_control', config };
}

function fixedChoices({ choices = [], label, all = true }: Choice, scope: Scope): string[] {
  if (label || choices.some((choice) => choice.label !== choice.value)) {
    scope.degrade(
      "Kibana's controls show the values of choices, not their labels.",
      'Use values that readers understand.',
    );
  }
  return [...(all ? [ALL] : []), ...choices.map(({ value }) => value)];
}

/** Kibana has no control to type in, so it gets the values that can be listed. */
function typedChoices(input: Extract<InputModel, { type: 'text' | 'number' }>, scope: Scope) {
  const { min = 0, max = Infinity, step = 1 } = input.type === 'number' ? input : {};
  const count = Math.floor((max - min) / step + 1e-9) + 1;
  if (count <= MOST_NUMBERS) {
    return Array.from({ length: count }, (_, i) => String(+(min + i * step).toPrecision(12)));
  }
  scope.degrade(
    `Kibana has no ${input.type} box, so this input offers nothing but its default.`,
    "Use a dropdown, or set only: 'splunk' on the input and on what reads it.",
  );
  return [];
}

/** A control takes fixed choices or a query but not both, so the query yields the fixed ones too. */
function choicesQuery(input: Choice, query: QueryModel, fixed: string[], scope: Scope): string {
  const source = textSourceOf(query);
  const value = input.value ?? columnsOf(source)?.[0]?.name;
  if (value === undefined) {
    throw unsupported("The query's first column is not known offline.", 'Name it in "value".');
  }
  const list = `[${fixed.map(esqlString).join(', ')}]`;
  const withFixed = [
    `STATS choice = VALUES(TO_STRING(${esqlName(value)}))`,
    `EVAL choice = COALESCE(MV_APPEND(${list}, MV_SORT(choice)), ${list})`,
    'MV_EXPAND choice',
  ];
  const commands = fixed.length > 0 ? withFixed : [`KEEP ${esqlName(value)}`];
  return esqlOf(source, scope, commands);
}

function textSourceOf(query: QueryModel) {
  const source = sourceOf(query);
  if (source.language !== 'lens') return source;
  throw unsupported(
    'A LensQuery cannot list the choices of a variable.',
    "Use ES|QL, or a control of type 'list' in kibana.controls.",
  );
}
