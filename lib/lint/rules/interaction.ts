import { chartFactsOf } from '../chart';
import { panelRule, type Rules } from '../rule';

/** What readers can do. */
export const interactionRules: Rules = {
  'input-without-default': {
    severity: 'warning',
    check: ({ dashboard }) =>
      dashboard.inputs.flatMap((input) => {
        const opensEmpty =
          input.type === 'dropdown' || input.type === 'multiselect'
            ? input.all === false && input.default === undefined
            : (input.type === 'text' || input.type === 'number') && input.default === undefined;
        if (!opensEmpty) return [];
        const message = 'The input has no default, so the dashboard opens on no chosen value.';
        return { origin: input.origin, message, fix: 'Give "default".' };
      }),
  },

  'table-without-drilldown': panelRule('warning', (panel, context) => {
    const { kind, leadsNowhere } = chartFactsOf(panel, context) ?? {};
    if (kind !== 'table' || !leadsNowhere) return undefined;
    return {
      message: 'A reader who finds a bad row has nowhere to go from it.',
      fix: 'Give drilldowns: [Drilldown.toSearch()], or a link to another dashboard.',
    };
  }),
};
