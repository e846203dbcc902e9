import { asObject, isObject, omit, type JsonObject } from '../../../model/json';
import { applyOverride } from '../../../model/override';
import type { PanelModel } from '../../../model/panel';
import { notApplicable, type Scope } from '../scope';
import type { ChartKind } from './kind';

const GROUPS = ['axis', 'axis.x', 'axis.y', 'axis.y2', 'legend', 'styling'];

/** Merges the panel's `kibana.axis`, `legend` and `styling` over the chart. */
export function withUserSettings(
  config: JsonObject,
  kind: ChartKind,
  panel: PanelModel,
  scope: Scope,
): JsonObject {
  const { axis, legend, styling } = panel.kibana ?? {};
  const given = Object.fromEntries(
    Object.entries({ axis, legend, styling }).filter(([, value]) => value),
  );
  if (Object.keys(given).length === 0) return config;

  const merged = { ...applyOverride(config, given) };
  if (styling?.paging === false) merged.styling = omit(asObject(merged.styling), 'paging');
  if (isObject(merged.legend)) merged.legend = withPlacement(merged.legend, legend?.position);

  const allowedIn = kind.allows?.(merged, scope, config) ?? {};
  const place = `this ${panel.type} panel in Kibana ${scope.version}`;
  for (const group of GROUPS) {
    const settings = group
      .split('.')
      .reduce((holder: JsonObject, key) => asObject(holder[key]), given);
    const allowed = allowedIn[group] ?? [];
    for (const key of Object.keys(settings).filter((own) => !allowed.includes(own))) {
      scope.report(notApplicable(`kibana.${group}.${key}`, place, allowed));
    }
  }
  return merged;
}

/** A legend inside the chart has corners for positions, so the side that was compiled does not apply. */
function withPlacement(legend: JsonObject, position: string | undefined): JsonObject {
  const isInside = legend.placement === 'inside' || position?.includes('_');
  return isInside ? { ...legend, placement: 'inside', position } : legend;
}
