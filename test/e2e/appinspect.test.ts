import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Dashboard, DashboardStack, Panel, Target } from 'dashform';
import { extract } from 'tar';
import { addDashboards } from '../../stacks/dashboards';
import { environments } from '../../stacks/environments';
import { describeWith } from '../support/needs';
import { testProject } from '../support/project';
import { PYTHON_HOME } from '../support/tools';

/** Runs the checks for Splunk Cloud without the network, and returns those that object. */
function inspect(app, cwd) {
  const report = join(cwd, 'report.json');
  const { stderr } = spawnSync(
    join(PYTHON_HOME, 'bin/splunk-appinspect'),
    [
      ...['inspect', app, '--included-tags', 'cloud', '--output-file', report],
      ...['--skip-trusted-libraries-update', '--trusted-libraries-cache-dir', join(cwd, 'cache')],
    ],
    { cwd, encoding: 'utf8' },
  );
  expect(stderr).not.toContain('Traceback');
  const checks = JSON.parse(readFileSync(report, 'utf8')).reports[0].groups.flatMap(
    (group) => group.checks,
  );
  // The one check that is skipped reads app.manifest, which an app need not have.
  return checks
    .filter(({ name, result }) => name !== 'check_for_valid_package_id' || result !== 'skipped')
    .filter(({ result }) => !['success', 'not_applicable'].includes(result))
    .map(({ name, result, messages }) => [name, result, ...messages.map(({ message }) => message)]);
}

async function exported(build, prepare = () => []) {
  const project = testProject();
  project.synth(build);
  const flags = ['--target', 'splunk', '--app', 'ops', ...prepare(project.cwd)];
  expect(await project.dashform('export', '--skip-synth', ...flags)).toMatchObject({ status: 0 });
  return [join(project.cwd, '.dashform/export/prod-splunk.spl'), project.cwd];
}

const examples = (app) =>
  addDashboards(
    new DashboardStack(app, 'prod', { targets: environments.prod.targets }),
    environments.prod,
  );

describeWith('python')("Splunk's AppInspect", () => {
  test('has no failure and no warning for the examples', async () => {
    expect(inspect(...(await exported(examples)))).toEqual([]);
  });

  test('has none for an app that all can see and edit, with a custom visualization', async () => {
    const build = (app) => {
      const targets = [Target.splunk({ app: 'ops', sharing: 'global', writeRoles: ['*'] })];
      const board = new Dashboard(new DashboardStack(app, 'prod', { targets }), 'a', {
        title: 'A',
      });
      new Panel(board, 'ring', { type: 'splunk.custom', visualization: 'ops.ring' });
    };
    const withRing = (cwd) => {
      mkdirSync(join(cwd, 'ring'));
      for (const file of ['visualization.js', '.env']) writeFileSync(join(cwd, 'ring', file), ';');
      return ['--visualization', 'ring'];
    };
    expect(inspect(...(await exported(build, withRing)))).toEqual([]);
  });

  test('does fail an app that breaks its rules', async () => {
    const [file, cwd] = await exported(examples);
    extract({ file, cwd, sync: true });
    cpSync(join(cwd, 'ops/default'), join(cwd, 'ops/local'), { recursive: true });
    expect(inspect(join(cwd, 'ops'), cwd).map(([, result]) => result)).toContain('failure');
  });
});
