import type { JsonObject } from '../model/json';
import type { PanelModel } from '../model/panel';
import { isSplunkPanel, type SplunkPanelType } from '../model/splunk';
import { optionsOf } from '../model/splunk-options';
import { panelsOf } from '../model/tree';
import type { Rect } from '../model/values';
import { isAtLeast } from '../model/version';
import { viewOf } from './charts';
import { nativeSources } from './container';
import { CORNER_RADIUS } from './decorations';
import { handlersOf } from './handlers';
import { unlessEmpty } from './parts';
import type { Studio } from './studio';

/** The first release known to round a panel's corners. */
const ROUND_CORNERS = '10.4';

export function visualizationOf(
  panel: PanelModel,
  place: { readonly rect: Rect; readonly onCard: boolean },
  studio: Studio,
): JsonObject {
  if (isSplunkPanel(panel)) return nativeVisualization(panel, studio);
  const { type, options, context, subtitle, annotation, ...view } = viewOf(
    panel,
    place.rect,
    studio,
  );
  const eventHandlers = handlersOf(
    panel.drilldowns,
    { timeRange: panel.timeRange, ...view },
    studio,
  );
  if (type === 'splunk.markdown') return { type, options, eventHandlers };
  const description = [subtitle, panel.description].filter(Boolean).join(' · ');
  return {
    type,
    title: panel.title && studio.text(panel.title),
    description: studio.text(description) || undefined,
    dataSources: view.data && { primary: view.data.id, annotation },
    options,
    context: context && unlessEmpty(context),
    cornerRadius: place.onCard || !view.data ? undefined : cornersOf(studio),
    eventHandlers,
  };
}

/** The theme for native charts, as the definition's `defaults`, so that they stay as written. */
export function nativeDefaults(studio: Studio): JsonObject | undefined {
  const { dashboard, theme } = studio;
  if (dashboard.splunk?.themed === false) return undefined;
  const types = new Set(
    panelsOf(dashboard)
      .filter(isSplunkPanel)
      .map(({ type }) => type),
  );
  const defaults = [...types].flatMap((type) => {
    const names = optionsOf(type);
    if (!names?.has('backgroundColor') || /markdown|icon/.test(type)) return [];
    const seriesColors = names.has('seriesColors') ? theme.series : undefined;
    const options = { backgroundColor: theme.surface, seriesColors };
    return [[type, { options, cornerRadius: cornersOf(studio) }] as const];
  });
  return unlessEmpty(Object.fromEntries(defaults));
}

function cornersOf({ target }: Studio): number[] | undefined {
  return isAtLeast(target.version, ROUND_CORNERS)
    ? Array<number>(4).fill(CORNER_RADIUS)
    : undefined;
}

/** Exactly what the user wrote. */
function nativeVisualization(panel: PanelModel<SplunkPanelType>, studio: Studio): JsonObject {
  const { title, description, context, timeRange } = panel;
  const { data, dataSources } = nativeSources(panel, studio);
  const isCustom = panel.type === 'splunk.custom';
  return {
    type: isCustom ? panel.visualization : panel.type,
    title,
    description,
    dataSources,
    options: isCustom ? customOptions(panel) : panel.options,
    context,
    eventHandlers: handlersOf(panel.drilldowns, { data, timeRange }, studio),
  };
}

function customOptions({ visualization, settings, options }: PanelModel<'splunk.custom'>) {
  if (!settings) return options;
  const own = Object.entries(settings).map(([name, value]) => [`${visualization}.${name}`, value]);
  return { ...Object.fromEntries(own), ...options } as JsonObject;
}
