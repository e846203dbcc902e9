import { bandsOf } from '../../model/bands';
import type { Thresholds } from '../../model/charts';
import type { JsonObject } from '../../model/json';
import type { PanelModel } from '../../model/panel';
import { scale } from '../../model/units';
import type { Color } from '../../model/values';
import { resolveColor } from '../../theme/theme';
import type { Clickable } from '../handlers';
import type { Studio } from '../studio';
import { withoutTokens } from '../../query/spl/quote';

/** A portable panel in Studio's terms. */
export interface View extends Clickable {
  readonly type: string;
  readonly options: JsonObject;
  readonly context?: JsonObject;
  /** The id of the data source of its markers. */
  readonly annotation?: string;
  /** Goes on the line under the title, before the description. */
  readonly subtitle?: string;
}

/** Reports something that Splunk shows differently or not at all. */
export function warnDegraded(
  panel: PanelModel,
  studio: Studio,
  message: string,
  fix: string,
): void {
  studio.report(panel.origin, { code: 'degraded', message, fix, severity: 'warning' });
}

/** What readers see in place of a column's name. */
export function labelOf({ labels }: { labels?: Record<string, string> }, column: string): string {
  return labels && Object.hasOwn(labels, column) ? labels[column]! : column;
}

/** Thresholds as the ranges that `rangeValue` takes. */
export function rangesOf(thresholds: Thresholds, { theme }: Studio, factor = 1) {
  const scaled = (limit?: number) => (limit === undefined ? undefined : scale(limit, factor));
  return bandsOf(thresholds).map(({ from, to, role }) => ({
    from: scaled(from),
    to: scaled(to),
    value: theme[role],
  }));
}

export function colorsByName(colors: Iterable<readonly [string, Color]>, { theme }: Studio) {
  const entries = [...colors].map(([name, color]) => [name, resolveColor(color, theme)]);
  return entries.length > 0 ? (Object.fromEntries(entries) as JsonObject) : undefined;
}

export function legendOf(position: string): string {
  return position === 'none' ? 'off' : position;
}

/** Fixed text for an option, in which Studio would read a leading `>` as an expression. */
export function optionText(studioText: string): string {
  return /^\s*>/.test(studioText) ? `\u200b${studioText}` : studioText;
}

/** A unit or a name for an option: never a token, never an expression. */
export function literalText(text: string): string {
  return optionText(withoutTokens(text));
}
