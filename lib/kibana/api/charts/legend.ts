import type { JsonObject } from '../../../model/json';
import type { PanelModel } from '../../../model/panel';
import type { Scope } from '../scope';

// The legend of the charts other than xy. `movableFrom` is the first release whose API can move it.

export const LEGEND_DEFAULTS = { truncate_after_lines: 1, position: 'right' };

export function legendOf(
  { type, legend }: Pick<PanelModel<'pie'>, 'legend'> & { readonly type: string },
  movableFrom: string,
  scope: Scope,
): JsonObject | undefined {
  if (!legend) return undefined;
  if (legend === 'none') return { visibility: 'hidden' };
  if (legend === 'right') return { visibility: 'visible' };
  if (!scope.predates(movableFrom)) return { visibility: 'visible', position: legend };
  scope.degrade(
    `Kibana ${scope.version} keeps the legend of a ${type} at the right; ${movableFrom} can move it.`,
    "Use legend: 'right', or raise the target's version.",
  );
  return { visibility: 'visible' };
}

export function legendSettings(movableFrom: string, scope: Scope, ...others: string[]): string[] {
  const position = scope.predates(movableFrom) ? [] : ['position'];
  return ['visibility', 'size', 'truncate_after_lines', ...others, ...position];
}
