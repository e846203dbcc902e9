import type { JsonObject } from '../../../model/json';
import type { PanelModel } from '../../../model/panel';
import type { Scope } from '../scope';

// The legend of the charts other than xy.

const MOVABLE_FROM = '9.5';

export const LEGEND_DEFAULTS = { truncate_after_lines: 1, position: 'right' };

export function legendOf(
  { type, legend }: Pick<PanelModel<'pie'>, 'legend'> & { readonly type: string },
  scope: Scope,
): JsonObject | undefined {
  if (!legend) return undefined;
  if (legend === 'none') return { visibility: 'hidden' };
  if (legend === 'right') return { visibility: 'visible' };
  if (!scope.predates(MOVABLE_FROM)) return { visibility: 'visible', position: legend };
  scope.degrade(
    `Kibana ${scope.version} keeps the legend of a ${type} at the right; ${MOVABLE_FROM} can move it.`,
    "Use legend: 'right', or raise the target's version.",
  );
  return { visibility: 'visible' };
}

export function legendSettings(scope: Scope, ...others: string[]): string[] {
  const position = scope.predates(MOVABLE_FROM) ? [] : ['position'];
  return ['visibility', 'size', 'truncate_after_lines', ...others, ...position];
}
