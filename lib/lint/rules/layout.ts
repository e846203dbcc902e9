import type { LayoutNode } from '../../model/group';
import type { PanelModel } from '../../model/panel';
import { nodesOf, panelsOf } from '../../model/tree';
import { bindingsOf } from '../../model/bindings';
import { panelViewOf } from '../../platforms';
import { panelRule, type Rules, type LintContext } from '../rule';

const MAX_KPIS = 6;
const MAX_PANELS = 20;
const DENSITY = { panels: 8, onFirstScreen: 4 };

/** How much is shown, and in how much room. */
export const layoutRules: Rules = {
  'too-many-kpis': {
    severity: 'warning',
    check: ({ dashboard }) =>
      nodesOf(dashboard).flatMap((node) => {
        if (node.type !== 'kpis' && node.type !== 'row' && node.type !== 'card') return [];
        const count = node.children.filter(({ type }) => type === 'metric').length;
        if (count <= MAX_KPIS) return [];
        const message = `The row has ${count} KPIs, too many to take in at a glance.`;
        return { origin: node.origin, message, fix: `Keep ${MAX_KPIS} at most, or split the row.` };
      }),
  },

  'too-many-panels': {
    severity: 'warning',
    check: (context) =>
      pagesOf(context).flatMap(({ origin, panels }) => {
        if (panels.length <= MAX_PANELS) return [];
        const message = `${panels.length} panels run their queries at once.`;
        return { origin, message, fix: `Keep to ${MAX_PANELS}: use tabs, or linked dashboards.` };
      }),
  },

  'small-panel': panelRule('warning', (panel, { document, appearance }) => {
    const rect = panelViewOf({ document, panel })?.position;
    if (!rect || !isChart(panel) || panel.type.includes('.')) return undefined;
    const { legible, unit } = appearance;
    const least = panel.type === 'metric' || panel.type === 'gauge' ? legible.kpi : legible.chart;
    if (rect.w >= least.w && rect.h >= least.h) return undefined;
    return {
      message: `In ${document.target.platform} the panel gets ${rect.w} by ${rect.h} ${unit}, but needs ${least.w} by ${least.h}.`,
      fix: 'Give it more "span" or "height", or fewer neighbours.',
    };
  }),

  'low-density': {
    severity: 'warning',
    check(context) {
      const [page] = pagesOf(context);
      if (!page || page.panels.length < DENSITY.panels) return [];
      const { platform } = context.document.target;
      const shown = topsOf(page.panels, context).filter(
        (top) => top < context.appearance.screen,
      ).length;
      if (shown === 0 || shown >= DENSITY.onFirstScreen) return [];
      const message = `In ${platform} the first screen shows ${shown} of ${page.panels.length} panels.`;
      return [
        { origin: page.origin, message, fix: 'Lead with a KpiRow, and put charts side by side.' },
      ];
    },
  },
};

/** Each tab, or else the whole dashboard, with the panels that show data. */
function pagesOf({ dashboard }: LintContext) {
  const tabs = dashboard.children.filter((node: LayoutNode) => node.type === 'tab');
  return (tabs.length > 0 ? tabs : [dashboard]).map((page) => ({
    origin: page.origin,
    panels: panelsOf(page).filter(isChart),
  }));
}

/** How far down each panel starts. A position counts from the top of the panel's own section. */
function topsOf(panels: readonly PanelModel[], { document }: LintContext): number[] {
  let [section, offset, bottom]: [unknown, number, number] = [undefined, 0, 0];
  return panels.flatMap((panel) => {
    const { position: rect, section: own } = panelViewOf({ document, panel }) ?? {};
    if (!rect) return [];
    if (own !== section) [section, offset] = [own, bottom - (own ? 0 : rect.y)];
    bottom = Math.max(bottom, offset + rect.y + rect.h);
    return offset + rect.y;
  });
}

function isChart(panel: PanelModel): boolean {
  return bindingsOf(panel).length > 0;
}
