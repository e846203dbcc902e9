import { ProblemError } from '../model/errors';
import type { DrilldownModel } from '../model/interaction';
import type { JsonObject } from '../model/json';
import { suggest } from '../model/suggest';
import type { PanelData } from './data-sources';
import type { Studio } from './studio';
import { modifiersOf } from './time-range';
import { unsupported } from './unsupported';
import { CLICK_TOKEN, studioText } from './tokens';

/** What a click lands on. */
export interface Clickable {
  readonly data?: PanelData;
  readonly timeRange?: string;
  /** The click key that holds the label of what was clicked. */
  readonly clicked?: string;
  /** Click keys by column, where a column is not simply part of the clicked row. */
  readonly keys?: ReadonlyMap<string, string>;
}

/** Drilldowns as Studio's event handlers. */
export function handlersOf(
  drilldowns: readonly DrilldownModel[] | undefined,
  target: Clickable,
  studio: Studio,
): JsonObject[] | undefined {
  return drilldowns?.map((drilldown) => handlerOf(drilldown, target, studio));
}

function handlerOf(drilldown: DrilldownModel, target: Clickable, studio: Studio): JsonObject {
  const handler = (name: string, options: JsonObject) => ({ type: `drilldown.${name}`, options });
  const newTab = ('newTab' in drilldown ? drilldown.newTab : undefined) ?? true;
  switch (drilldown.action) {
    case 'splunk':
      return { type: drilldown.type, name: drilldown.name, options: drilldown.options };
    case 'setToken': {
      const { token, column, value } = drilldown;
      const key = keyOf(column === undefined ? 'value' : `row.${column}.value`, target);
      const set = value === undefined ? { token, key } : { token, value: studio.text(value) };
      return handler('setToken', { tokens: [set] });
    }
    case 'tab':
      return handler('switchToTab', { tabId: drilldown.tab });
    case 'url':
      return handler('customUrl', { url: urlOf(drilldown.url, target, studio), newTab });
    case 'search': {
      const search = { ...searchOf(target, studio), type: 'custom' };
      return handler('linkToSearch', {
        ...(drilldown.narrowToClick ? { type: 'auto' } : search),
        newTab,
      });
    }
    case 'dashboard': {
      const time = studio.timeToken === undefined ? [] : ['earliest', 'latest'];
      const tokens = [
        ...time.map((end) => `${studio.timeToken}.${end}`).map((name) => [name, name] as const),
        ...Object.entries(drilldown.tokens ?? {}).map(
          ([token, text]) => [token, keyOf(text.slice(1, -1), target)] as const,
        ),
      ];
      return handler('linkToDashboard', {
        app: studio.target.app,
        dashboard: linkedView(drilldown.dashboard, studio),
        tokens: tokens.map(([token, value]) => ({ token, value })),
        newTab,
      });
    }
  }
}

/** The name that Studio has for a portable click token; any other token's name stays. */
function keyOf(name: string, { data, clicked = 'value', keys }: Clickable): string {
  if (name === 'value') return clicked;
  const column = /^row\.(.+)\.value$/s.exec(name)?.[1];
  if (column === undefined) return name;
  const own = keys?.get(column);
  if (own !== undefined) return own;
  if (data?.columns && !data.columns.includes(column)) {
    throw new ProblemError({
      code: 'unknown-column',
      message: `A drilldown reads the column "${column}", which this panel does not show.`,
      fix: suggest(column, [...new Set([...data.columns, ...(keys?.keys() ?? [])])]),
    });
  }
  return `row.${data?.nameOf(column) ?? column}.value`;
}

function urlOf(url: string, target: Clickable, studio: Studio): string {
  const keyed = url.replace(/(?<=\$)(value|row\.[^$|]+\.value)(?=[$|])/g, (name) => {
    const key = keyOf(name, target);
    if (/^[\w .-]+$/.test(key)) return key;
    throw unsupported(
      `"${key}" in an address, as a token's name has only letters, digits, spaces, _, . and -`,
      'Give the column a simpler name or label.',
    );
  });
  return studioText(keyed, (name) => CLICK_TOKEN.test(name) || studio.isToken(name), '|u');
}

function searchOf({ data, timeRange }: Clickable, { timeToken }: Studio): JsonObject {
  if (!data?.search) {
    throw unsupported('the search of a panel that has none', 'Remove Drilldown.toSearch().');
  }
  const { query, earliest, latest } = data.search;
  if (timeRange) return { query, ...modifiersOf(timeRange) };
  const picked = (end: string) => timeToken && `$${timeToken}.${end}$`;
  return { query, earliest: earliest ?? picked('earliest'), latest: latest ?? picked('latest') };
}

/** The name of the view that a dashboard of this stack becomes. */
export function linkedView(id: string, { liveIdOf, target }: Studio): string {
  const view = liveIdOf(id);
  if (view !== undefined) return view;
  throw new ProblemError({
    code: 'unknown-dashboard',
    message: `There is a link to "${id}", but this stack deploys no such dashboard to ${target.name}.`,
    fix: "Check its id and its 'only', or link to its URL.",
  });
}
