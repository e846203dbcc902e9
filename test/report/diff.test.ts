import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DashboardStack } from 'dashform';
import { changedPanels } from '../../lib/report/compare';
import { addBoard, TARGETS } from '../reconcile/world';
import { compileStack } from '../support/compile';
import { dashform, testProject } from '../support/project';
import { scratchFolder } from '../support/scratch';

/** Synthesizes stacks, given as dashboards by id, by stack name. */
function synthesized(stacks) {
  const project = testProject();
  project.synth((app) => {
    for (const [name, boards] of Object.entries(stacks)) {
      const stack = new DashboardStack(app, name, {
        targets: [TARGETS.kibana(), TARGETS.splunk()],
      });
      for (const [id, props] of Object.entries(boards)) addBoard(stack, id, props);
    }
  });
  return { ...project, outdir: join(project.cwd, 'cdktf.out') };
}

const diff = (before, after, ...flags) =>
  synthesized(after).dashform(
    'diff',
    '--skip-synth',
    '--base',
    synthesized(before).outdir,
    ...flags,
  );

test('a change that every stack and platform has is one line', async () => {
  const both = (board) => ({ dev: { checkout: board }, prod: { checkout: board } });
  expect(await diff(both({}), both({ warning: 8 }), '--detailed-exitcode')).toMatchObject({
    status: 2,
    stdout: [
      '~ checkout (dev, prod on kibana, splunk): changed',
      '    ~ checkout › Server errors › threshold 5 -> 8',
      '',
      'Dashboards: 1 changed.\n',
    ].join('\n'),
  });
});

test('a change that only one stack has says which', async () => {
  const after = { dev: { a: { title: 'New', warning: 8 } }, prod: { a: { title: 'New' } } };
  const { stdout } = await diff({ dev: { a: {} }, prod: { a: {} } }, after);
  expect(stdout).toContain('a › title "Board a" -> "New"\n');
  expect(stdout).toContain('threshold 5 -> 8  [dev on kibana, splunk]\n');
});

test('of 30 dashboards it shows the new one with its panels and the edited one', async () => {
  const rest = Object.fromEntries(Array.from({ length: 28 }, (_, i) => [`rest${i}`, {}]));
  const after = { ...rest, edited: { extra: ['more'] }, fresh: {} };
  const { stdout, status } = await diff({ prod: { ...rest, edited: {} } }, { prod: after });
  expect(status).toBe(0);
  expect(stdout).toContain('+ edited › more › panel added\n');
  expect(stdout).toContain('+ 2 panels: Server errors, note\n');
  expect(stdout).toContain('1 new, 1 changed, 28 unchanged');
  expect(stdout).not.toContain('rest');
});

test('a deleted stack and a new live id are deletions', async () => {
  const before = { prod: { a: {} }, old: { b: {} } };
  const { stdout } = await diff(before, { prod: { a: { liveId: 'z' } } }, '--format', 'markdown');
  expect(stdout).toMatch(/2 deleted, 1 new[^]*Deleted dashboards\n\n- `b`.*old on.*\n- `a`/);
});

describe('what keeps its address is neither deleted nor new', () => {
  async function compared(before, after) {
    const [base, project] = [before, after].map((stacks) => {
      const made = testProject();
      made.synth((app) => {
        for (const [name, { boards = { a: {} }, ...target }] of Object.entries(stacks)) {
          const stack = new DashboardStack(app, name, { targets: [TARGETS.kibana(target)] });
          for (const [id, props] of Object.entries(boards)) addBoard(stack, id, props);
        }
      });
      return made;
    });
    const outdir = join(base.cwd, 'cdktf.out');
    return (await project.dashform('diff', '--skip-synth', '--base', outdir)).stdout;
  }

  test('a renamed target changes nothing, and does not hide an edit beside it', async () => {
    expect(await compared({ dev: {} }, { dev: { name: 'kb' } })).toMatch(/^No changes/);
    const edited = { name: 'kb', boards: { a: { warning: 8 } } };
    expect(await compared({ dev: {} }, { dev: edited })).toMatch(
      /threshold 5 -> 8\n\nDashboards: 1 changed/,
    );
  });

  test('renamed stacks are told apart by their servers', async () => {
    const [dev, prod] = [
      { envPrefix: 'DEV_', boards: { a: { warning: 8 } } },
      { envPrefix: 'PROD_' },
    ];
    const report = await compared({ dev, prod }, { live: prod, test: dev });
    expect(report).toContain('stack "prod" -> "live"');
    expect(report).toContain('stack "dev" -> "test"');
    expect(report).not.toMatch(/threshold|deleted|new/);
  });

  test('a dashboard may move to another stack on its server', async () => {
    const before = { dev: { boards: { a: {}, b: {} } }, team: { boards: { c: {} } } };
    const after = { dev: { boards: { a: {} } }, team: { boards: { b: {}, c: {} } } };
    expect(await compared(before, after)).toMatch(
      /stack "dev" -> "team"[^]*: 1 changed, 2 unchanged/,
    );
  });

  test('but one environment that replaces another is', async () => {
    const report = await compared({ us: { envPrefix: 'US_' } }, { eu: { envPrefix: 'EU_' } });
    expect(report).toContain('1 deleted, 1 new');
  });
});

test('turning on force is a change to review', async () => {
  const { stdout } = await diff({ prod: { a: {} } }, { prod: { a: { force: true } } });
  expect(stdout).toContain('a › force false -> true');
});

test('the panels that changed are known by id', () => {
  const documentOf = (props) => compileStack((stack) => addBoard(stack, 'a', props)).documents[0];
  const kinds = changedPanels(documentOf({}), documentOf({ warning: 8, extra: ['more'] }));
  expect(Object.fromEntries(kinds)).toEqual({ errors: 'changed', more: 'added' });
});

describe('against a git ref', () => {
  const root = scratchFolder();
  const cwd = join(root, 'my dashboards');
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
  const git = (...args) => execFileSync('git', [...identity, ...args], { cwd: root }).toString();
  const against = (base) => dashform(['diff', '--base', base], { cwd });
  const setCode = (board) =>
    cpSync(synthesized({ prod: { a: board } }).outdir, join(cwd, 'code'), { recursive: true });

  beforeAll(() => {
    git('init', '--quiet');
    git('commit', '--allow-empty', '-m', 'Before the project');
    // The app needs a package that git does not have, as every real one does.
    mkdirSync(join(root, 'node_modules'));
    const app = "require('fs').cpSync('code', process.env.CDKTF_OUTDIR, { recursive: true });";
    writeFileSync(join(root, 'node_modules/app.js'), app);
    writeFileSync(join(root, '.gitignore'), 'node_modules\ncdktf.out\n');
    setCode({});
    writeFileSync(join(cwd, 'cdktf.json'), JSON.stringify({ app: `node -e "require('app')"` }));
    git('add', '.');
    git('commit', '-m', 'Add the project');
    setCode({ warning: 8 });
    git('add', '*.json');
  });

  test('it touches neither the work tree nor the index', async () => {
    const status = git('status', '--porcelain');
    const index = readFileSync(join(root, '.git/index'));
    expect((await against('HEAD')).stdout).toContain('threshold 5 -> 8');
    expect(readFileSync(join(root, '.git/index'))).toEqual(index);
    expect(git('status', '--porcelain')).toBe(status);
  });

  test('before the project existed, everything is new', async () => {
    expect((await against('HEAD~1')).stdout).toContain('Dashboards: 1 new.');
  });

  test.each(['nowhere', '--help'])('%s is no base', async (base) => {
    const { status, stderr } = await dashform(['diff', `--base=${base}`], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringContaining('nor a git ref')]);
  });
});
