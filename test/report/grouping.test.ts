import { join } from 'node:path';
import { Dashboard, DashboardStack, EsqlQuery, KpiRow, Panel, ShadowCard } from 'dashform';
import { SplQuery } from 'dashform';
import { retitle, startWorld, TARGETS } from '../reconcile/world';
import { testProject } from '../support/project';

const SERVICES = ['basket', 'checkout', 'search'];
const BOTH = () => [TARGETS.kibana(), TARGETS.splunk()];

/** Dashboards that share a construct. `own` changes the checkout's copy alone. */
const estate =
  ({ own = {}, targets = BOTH, stacks = ['dev', 'prod'], services = SERVICES, ...all } = {}) =>
  (app) => {
    for (const name of stacks) {
      const stack = new DashboardStack(app, name, { targets: targets() });
      for (const service of services) {
        addService(stack, service, { ...all, ...(service === 'checkout' && own) });
      }
    }
  };

function addService(stack, service, { status = 499, critical = 50, limit = 10, note, spl }) {
  const board = new Dashboard(stack, service, { title: service });
  const failed = EsqlQuery.from('logs-web-*')
    .where(`service == "${service}"`)
    .where(`status >= ${status}`);
  if (note) new Panel(board, 'note', { type: 'markdown', text: note });
  const totals = failed.stats({ total: 'COUNT(*)', mean: 'AVG(ms)' });
  const kpis = new KpiRow(board, 'headline');
  const thresholds = { warning: 5, critical };
  kpis.addKpi('errors', { title: 'Server errors', query: totals, value: 'total', thresholds });
  kpis.addKpi('mean', { title: 'Mean', query: totals, value: 'mean' });
  const query = failed.stats({ hits: 'COUNT(*)' }, { by: 'path' }).sort('hits').limit(limit);
  new Panel(new ShadowCard(board, 'card', { title: 'Details' }), 'paths', {
    type: 'table',
    title: 'Paths',
    query: spl ? { kibana: query, splunk: SplQuery.parse(spl) } : query,
  });
}

async function diff(before, after, ...flags) {
  const [base, project] = [testProject(), testProject()];
  base.synth(estate(before));
  project.synth(estate(after));
  const outdir = join(base.cwd, 'cdktf.out');
  return (await project.dashform('diff', '--skip-synth', '--base', outdir, ...flags)).stdout;
}

const SHARED = (places) => [
  `~ 9 panels of 3 dashboards (${places}): changed alike`,
  '    ~ query',
  '        - | WHERE status >= 499',
  '        + | WHERE status >= 500',
  '      in basket, checkout, search › Server errors, Mean, Paths',
  `~ 3 panels of 3 dashboards (${places}): changed alike`,
  '    ~ threshold 50 -> 40',
  '      in basket, checkout, search › Server errors',
];

describe('a diff', () => {
  test.each([
    ['kibana, splunk', BOTH],
    ['splunk', () => [TARGETS.splunk()]],
    ['kibana', () => [TARGETS['saved objects']()]],
  ])('on %s shows a shared edit once, as it was written', async (names, targets) => {
    expect((await diff({ targets }, { targets, status: 500, critical: 40 })).split('\n')).toEqual([
      ...SHARED(`dev, prod on ${names}`),
      '',
      'Dashboards: 3 changed.',
      '',
    ]);
  });

  test('shows no words of the old query as part of the new one', async () => {
    const text = await diff(
      { spl: 'index=web status=500 host=a host=b method=GET | stats count BY path' },
      { spl: 'index=web status=503 host=a host=b verb=GET | stats count BY path' },
    );
    expect(text.match(/^ +\+ .*/gm).map((line) => line.trim())).toEqual([
      '+ index=web status=503 host=a host=b …',
      '+ … host=a host=b verb=GET',
    ]);
  });

  test('shows a query whole if it also has an edit of its own', async () => {
    const text = await diff({}, { status: 500, own: { limit: 20 } });
    expect(text).toContain('      in checkout › Server errors, Mean\n');
    expect(text).toMatch(
      /checkout › Paths › query\n[^]*\+ \| WHERE status >= 500[^]*\+ \| LIMIT 20/,
    );
  });

  test('shows a translation that changed alone, and every one on request', async () => {
    const targets = () => [
      TARGETS.kibana(),
      TARGETS.splunk({ sources: { 'logs-web-*': 'index=new' } }),
    ];
    expect(await diff({}, { targets })).toMatch(
      /on splunk\): changed alike\n.*\n.*index=web.*\n.*index=new/,
    );
    const verbose = await diff({}, { status: 500 }, '--verbose');
    expect(verbose).toMatch(/search › Paths › query {2}\[dev, prod on splunk\]/);
    expect(verbose).not.toContain('changed alike');
  });

  test('keeps every change in JSON', async () => {
    const { dashboards } = JSON.parse(await diff({}, { critical: 40 }, '--format', 'json'));
    expect(dashboards.map(({ changes }) => changes.length)).toEqual(Array(12).fill(2));
    expect(dashboards[0]).not.toHaveProperty('explain');
  });

  test('tells the panels that made room in one line', async () => {
    expect((await diff({}, { own: { note: 'Hello' } })).split('\n').slice(1, -3)).toEqual([
      '    + checkout › note › panel added',
      expect.stringMatching(/^ {4}~ checkout › 3 panels made room: Server errors, Mean, Paths$/),
    ]);
    expect((await diff({}, { note: 'Hello' })).split('\n')).toHaveLength(9);
  });

  test('counts no card or heading as a panel', async () => {
    const targets = () => [TARGETS.splunk()];
    expect(await diff({ targets, services: ['search'] }, { targets })).toMatch(
      /\+ 3 panels: Server errors, Mean, Paths\n/,
    );
  });

  test('begins with each deletion, by name', async () => {
    const text = await diff({ note: 'Hi' }, { services: ['checkout', 'search'], status: 500 });
    expect(text.match(/^ *- \w.*/gm)).toEqual([
      '- basket (dev, prod on kibana, splunk): deleted',
      '    - checkout › note › panel removed',
      '    - search › note › panel removed',
    ]);
    expect(text.indexOf('panel removed')).toBeLessThan(text.indexOf('changed alike'));
  });
});

describe('on a server', () => {
  let world;
  const code = (props) => world.synth(estate({ stacks: ['prod'], ...props }));
  const deploy = async (props) => {
    world = await startWorld([]);
    code(props);
    await world.run('apply', '--auto-approve');
  };

  test('a plan groups in the same way, and still gives each state', async () => {
    await deploy();
    code({ status: 500, critical: 40 });
    expect((await world.run('plan')).stdout.split('\n').slice(0, -3)).toEqual([
      ...SHARED('prod on kibana, splunk'),
      '~ basket, checkout, search (prod on kibana, splunk): update (changed in code)',
    ]);
  });

  test('a plan hides neither hand-written SPL nor an edit behind the other platform', async () => {
    await deploy({ own: { spl: 'index=old | table path' } });
    code({ status: 500, own: { spl: 'index=new | table path' } });
    expect((await world.run('plan')).stdout).toContain('index=new');

    world.synth(estate({ stacks: ['prod'], targets: () => BOTH().reverse(), status: 500 }));
    await world.edit('search', (text) => text.replaceAll('index=web', 'index=by_hand'));
    expect((await world.run('plan')).stdout).toContain('by_hand');
  });

  test('drift shows an edit that was made to several dashboards once', async () => {
    await deploy();
    for (const id of ['basket', 'search']) await world.edit(id, retitle);
    const { stdout } = await world.run('drift');
    expect(stdout.match(/"By hand"/g)).toHaveLength(1);
    expect(stdout).toContain('in basket, search › Server errors\n');
    expect(stdout).toMatch(/basket.*edited on the server/);
  });
});
