import type { CompileContext } from '../../model/compiler';
import type { DashboardModel } from '../../model/dashboard';
import type { Compiled } from '../../model/document';
import { asObject, type JsonObject } from '../../model/json';
import { applyOverride } from '../../model/override';
import type { PanelModel } from '../../model/panel';
import type { KibanaTarget } from '../../model/target';
import { dateMathOf } from '../../model/time-range';
import { panelsOf } from '../../model/tree';
import { secondsOf } from '../../model/duration';
import { controlOf, inputControlOf } from './controls';
import { filtersOf, searchOf } from './filters';
import { Ids, type ItemSource } from './ids';
import { layOut, type Cell, type Section } from './layout';
import { checkLimits } from './limits';
import { markdownOf, panelOf } from './panel';
import { Scope } from './scope';
import { tagIdOf } from './tags';

export interface CompiledApi extends Compiled {
  /** What each panel, section and control was made from, by its id in the body. */
  readonly sources: ReadonlyMap<string, ItemSource>;
}

/** A dashboard as the body of a Dashboards API request. Before 9.4 it has the shape of 9.5. */
export function compileApi(
  dashboard: DashboardModel,
  context: CompileContext<KibanaTarget>,
): CompiledApi {
  const scope = new Scope(dashboard, context);
  const { title, description = '', refresh, kibana = {} } = dashboard;
  const ids = new Ids(scope);
  // Panels choose first: theirs are the ids that plans and previews show.
  for (const panel of panelsOf(dashboard)) ids.exact(idOf(panel), panel);
  const pinned = pinnedOf(ids, scope);
  const panels = layOut(scope).map((item) =>
    'cells' in item ? sectionOf(item, ids, scope) : cellOf(item, ids, scope),
  );

  const body = {
    title,
    description,
    tags: scope.attempt(() => kibana.tags?.map((tag) => tagIdOf(tag, scope))),
    time_range: (kibana.timeRange ?? dateMathOf(dashboard.timeRange)) || undefined,
    refresh_interval:
      kibana.refresh ?? (refresh ? { pause: false, value: secondsOf(refresh) * 1000 } : undefined),
    query: scope.attempt(() => searchOf([kibana.query], scope)),
    filters: scope.attempt(() => filtersOf(kibana.filters, scope)),
    options: kibana.options,
    pinned_panels: pinned.length > 0 ? pinned : undefined,
    panels,
  };
  const content = applyOverride(body, kibana.override);
  checkLimits(content, scope);
  return { content, dependencies: scope.dependencies, sources: ids.sources };
}

function idOf(panel: PanelModel): string {
  return panel.kibana?.id ?? panel.id;
}

function pinnedOf(ids: Ids, scope: Scope): JsonObject[] {
  const { dashboard } = scope;
  const native = (dashboard.kibana?.controls ?? []).map(({ id, width, grow, ...control }) => ({
    id: ids.exact(id, dashboard),
    width,
    grow,
    ...scope.attempt(() => controlOf(control, scope)),
  }));
  const portable = dashboard.inputs.flatMap((input): JsonObject[] => {
    const own = scope.at(input);
    const control = own.attempt(() => inputControlOf(input, own));
    if (!control) return [];
    const id = ids.unique(input, 'control');
    return [applyOverride({ id, ...control }, input.kibana?.override)];
  });
  return [...portable, ...native];
}

function sectionOf({ group, y, cells }: Section, ids: Ids, scope: Scope): JsonObject {
  const { id } =
    new Map(Object.entries(scope.dashboard.kibana?.sections ?? {})).get(group.id) ?? {};
  return {
    id: id === undefined ? ids.unique(group, 'section') : ids.exact(id, group),
    title: group.title,
    collapsed: (group.type === 'card' && group.collapsed) || false,
    grid: { y },
    panels: cells.map((cell) => cellOf(cell, ids, scope)),
  };
}

function cellOf({ node, rect: grid }: Cell, ids: Ids, scope: Scope): JsonObject {
  if (node.node === 'group') {
    const text = node.title.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>#&~|!:]/g, '\\$&');
    const { type, config } = markdownOf(`**${text.trim()}**`);
    const id = ids.unique(node, 'heading');
    return { id, grid, type, config: { ...asObject(config), hide_border: true } };
  }
  const own = scope.at(node);
  const body = own.attempt(() => panelOf(node, own));
  return applyOverride({ id: idOf(node), grid, ...body }, node.kibana?.override);
}
