import type { CompileContext } from '../model/compiler';
import type { DashboardModel } from '../model/dashboard';
import type { Compiled } from '../model/document';
import { asObject } from '../model/json';
import type { SplunkTarget } from '../model/target';
import { panelsOf } from '../model/tree';
import { isAtLeast } from '../model/version';
import { themeOf } from '../theme/theme';
import { checkSplunkQueries } from './check-queries';
import { checkDefinition } from './checks';
import { Conditions } from './conditions';
import { DataSources } from './data-sources';
import { definitionOf, type BuiltDefinition } from './definition';
import { asOnePage, TABS_SINCE, withFlatLayout } from './flat';
import { permissionsOf } from './format';
import { idMaker } from './ids';
import { timeTokenOf } from './inputs';
import { parseDefinition } from './read/parse';
import type { Studio } from './studio';
import { definedTokens, studioText } from './tokens';

/** A dashboard as a Dashboard Studio view. */
export function compileSplunk(
  dashboard: DashboardModel,
  context: CompileContext<SplunkTarget>,
): Compiled {
  checkSplunkQueries(dashboard, context.target, context.report);
  // Only a finished definition tells which tokens exist, so text that may name one takes two passes.
  let mayNameTokens = false;
  let built = build(dashboard, context, () => !(mayNameTokens = true));
  if (mayNameTokens) {
    built = build(dashboard, context, definedTokens(parseDefinition(built.definition)).has);
  }
  checkDefinition(built, dashboard, context);

  const { title, description = '', splunk = {} } = dashboard;
  const { envelope = {} } = splunk;
  return {
    content: {
      label: splunk.label ?? title,
      description: envelope.description ?? description,
      theme: envelope.theme === false ? undefined : themeOf(dashboard).scheme,
      definition: hasTabs(context.target) ? built.definition : withFlatLayout(built.definition),
      attributes: envelope.attributes,
      elements: envelope.elements,
      permissions: permissionsOf(context.target),
    },
  };
}

function build(
  dashboard: DashboardModel,
  context: CompileContext<SplunkTarget>,
  isToken: (name: string) => boolean,
): BuiltDefinition {
  const named = [...panelsOf(dashboard), ...(dashboard.nativeInputs ?? [])];
  const studio: Studio = {
    ...context,
    dashboard,
    theme: themeOf(dashboard),
    sources: new DataSources(dashboard, context.target),
    conditions: new Conditions(Object.keys(asObject(dashboard.splunk?.expressions?.conditions))),
    timeToken: timeTokenOf(dashboard),
    isToken,
    text: (text) => studioText(text, isToken),
    newId: idMaker(named.map(({ id }) => id)),
  };
  const built = definitionOf(studio);
  return hasTabs(context.target) ? built : asOnePage(built, studio);
}

function hasTabs({ version }: SplunkTarget): boolean {
  return isAtLeast(version, TABS_SINCE);
}
