import type { DashboardModel, InputModel, NativeInputModel } from '../model/dashboard';
import { attempt } from '../model/errors';
import { ALL } from '../model/interaction';
import type { JsonObject } from '../model/json';
import type { Rect } from '../model/values';
import { columnsOf } from '../query/columns';
import { esqlName } from '../query/esql/quote';
import { withoutTokens } from '../query/spl/quote';
import { literalText } from './charts/view';
import { withContainerOptions, nativeSources } from './container';
import { splunkSource } from './data-sources';
import { seriesByName } from './dynamic';
import { handlersOf } from './handlers';
import type { Part } from './parts';
import type { Studio } from './studio';
import { pickerValueOf } from './time-range';

const GLOBAL_TIME = 'global_time';

export interface InputPart extends Part {
  /** Where it sits, if on the canvas and not in the bar above it. */
  readonly position?: Rect;
  readonly tab?: string;
}

/** The first time range input drives every search; without one, a picker of ours does. */
export function timeTokenOf({ inputs, splunk }: DashboardModel): string | undefined {
  const own = inputs.find(({ type }) => type === 'timeRange')?.id;
  return own ?? (splunk?.timePicker === false ? undefined : GLOBAL_TIME);
}

export function inputsOf(studio: Studio): InputPart[] {
  const { inputs, nativeInputs = [], origin } = studio.dashboard;
  const declared = [...inputs, ...nativeInputs].sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  const hasPicker = declared.some((input) => tokenOf(input) === studio.timeToken);
  if (studio.timeToken !== undefined && !hasPicker) {
    declared.unshift({ type: 'timeRange', id: studio.timeToken, title: 'Time range', origin });
  }
  return declared.flatMap((input) => {
    const build = () =>
      isNative(input) ? nativeInput(input, studio) : portableInput(input, studio);
    const json = attempt(build, (problem) => studio.report(input.origin, problem));
    if (!json) return [];
    return {
      id: isNative(input) ? input.id : studio.newId(`input_${input.id}`),
      origin: input.origin,
      json: withContainerOptions(json, input, input.visibleWhen ? [input.visibleWhen] : [], studio),
      position: input.splunk?.position,
      tab: input.tab,
    };
  });
}

function isNative(input: InputModel | NativeInputModel): input is NativeInputModel {
  return input.type.startsWith('input.');
}

function tokenOf(input: InputModel | NativeInputModel): unknown {
  return isNative(input) ? input.options?.token : input.id;
}

function nativeInput(input: NativeInputModel, studio: Studio): JsonObject {
  const { type, title, options, context } = input;
  const { data, dataSources } = nativeSources(input, studio);
  const eventHandlers = handlersOf(input.drilldowns, { data }, studio);
  return { type, title, options, context, dataSources, eventHandlers };
}

function portableInput(input: InputModel, studio: Studio): JsonObject {
  const type = `input.${input.type.toLowerCase()}`;
  const title = studio.text(input.title ?? input.id);
  const plain = (options: JsonObject) => ({
    type,
    title,
    options: { token: input.id, ...options },
  });
  switch (input.type) {
    case 'timeRange':
      return plain({ defaultValue: pickerValueOf(input.default ?? studio.dashboard.timeRange) });
    case 'text':
      // An empty box sets no token, so the searches that name it wait for the reader.
      return plain({ defaultValue: input.default ?? '' });
    case 'number': {
      const { min, max, step } = input;
      return plain({ defaultValue: input.default ?? min ?? Math.min(0, max ?? 0), min, max, step });
    }
    default: {
      const { options, ...searched } = choicesOf(input, studio);
      return { ...plain(options), ...searched };
    }
  }
}

function choicesOf(
  input: Extract<InputModel, { type: 'dropdown' | 'multiselect' }>,
  studio: Studio,
): JsonObject & { options: JsonObject } {
  const all = input.all === false ? [] : [{ label: 'All', value: ALL }];
  const choices = [...all, ...(input.choices ?? [])];
  const items = choices.map(({ label, value }) => ({
    label: literalText(label),
    value: withoutTokens(value),
  }));
  const first = choices[0]?.value;
  const defaultValue = input.default ?? (input.type === 'multiselect' && first ? [first] : first);
  if (!input.query) return { options: { items, defaultValue } };

  const source = splunkSource(input.query);
  const value = input.value ?? columnsOf(source)?.[0]?.name;
  // The group of events that lack the field would be a choice that finds nothing.
  const query =
    source.language === 'esql' && value !== undefined
      ? { splunk: { ...source, text: `${source.text}\n| WHERE ${esqlName(value)} IS NOT NULL` } }
      : input.query;
  const data = studio.sources.add(query, input);
  const series = (column: string | undefined, name: string) => {
    const pick = column === undefined ? 'seriesByIndex(0)' : seriesByName(data.nameOf(column));
    return `> primary | ${pick} | renameSeries("${name}") | formatByType(asText)`;
  };
  return {
    options: {
      items: `> frame(label, value) | ${items.length > 0 ? 'prepend(fixedItems) | ' : ''}objects()`,
      defaultValue,
      selectFirstSearchResult: defaultValue === undefined || undefined,
    },
    context: {
      asText: { number: { prefix: '' } },
      fixed: [items.map(({ label }) => label), items.map((item) => item.value)],
      fixedItems: '> fixed | formatByType(asText)',
      label: series(input.label ?? value, 'label'),
      value: series(value, 'value'),
    },
    dataSources: { primary: data.id },
  };
}
