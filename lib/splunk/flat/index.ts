import { asObject, omit, type JsonObject } from '../../model/json';
import type { BuiltDefinition } from '../definition';
import type { Studio } from '../studio';
import { degradeItems, type Warn } from './items';
import { stackTabs } from './stack-tabs';

/** The first release with tabs. Older ones take only a flat layout, which is one page. */
export const TABS_SINCE = '9.4';

/**
 * What a release without tabs can show of a definition. The result still has the shape of one tab,
 * so that overrides and checks mean the same on every release.
 */
export function asOnePage(built: BuiltDefinition, studio: Studio): BuiltDefinition {
  const warn: Warn = (section, id, message, fix) =>
    studio.report(built.originOf(section, id), {
      code: 'degraded',
      message: `Splunk ${studio.target.version} ${message}`,
      fix: `${fix}, or raise the target's version if the server is newer.`,
      severity: 'warning',
    });
  return { ...built, definition: stackTabs(degradeItems(built.definition, warn), studio, warn) };
}

/** Puts the only page of a definition in the layout itself. */
export function withFlatLayout(definition: JsonObject): JsonObject {
  const layout = asObject(definition.layout);
  const [page] = Object.values(asObject(layout.layoutDefinitions)).map(asObject);
  const options = { ...asObject(page?.options), ...asObject(layout.options) };
  return {
    ...definition,
    layout: { ...page, ...omit(layout, 'tabs', 'layoutDefinitions'), options },
  };
}
