import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileStack } from '../support/compile';
import { ROOT } from '../support/needs';
import { ALLOWANCES } from './allowances';
import { finish, finishedPanels, run, targetsWith } from './compare';
import { addExamples, addLogSections } from './dashboards';
import { panels } from './panels';
import { generatePanel } from './queries';
import { DECLARED, generateRecords, KINDS, NOW } from './records';

/** `DIFFERENTIAL_SEEDS=1-5000` tries that many generated panels, and all else on every kind of data. */
const { DIFFERENTIAL_SEEDS } = process.env;
const [FIRST, LAST] = (DIFFERENTIAL_SEEDS ?? '1-60').split('-').map(Number);

const splunk = { fieldTypes: DECLARED };
const RECORDS = new Map(KINDS.map((kind) => [kind, generateRecords(kind, FIRST)]));

/** The mixture, and in turn one other kind. */
const kindsFor = (turn: number) => new Set(['everything', KINDS[turn % KINDS.length]]);

/** Returns whether the panel drew anything. */
function expectAgreement(panel, kinds: Iterable<string>): boolean {
  const results = [...kinds].map((kind) => {
    const { difference, splunk } = run(panel, { records: RECORDS.get(kind) });
    if (difference) throw new Error(`${panel.id}, on events with ${kind}: ${difference}`);
    return splunk;
  });
  return results.some((marks) => marks.length > 0);
}

const agreesOn = (panel, turn) =>
  expectAgreement(panel, DIFFERENTIAL_SEEDS ? KINDS : kindsFor(turn));

describe('an everyday panel shows the same on both platforms', () => {
  const REFUSED = { raw: 'needs its columns by name', text_in: 'until it has a value' };
  const OF_METRICS = ['cpu', 'ts_rate'];
  const ids = Object.keys(panels).filter((id) => !(id in REFUSED) && !OF_METRICS.includes(id));

  test.each(ids.map((id, turn) => [id, turn]))('%s', (id, turn) => {
    const board = id === 'wow' ? { timeRange: '14d' } : {};
    // No path of the generated events has the 1,000 requests that `topn_time` asks for.
    expect(agreesOn(finish(panels[id], { splunk, board }), turn)).toBe(id !== 'topn_time');
  });

  test.each(OF_METRICS)('%s, on the samples of two hosts', (id) => {
    const records = Array.from({ length: 80 }, (_, i) => ({
      _index: 'metrics-hosts',
      '@timestamp': new Date(Date.parse(NOW) - (80 - i) * 7_500).toISOString(),
      'host.name': i % 2 ? 'a' : 'b',
      'http.requests': i * (i % 2 ? 15 : 30),
      'system.cpu.total.norm.pct': (i % 7) / 8,
    }));
    const metrics = { 'metrics-*': 'index=metrics-hosts' };
    const panel = finish(panels[id], { splunk: { metrics }, board: { timeRange: '5m' } });
    const { difference, kibana, splunk } = run(panel, { records });
    // The manual lists that a rate differs in its first and last bucket.
    const inner = (marks) => marks.slice(1, -1).map((mark) => Number(mark.at(-1)).toFixed(6));
    expect(splunk.length).toBeGreaterThan(4);
    if (id === 'ts_rate') expect(inner(splunk)).toEqual(inner(kibana));
    else expect(difference).toBeUndefined();
  });

  test.each(Object.entries(REFUSED))('unless it is refused, as %s is', (id, reason) => {
    expect(() => finish(panels[id])).toThrow(reason);
  });
});

test.each([
  ['the examples', addExamples],
  ['the sections', addLogSections],
])('every panel of %s shows the same on both platforms', (_, build) => {
  const finished = finishedPanels(compileStack(build, { targets: targetsWith(splunk) }).documents);
  expect(finished.length).toBeGreaterThan(10);
  expect(finished.filter((panel, turn) => !agreesOn(panel, turn)).map(({ id }) => id)).toEqual([]);
});

test('generated panels show the same on both platforms', () => {
  const failures = [];
  let drawing = 0;
  for (let seed = FIRST; seed <= LAST; seed++) {
    try {
      if (expectAgreement(finish(generatePanel(seed), { splunk }), kindsFor(seed))) drawing++;
    } catch (error) {
      failures.push(`Seed ${seed}: ${error.message}`);
    }
  }
  expect(failures.join('\n\n')).toBe('');
  expect(drawing).toBeGreaterThan((LAST - FIRST) * 0.7);
}, 3_600_000);

test.each(ALLOWANCES)('the manual lists the difference "$entry"', ({ entry }) => {
  const manual = readFileSync(join(ROOT, 'docs/translation.md'), 'utf8');
  expect(manual.split('only approximately equal\n')[1]).toContain(entry);
});

test.each([
  ['a filter that ignores case', 'recent', /CASE\((\w+)\)/, '$1'],
  ['a null key that is dropped', 'kpi_breakdown', /\| fillnull .*/, ''],
  ['an array that is missed', 'tags', /\{\}/g, ''],
  ['a JSON null that is a value', 'users', /"null"/g, '"none"'],
  ['the wrong order', 'top_paths', /-n/, '+n'],
  ['another percentile', 'p95', /perc95/, 'perc90'],
  ['a gap that is drawn as 0', 'p95_by_svc', /$/, '| fillnull'],
  ['a series that is merged into OTHER', 'by_path_time', /limit=0/, 'limit=2'],
])('the comparison notices %s', (_, id, pattern, replacement) => {
  const panel = finish(panels[id], { splunk });
  for (const { options } of Object.values(panel.definition.dataSources)) {
    options.query = options.query.replace(pattern, replacement);
  }
  expect(() => expectAgreement(panel, ['everything'])).toThrow('on events with everything');
});
