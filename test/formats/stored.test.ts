import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { handlers } from '../../lib/terraform/provider/handlers';
import { refresh } from '../../lib/terraform/provider/lifecycle';
import { decodeState } from '../../lib/terraform/provider/state';
import { Workspace } from '../../lib/terraform/provider/workspace';
import { testProject } from '../support/project';
import { scratchFolder } from '../support/scratch';
import { closing } from '../support/servers';
import { fixedServers } from './servers';
import build from './stack';

const FIXTURES = join(__dirname, 'fixtures');
const TARGETS = ['kibana', 'older', 'splunk'];

/** What synthesis writes otherwise than a release, so that quiet buckets and JSON nulls count right. */
const CORRECTED = { '0.1.0': /^(query|search)$|fitting|endValue/ };

describe.each(readdirSync(FIXTURES))('what release %s stored', (release) => {
  const fixture = (name) => join(FIXTURES, release, `${name}.json`);
  let env, project, restored;

  /** Each dashboard's state, and what differs in it but for the corrections since that release. */
  const states = async (...command) => {
    const { stdout } = await project.dashform(...command, '--skip-synth', '--format', 'json');
    return JSON.parse(stdout).dashboards.map(({ target, state, changes }) => ({
      target,
      state,
      changes: changes.filter(({ field }) => !CORRECTED[release]?.test(field)),
    }));
  };
  const onlyCorrected = TARGETS.map((target) => ({
    target,
    state: release in CORRECTED ? 'changed in code' : 'in sync',
    changes: [],
  }));

  // The backups hold the dashboards as that release deployed them, stamps included.
  beforeEach(async () => {
    ({ env } = closing(await fixedServers(scratchFolder())));
    project = testProject(env);
    restored = await Promise.all(
      TARGETS.map((target) => project.dashform('restore', fixture(`backup-${target}`))),
    );
  });

  test('its backups are restored', () => {
    expect(restored).toMatchObject(
      TARGETS.map((target) => ({
        status: 0,
        stdout: expect.stringContaining(`Restored "checkout" on ${target}`),
      })),
    );
  });

  test('its stamps show the dashboards as ours and unedited', async () => {
    project.synth(build);
    expect(await states('drift')).toEqual(onlyCorrected);
    expect(await project.dashform('drift', '--skip-synth')).toMatchObject({ status: 0 });
  });

  test('its saved plan is carried out', async () => {
    expect(await project.dashform('apply', '--plan', fixture('plan'))).toMatchObject({ status: 0 });
    project.synth((app) => build(app, { critical: 80 }));
    expect(await states('plan')).toEqual(onlyCorrected);
  });

  test('its Terraform state is upgraded, and a refresh finds nothing changed', async () => {
    const call = { workspace: new Workspace(project.cwd, env), warn: jest.fn() };
    const { resources } = JSON.parse(readFileSync(fixture('state'), 'utf8'));
    expect(resources).toHaveLength(TARGETS.length);
    for (const { schema_version: version, attributes } of resources.map((r) => r.instances[0])) {
      const rawState = { json: Buffer.from(JSON.stringify(attributes)) };
      const { upgradedState } = await handlers.UpgradeResourceState({ version, rawState });
      const upgraded = decodeState(upgradedState);
      expect(upgraded).toMatchObject({ id: 'checkout', status: 'in sync' });
      expect((await refresh(upgraded, call)).state).toEqual(upgraded);
    }
    expect(call.warn).not.toHaveBeenCalled();
  });
});
