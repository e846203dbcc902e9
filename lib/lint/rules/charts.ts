import { chartFactsOf } from '../chart';
import { rowLimitOf, sourcesOf } from '../rows';
import { panelRule, type Rules } from '../rule';

const HIGH_IS_GOOD =
  /\b(uptime|availability|available|success|successful|apdex|healthy|budget|free)\b/;
const HIGH_IS_BAD = /\b(errors?|fail\w*|latency|timeouts?|dropped|backlog|lag|unhealthy)\b/;
const ORDERED = /\b(severity|priority|level)$/;
const MAX_SLICES = 6;

/** The words of a name, and the unit that they suggest for a portable panel and for a native one. */
const UNITS: readonly (readonly [RegExp, string, string])[] = [
  [/\b(ms|millis|latency|duration|response time)\b/, "unit: 'ms'", 'ms'],
  [/\bbytes\b/, "format: 'bytes'", 'B'],
  [/\b(pct|percent|percentage|ratio)\b/, "format: 'percent'", '%'],
];

/** How a chart reads. */
export const chartRules: Rules = {
  'kpi-polarity': panelRule('warning', (panel) => {
    if ((panel.type !== 'metric' && panel.type !== 'gauge') || !panel.thresholds) return undefined;
    const words = wordsOf(panel);
    const [good, bad] = [HIGH_IS_GOOD.exec(words)?.[0], HIGH_IS_BAD.exec(words)?.[0]];
    // With both, as in "error budget", the words do not tell.
    const word = panel.thresholds.direction === 'below' ? !good && bad : !bad && good;
    if (!word) return undefined;
    return {
      message: `The thresholds treat ${good ? 'high' : 'low'} values of "${word}" as bad.`,
      fix: `Set direction: '${good ? 'below' : 'above'}'.`,
    };
  }),

  'missing-unit': panelRule('warning', (panel, context) => {
    const { lacksUnit, isNative, value } = chartFactsOf(panel, context) ?? {};
    const found = lacksUnit && UNITS.find(([hint]) => hint.test(wordsOf({ ...panel, value })));
    if (!found) return undefined;
    const setting = isNative ? `options: { unit: '${found[2]}' }` : found[1];
    return { message: 'The number has no unit.', fix: `Give one, such as ${setting}.` };
  }),

  'crowded-pie': panelRule('warning', (panel, context) => {
    const { kind, rowLimit = 0 } = chartFactsOf(panel, context) ?? {};
    if (kind !== 'pie' || rowLimit <= MAX_SLICES) return undefined;
    return {
      message: `The pie can have more than ${MAX_SLICES} slices, which nobody can compare.`,
      fix: `Use a bar chart, or sort and limit the query to ${MAX_SLICES} rows.`,
    };
  }),

  'ordered-colors': panelRule('warning', (panel, context) => {
    const { paletteKey, isNative } = chartFactsOf(panel, context) ?? {};
    if (!paletteKey || !ORDERED.test(words(paletteKey))) return undefined;
    return {
      message: `"${paletteKey}" has an order, which ${isNative ? 'a list of colours' : 'the default palette'} does not show.`,
      fix: isNative
        ? 'Colour its values by name in its options, or use a portable panel with colors.'
        : "Colour its values by meaning, as in colors: { error: 'critical', warn: 'warning' }.",
    };
  }),

  'top-without-limit': panelRule('error', (panel, context) => {
    const promised = /\b(?:top|bottom) (\d+)(?![\d.]|\s*%)/i.exec(panel.title ?? '');
    // A split chart has several rows for each thing that it ranks.
    if (!promised || ('series' in panel && panel.series)) return undefined;
    const limit = rowLimitOf(sourcesOf(panel, context)[0]);
    if (limit === undefined || limit === Number(promised[1])) return undefined;
    const found = limit === Infinity ? 'has no limit' : `gives up to ${limit} rows`;
    return {
      message: `The title says "${promised[0]}", but the query ${found}.`,
      fix: `Sort the query and limit it to ${promised[1]} rows, or change the title.`,
    };
  }),
};

function wordsOf({ title = '', value = '' }: { title?: string; value?: string }): string {
  return words(`${title} ${value}`);
}

function words(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])|[._-]/g, ' ').toLowerCase();
}
