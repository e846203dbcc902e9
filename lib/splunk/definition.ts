import type { Origin } from '../model/diagnostic';
import { attempt } from '../model/errors';
import { asObject, type JsonObject } from '../model/json';
import { applyOverride } from '../model/override';
import { secondsOf } from '../model/duration';
import { inputsOf } from './inputs';
import { pagesOf } from './page';
import { sectionOf, unlessEmpty, type Part } from './parts';
import { parseDefinition } from './read/parse';
import type { Studio } from './studio';
import { modifiersOf } from './time-range';
import { definedTokens } from './tokens';
import { nativeDefaults } from './visualization';

/** The range that searches have when nothing says otherwise, in Studio as in dashform. */
const DEFAULT_RANGE = '24h';

export interface BuiltDefinition {
  readonly definition: JsonObject;
  /** The construct behind a member of a section, such as `visualizations` or `layoutDefinitions`. */
  readonly originOf: (section: string, id: string) => Origin;
}

export function definitionOf(studio: Studio): BuiltDefinition {
  const { title, description = '', splunk = {}, origin } = studio.dashboard;
  addListedSources(studio);
  const inputs = inputsOf(studio);
  const pages = pagesOf(inputs, studio);
  const parts: Readonly<Record<string, readonly Part[]>> = {
    inputs,
    visualizations: pages.flatMap((page) => page.visualizations),
    dataSources: studio.sources.parts,
    layoutDefinitions: pages,
    conditions: studio.conditions.parts,
  };
  const section = (name: string) => sectionOf(parts[name]!);
  const { submitButton, submitOnDashboardLoad, showTitleAndDescription } = splunk;
  const conditions = unlessEmpty(section('conditions'));
  const definition = {
    title: studio.text(title),
    description: studio.text(description),
    inputs: section('inputs'),
    defaults: undefined,
    visualizations: section('visualizations'),
    dataSources: section('dataSources'),
    expressions: conditions
      ? applyOverride({ conditions }, splunk.expressions)
      : splunk.expressions,
    layout: {
      options: unlessEmpty({ submitButton, submitOnDashboardLoad, showTitleAndDescription }),
      globalInputs: inputs.filter(({ position }) => !position).map(({ id }) => id),
      tabs: { items: pages.map(({ tab }) => tab) },
      layoutDefinitions: section('layoutDefinitions'),
    },
    applicationProperties: splunk.applicationProperties,
  };
  const ours = {
    dataSources: searchDefaults(parts.dataSources!, studio),
    visualizations: nativeDefaults(studio),
    tokens: tokenDefaults(definition, studio),
  };
  const defaults = unlessEmpty(applyOverride(ours, splunk.defaults));
  return {
    definition: applyOverride({ ...definition, defaults }, splunk.override),
    originOf: (name, id) => parts[name]?.find((part) => part.id === id)?.origin ?? origin,
  };
}

function addListedSources({ dashboard, sources, report }: Studio): void {
  const { origin } = dashboard;
  for (const [id, entry] of Object.entries(dashboard.splunk?.dataSources ?? {})) {
    attempt(
      () =>
        'type' in entry
          ? sources.put(asObject(entry), { id, origin }, id)
          : sources.add(entry, { id, origin }, undefined, id),
      (problem) => report(origin, problem),
    );
  }
}

/** Chains follow their base search, and a report keeps its own time range. */
function searchDefaults(
  sources: readonly Part[],
  { dashboard, timeToken }: Studio,
): JsonObject | undefined {
  const { timeRange, refresh } = dashboard;
  const fixed = timeRange === DEFAULT_RANGE ? undefined : modifiersOf(timeRange);
  const queryParameters = timeToken
    ? { earliest: `$${timeToken}.earliest$`, latest: `$${timeToken}.latest$` }
    : fixed;
  const reload = refresh && { refresh: `${secondsOf(refresh)}s`, refreshType: 'delay' };
  const options = unlessEmpty({ queryParameters, ...reload });
  const hasReports = sources.some(({ json }) => json.type === 'ds.savedSearch');
  return unlessEmpty({
    'ds.search': options && { options },
    'ds.savedSearch': reload && hasReports ? { options: reload } : undefined,
  });
}

/** An unset token makes every comparison false, so one that only a click sets starts out empty. */
function tokenDefaults(definition: JsonObject, studio: Studio): JsonObject | undefined {
  const { tokens } = studio.conditions;
  const given = Object.entries(studio.dashboard.splunk?.tokens ?? {});
  if (tokens.size + given.length === 0) return undefined;
  const all = definedTokens(parseDefinition(definition));
  const chosen = definedTokens(parseDefinition({ inputs: definition.inputs }));
  const isClicked = (name: string) => all.has(name) && !chosen.has(name);
  const values = [...[...tokens].filter(isClicked).map((name) => [name, ''] as const), ...given];
  if (values.length === 0) return undefined;
  return { default: Object.fromEntries(values.map(([name, value]) => [name, { value }])) };
}
