import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Dashboard, EsqlQuery, Panel, StaticData, Target } from 'dashform';
import { addExamples, addLogSections, addMetricSections } from '../differential/dashboards';
import { panels } from '../differential/panels';
import { generatePanel } from '../differential/queries';
import { AWKWARD, FIELD_TYPES } from '../differential/records';
import { logs } from '../differential/support';
import { addEverything } from '../kibana/everything';
import { compileStack } from '../support/compile';
import { describeWith } from '../support/needs';
import { PYTHON } from '../support/tools';

/** Every release that the checker has a grammar for. */
const VERSIONS = ['8.19', '9.3', '9.4', '9.5'];

/** The queries in a payload of either format, which may hold JSON as text. */
function queriesIn(value): string[] {
  if (typeof value === 'object') return Object.values(value ?? {}).flatMap(queriesIn);
  if (/^\[?\{"/.test(value)) return queriesIn(JSON.parse(value));
  return /^(FROM|ROW|TS|SET|SHOW)\s/.test(value) ? [value] : [];
}

const onePanel = (props) => (stack) => {
  const board = new Dashboard(stack, 'board', { title: 'Board' });
  new Panel(board, 'panel', props(board));
};

const awkwardRows = AWKWARD.map((text, i) => ({ 'a `name`': text, by: i / 4, gap: i % 2 || null }));

const PROGRAMS = [
  ...[addExamples, addLogSections, addMetricSections],
  (stack) => addEverything(stack, { hasLinks: false }),
  onePanel(() => ({ type: 'table', query: StaticData.of(awkwardRows) })),
  ...['COUNT(*)', 'AVG(duration_ms)', 'MEDIAN(duration_ms)'].map((v) =>
    onePanel(() => ({ type: 'table', query: logs.overTime({ v }, { by: 'env', top: 5 }) })),
  ),
  ...[EsqlQuery.from('logs-web-*'), EsqlQuery.timeSeries('metrics-*')].map((source) =>
    onePanel(() => ({
      type: 'line',
      query: source.overTime({ total: 'SUM(price)' }, { by: 'env', top: 3 }),
      ...{ x: 'time', y: 'total', series: 'env' },
    })),
  ),
  ...[
    { type: 'metric', query: logs.stats({ v: 'COUNT(*)' }), value: 'v' },
    {
      ...{ type: 'line', query: logs.overTime({ v: 'AVG(price)' }), x: 'time', y: 'v' },
      annotations: [{ query: EsqlQuery.from('deploys'), label: 'env' }],
    },
  ].map((props) => onePanel(() => ({ ...props, timeRange: '24h', compareWith: '7d' }))),
  ...Object.values(panels).map(onePanel),
  ...Array.from({ length: 40 }, (_, seed) => onePanel(generatePanel(seed))),
];

/** The queries of the programs that synthesis does not refuse for that version. */
function emittedFor(version: string): string[] {
  const targets = [Target.kibana({ version })];
  const texts = PROGRAMS.flatMap((build) => {
    const { documents, diagnostics } = compileStack(build, { targets });
    const isTooNew = diagnostics.some(
      ({ code, message }) => code === 'unsupported' && / needs version /.test(message),
    );
    return isTooNew ? [] : documents.flatMap(({ content }) => queriesIn(content));
  });
  return [...new Set(texts)];
}

function objectionsTo(version: string, texts: string[]) {
  const input = JSON.stringify({
    fields: { ...FIELD_TYPES, '@timestamp': 'date' },
    queries: texts.map((text) => [version, text]),
  });
  return JSON.parse(String(execFileSync(PYTHON, [join(__dirname, 'check-esql.py')], { input })));
}

describeWith('python')("Elastic's own grammar and type checker", () => {
  test('accepts every query, by the grammar of the oldest release that it is emitted for', () => {
    const checked = new Set<string>();
    for (const version of VERSIONS) {
      const texts = emittedFor(version).filter((text) => !checked.has(text));
      expect(objectionsTo(version, texts)).toEqual([]);
      texts.forEach((text) => checked.add(text));
    }
    expect(checked.size).toBeGreaterThan(120);
  });

  test('objects to bad syntax, an unknown function, a command that is too new and a wrong type', () => {
    const texts = [
      'FROM a | WHERE b = 1',
      'ROW a = NOPE(1)',
      'FROM a | INLINE STATS COUNT(*)',
      'FROM a | WHERE env > 1',
    ];
    expect(objectionsTo('8.19', texts).map(({ text }) => text)).toEqual(texts);
  });
});
