import type { PublicApi } from '../../import/evaluate';
import { uniqueNames } from '../../import/names';
import { evaluatePanel, importPanels } from '../../import/one-panel';
import { withOption, type Element } from '../../import/tree';
import type { Content } from '../../model/document';
import { sameJson } from '../../model/json';
import { panelsOf } from '../../model/tree';
import { platformOf } from '../../platforms';
import { panelIn } from '../../reconcile/changes';
import { rectIn } from './layout';
import type { Search, Trial } from './search';

export interface NewPanelContext {
  readonly api: PublicApi;
  readonly content: Content;
  /** Whether the dashboard also goes to the other platform, which does not have the panels. */
  readonly isOnBothPlatforms: boolean;
}

/** Adds the panels that only the server has. Returns whether any can be written. */
export function searchNewPanels(search: Search, context: NewPanelContext): boolean {
  const { code, wanted, target } = search;
  const ids = Object.keys(wanted.panels).filter((id) => !panelIn(code, id));
  if (ids.length === 0) return false;
  const imported = importPanels(context.content, target, context.api);
  const unusedId = uniqueNames(
    '-',
    panelsOf(search.dashboard).map(({ id }) => id),
  );

  const added = ids.filter((id) => {
    const element = imported.get(id);
    if (!element) return false;
    const { type, ...rest } = element.props;
    const only = context.isOnBothPlatforms ? target.platform : undefined;
    const own = { ...element, id: unusedId(element.id), props: { type, only, ...rest } };
    const placed = withOption(own, target.platform, 'position', rectIn(wanted, id));
    const trial = inItsGroup(id, placed, search, context.api);
    return trial && search.accept(trial);
  });
  return added.length > 0;
}

/** The panel has a position, so its parent only decides about its section or tab. */
function inItsGroup(id: string, element: Element, search: Search, api: PublicApi) {
  const { dashboard, wanted, target } = search;
  const panel = evaluatePanel(element, target, api);
  if (!panel || platformOf(target).panelId(panel.model) !== id) return undefined;
  const groups = dashboard.children.filter(({ node }) => node === 'group');
  const hasTabs = groups.some(({ type }) => type === 'tab');
  const isAtHome = ({ outline }: Trial) =>
    ['section', 'tab'].every((key) =>
      sameJson(panelIn(outline, id)?.[key], wanted.panels[id]![key]),
    );
  for (const node of hasTabs ? groups : [dashboard, ...groups]) {
    const trial = search.try([{ node, panel }]);
    if (isAtHome(trial)) return trial;
  }
  return undefined;
}
