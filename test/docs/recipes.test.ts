import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Dashboard, Panel, Testing } from 'dashform';
import { readRecipes, recipeTargets, requests } from '../../scripts/docs/recipes';
import { runSource } from '../../scripts/docs/run-source';
import { finishedPanels, run } from '../differential/compare';
import { ROOT } from '../support/needs';

const NOW = '2025-03-10T12:00:00.000Z';
const RECIPES = readRecipes();
const HOUR = 60;
const DAY = 24 * HOUR;

const ago = (minutes) => new Date(Date.parse(NOW) - minutes * 60_000).toISOString();
const record = (minutes, fields = {}) => ({ '@timestamp': ago(minutes), ...fields });
const times = (count, minutes, fields = {}) => Array(count).fill(record(minutes, fields));
const status = (code) => ({ 'http.response.status_code': code });

/** Runs a recipe as the page has it. It must synthesize and lint without a finding. */
function follow(id, records = []) {
  const stack = Testing.stack({ targets: recipeTargets() });
  const board = new Dashboard(stack, 'web', { title: 'Web' });
  runSource(RECIPES.find((recipe) => recipe.id === id).code, { stack, board, requests });
  expect([...Testing.diagnostics(stack), ...Testing.lint(stack)]).toEqual([]);

  const panel = (name) =>
    stack.node.findAll().find((each) => each instanceof Panel && each.node.id === name);
  const finished = (name) =>
    finishedPanels(stack._compile().documents).find((each) => each.id === name);
  const onBoth = (name, inputs?) => run(finished(name), { records, now: NOW, inputs });
  /** What the deployed panel draws, which must be the same on both platforms. */
  const drawn = (name, inputs?) => {
    const { kibana, difference } = onBoth(name, inputs);
    expect(difference).toBeUndefined();
    return kibana;
  };
  const rows = (name, inputs?) => {
    drawn(name, inputs);
    return Testing.rows(panel(name), records, { now: NOW, inputs });
  };
  return { stack, board, rows, drawn, onBoth };
}

const checked = [];
function recipe(id, behaviour, check) {
  checked.push(id);
  test(`${id}: ${behaviour}`, () => check((records) => follow(id, records)));
}

recipe('an-error-rate', 'is the share of server errors, and empty without requests', (follow) => {
  const { rows } = follow([
    ...times(2, 10, status(200)),
    record(10, status(404)),
    record(10, status(503)),
    ...times(4, 5 * HOUR, status(200)),
  ]);
  expect(rows('error-rate')).toMatchObject([{ rate: 0.125 }]);
  expect(rows('error-trend').map(({ rate }) => rate)).toEqual([0, 0.25]);
  expect(follow([record(2 * DAY, status(500))]).rows('error-rate')).toMatchObject([{ rate: null }]);
});

recipe('an-slo-and-its-burn-rate', 'spends over 30 days and burns over an hour', (follow) => {
  const { rows } = follow([
    record(10, status(500)),
    ...times(9, 10, status(200)),
    ...times(390, 20 * DAY, status(200)),
    record(31 * DAY, status(500)),
  ]);
  expect(rows('good')[0].good).toBeCloseTo(0.9975, 6);
  expect(rows('left')[0].left).toBeCloseTo(0.75, 6);
  expect(rows('burn')[0].burn).toBeCloseTo(10, 6);
});

recipe('latency-percentiles', 'has each percentile of a bucket', (follow) => {
  const { rows } = follow(Array.from({ length: 101 }, (_, i) => record(10, { duration_ms: i })));
  expect(rows('percentiles')).toMatchObject([{ p50: 50, p95: 95, p99: 99 }]);
});

recipe('the-top-five', 'keeps the five largest, each with all its points', (follow) => {
  const { rows } = follow(
    [...'abcdefg'].flatMap((path, i) => [
      ...times(i + 1, 10, { 'url.path': path }),
      record(5 * HOUR, { 'url.path': path }),
    ]),
  );
  const named = (id) => rows(id).map((row) => `${row['url.path']}${row.hits}`);
  expect(named('ranking')).toEqual(['g8', 'f7', 'e6', 'd5', 'c4']);
  expect(named('path-trend').sort().join(' ')).toBe('c1 c3 d1 d4 e1 e5 f1 f6 g1 g7');
});

recipe('against-last-week', 'draws the same hours of both weeks', (follow) => {
  const { rows, drawn } = follow([
    ...times(3, 10),
    ...times(7, 3 * DAY),
    ...times(2, 7 * DAY + 10),
  ]);
  expect(rows('week-total')).toMatchObject([{ hits: 3 }]);
  const points = drawn('week-trend').filter((point) => point.at(-1) > 0);
  expect(points.map((point) => point.at(-1)).sort()).toEqual([2, 3]);
  expect(points[0][0]).toBe(points[1][0]);
});

recipe('deploy-markers', 'counts errors, and reads the deploys on both platforms', (follow) => {
  const { rows, board } = follow([...times(2, 10, status(500)), record(HOUR, status(200))]);
  expect(rows('deploys')).toMatchObject([{ errors: 0 }, { errors: 2 }]);
  expect(JSON.stringify(Testing.payload(board, 'splunk'))).toMatch(/index=deploys.*version/);
  expect(JSON.stringify(Testing.payload(board, 'kibana'))).toMatch(/deploys/);
});

recipe('kubernetes-metrics', 'gives cores and MiB for the pods of one namespace', (follow) => {
  const samples = (namespace, name, cores) =>
    Array.from({ length: 36 }, (_, i) =>
      record(3 * HOUR - 5 * i, {
        _index: 'metrics-k8s-eu',
        'k8s.namespace.name': namespace,
        'k8s.pod.name': name,
        'k8s.pod.cpu.time': 300 * i * cores,
        'k8s.pod.memory.usage': 2 ** 30 * cores,
      }),
    );
  const { onBoth } = follow([...samples('shop', 'web', 0.5), ...samples('other', 'db', 2)]);
  // The platforms differ in the rate of a series' last bucket, so one in the middle is read.
  const time = Date.parse(ago(2 * HOUR));
  for (const [id, used] of Object.entries({ cpu: 0.5, memory: 512 })) {
    const { kibana, splunk } = onBoth(id);
    const points = [...kibana, ...splunk]
      .filter(([x]) => (x instanceof Date ? Number(x) : 1000 * x) === time)
      .map(([, , pod, value]) => [pod, Number(value)]);
    expect(points).toEqual(Array(2).fill(['web', expect.closeTo(used)]));
  }
});

const FLEET = [
  ...times(1, 10, { 'cloud.region': 'eu', 'host.name': 'a', 'service.name': 'checkout' }),
  ...times(2, 10, { 'cloud.region': 'eu', 'host.name': 'b', 'service.name': 'search' }),
  ...times(4, 10, { 'cloud.region': 'us', 'host.name': 'c', 'service.name': 'search' }),
];

recipe('dependent-dropdowns', 'narrows the hosts and the count', (follow) => {
  const { rows, board } = follow(FLEET);
  expect(rows('filtered')).toEqual([{ hits: 7 }]);
  expect(rows('filtered', { region: 'eu' })).toEqual([{ hits: 3 }]);
  expect(rows('filtered', { region: 'eu', host: 'b' })).toEqual([{ hits: 2 }]);

  const control = Testing.payload(board, 'kibana').pinned_panels.find(({ id }) => id === 'host');
  expect(control.config.esql_query).toContain('?region');
  const { inputs, dataSources } = Testing.payload(board, 'splunk');
  const host = Object.values(inputs).find(({ options }) => options.token === 'host');
  expect(dataSources[host.dataSources.primary].options.query).toContain('$region');
});

recipe('a-drilldown', 'hands the clicked host to a dashboard that filters by it', (follow) => {
  const { rows, board } = follow(FLEET);
  expect(rows('hosts')[0]).toEqual({ 'host.name': 'c', hits: 4 });
  expect(rows('host-requests', { host: 'c' })).toEqual([{ hits: 4 }]);
  expect(Testing.payload(board, 'splunk').visualizations.hosts.eventHandlers).toMatchObject([
    {
      options: {
        dashboard: 'host',
        tokens: expect.arrayContaining([expect.objectContaining({ token: 'host' })]),
      },
    },
  ]);
});

recipe('a-shared-construct', 'can be used twice, each with its own numbers', (follow) => {
  const { rows } = follow(FLEET.map((each, i) => ({ ...each, duration_ms: 10 * (i + 1) })));
  expect(rows('checkout-hits')).toEqual([{ hits: 1, mean: 10 }]);
  expect(rows('search-mean')).toEqual([{ hits: 6, mean: 45 }]);
});

recipe('rename-or-move-things', 'keeps the address on both platforms', (follow) => {
  const renamed = follow()
    .stack._compile()
    .documents.filter(({ id }) => id === 'payments');
  expect(renamed.map(({ liveId }) => liveId)).toEqual(['checkout', 'checkout']);
});

describe('a-unit-test-of-a-panel', () => {
  checked.push('a-unit-test-of-a-panel');
  runSource(RECIPES.find(({ id }) => id === checked.at(-1)).code, { test, expect });
});

test("the recipes can all be pasted into the starter's dashboard, as the page says", () => {
  const IMPORT = /^import \{ (.*) \} from '(.*)';\n/gm;
  const starter = readFileSync(join(ROOT, 'template/dashboards/web.ts'), 'utf8');
  const pasted = RECIPES.filter(({ id }) => id !== 'a-unit-test-of-a-panel').map(
    ({ code }) => code,
  );
  const file = starter.replace('return board', () => `\n${pasted.join('\n')}\nreturn board`);
  const imports = [...file.matchAll(IMPORT)].flatMap(([, names, from]) =>
    names.split(', ').map((name) => `import { ${name} } from '${from}';\n`),
  );
  const stack = Testing.stack({ targets: recipeTargets() });
  runSource([...new Set(imports), file.replace(IMPORT, '')].join('')).web(stack);
  expect(Testing.diagnostics(stack)).toEqual([]);
});

test('every recipe with code is checked here', () => {
  expect(RECIPES.map(({ id }) => id).sort()).toEqual(checked.sort());
});
