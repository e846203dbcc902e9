import { execFileSync } from 'node:child_process';
import { Dashboard, DashboardStack, Panel, Row, Target, Testing } from 'dashform';
import { SYNTHESIS_CODES } from '../../lib/lint/synthesis-codes';
import { SOURCES } from '../support/compile';
import { ROOT } from '../support/needs';
import { testProject } from '../support/project';

const BY_HOST = 'FROM logs-web-* | STATS n = COUNT(*) BY host';
const SERVICES = ['basket', 'checkout', 'search'];

/** Splunk draws its legend on the right, and warns of that. */
const heatmap = (scope, props = {}) =>
  new Panel(scope, 'heat', {
    ...{ type: 'heatmap', query: `${BY_HOST}, path`, x: 'host', y: 'path', value: 'n' },
    legend: 'top',
    ...props,
  });

function stackWith(build, props = {}) {
  const stack = Testing.stack({ targets: [Target.splunk({ sources: SOURCES })], ...props });
  build(new Dashboard(stack, 'board', { title: 'Board' }));
  return stack;
}
const reported = (stack) => Testing.diagnostics(stack).map((one) => `${one.severity} ${one.code}`);

describe('a warning of synthesis', () => {
  const suppress = { degraded: 'Circles will do.' };

  test('is suppressed for a construct and what it holds, and lint knows its name', () => {
    const stack = stackWith((board) => {
      heatmap(new Row(board, 'accepted', { suppress }));
      new Panel(board, 'other', { type: 'markdown', text: 'x' });
    });
    expect([reported(stack), Testing.lint(stack)]).toEqual([[], []]);
    const beside = stackWith((board) => {
      new Panel(board, 'other', { type: 'markdown', text: 'x', suppress });
      heatmap(board);
    });
    expect(reported(beside)).toEqual(['warning degraded']);
  });

  test('takes the severity that the stack gives it', () => {
    expect(reported(stackWith(heatmap, { lint: { degraded: 'off' } }))).toEqual([]);
    const strict = stackWith(heatmap, { lint: { degraded: 'error' } });
    expect(() => Testing.lint(strict)).toThrow('error degraded');
  });

  test('that is an error cannot be suppressed', () => {
    const props = { value: 'nope', suppress: { 'unknown-column': 'Trust me.' } };
    const stack = stackWith((board) => heatmap(board, props), {
      lint: { 'unknown-column': 'off' },
    });
    expect(reported(stack)).toContain('error unknown-column');
  });

  test('has a name that lint knows, whichever it is', () => {
    const folders = ['query', 'splunk', 'kibana', 'synth', 'layout'].map((name) => `lib/${name}`);
    const args = ['-rhoE', "code: '[a-z-]+'", '--exclude-dir=evaluate', '--exclude-dir=app'];
    const codes = execFileSync('grep', [...args, ...folders], { cwd: ROOT, encoding: 'utf8' });
    const names = new Set(codes.match(/(?<=')[a-z-]+(?=')/g));
    expect(names).toContain('degraded');
    expect([...names].filter((name) => !SYNTHESIS_CODES.includes(name))).toEqual([]);
  });
});

describe('one line in a loop', () => {
  const project = testProject();
  const loop = (add) => (app) => {
    for (const name of ['dev', 'prod']) {
      const stack = new DashboardStack(app, name, {
        targets: [Target.splunk({ sources: SOURCES })],
      });
      for (const id of SERVICES) add(new Dashboard(stack, id, { title: id }), id);
    }
  };

  test('gives one finding and one warning, each with a count', async () => {
    project.synth(loop((board, id) => heatmap(board, { title: id.padEnd(70, '.') + id })));
    const { stdout, stderr } = await project.dashform('lint', '*', '--skip-synth');
    expect(stdout).toMatch(/^warning long-title at \S+ \(dev\/basket\/heat, 1 of 3 constructs/);
    expect(stdout).toContain('0 errors, 1 warning.');
    expect(stderr.match(/degraded.*/g)).toEqual([expect.stringContaining('1 of 3')]);
    const json = await project.dashform('lint', '*', '--skip-synth', '--format', 'json');
    expect(JSON.parse(json.stdout).findings).toMatchObject([{ path: 'dev/basket/heat', count: 3 }]);
  });

  test('still reports each of its different problems', () => {
    const faulty = loop((board, id) => heatmap(board, { x: `${id}1`, value: `${id}2` }));
    expect(() => project.synth(faulty)).toThrow(/found 2 problems[^]*1 of 3[^]*1 of 3/);
  });
});
