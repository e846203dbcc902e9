import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DashboardStack } from 'dashform';
import { targetSchema } from '../../lib/model/target';
import { connect } from '../../lib/platforms';
import { testProject } from '../support/project';
import { terraformIn } from './terraform';
import { addBoard } from './world';

/** The same server as `url`, under an address that no comparison of text would match. */
export const respelt = (url) => url.replace('127.0.0.1', 'localhost');

/** A project with files of its own and any number of stacks. `env` may be changed between runs. */
export function startTeam(variables, { name = 'dashboards', config = { projectId: 'ours' } } = {}) {
  const env = { ...variables };
  const project = testProject(env);
  const terraform = terraformIn(project.cwd, env);
  const backups = join(project.cwd, '.dashform/backups');
  const team = {
    cwd: project.cwd,
    env,
    name,
    config,
    terraform,
    /** Synthesizes these stacks. Each has its props, and `boards` by id. */
    code(stacks) {
      writeFileSync(join(project.cwd, 'package.json'), JSON.stringify({ name: team.name }));
      writeFileSync(join(project.cwd, 'cdktf.json'), JSON.stringify(team.config));
      const cwd = jest.spyOn(process, 'cwd').mockReturnValue(project.cwd);
      try {
        project.synth((app) => {
          for (const [id, { boards, build, ...props }] of Object.entries(stacks)) {
            const stack = new DashboardStack(app, id, props);
            for (const entry of Object.entries(boards ?? {})) addBoard(stack, ...entry);
            build?.(stack);
          }
        });
      } finally {
        cwd.mockRestore();
      }
    },
    async run(...argv) {
      const skip = argv[0] === 'restore' ? [] : ['--skip-synth'];
      const result = await project.dashform(...argv, ...skip);
      return { ...result, output: result.stdout + result.stderr };
    },
    /** Deploys one stack with the command or the provider. */
    deploy: (engine, stack = 'prod', options = {}) =>
      engine === 'command'
        ? team.run('apply', stack, '--auto-approve', '--prune')
        : terraform({ stack, ...options }),
    backups: () => (existsSync(backups) ? readdirSync(backups).map((f) => join(backups, f)) : []),
    backedUp: () => team.backups().map((file) => readFileSync(file, 'utf8')),
  };
  return team;
}

/** What people do on a server, in one space or app. */
export function visitor(env, target) {
  const using = async (act) => {
    const { client } = await connect(targetSchema.parse(target), env);
    return act(client).finally(() => client.close());
  };
  return {
    using,
    ids: () => using(async (client) => (await client.list()).map(({ liveId }) => liveId).sort()),
    /** The live content as text, or undefined. */
    live: (id) => using(async (client) => JSON.stringify((await client.read(id))?.content)),
    edit: (id, change) =>
      using(async (client) => {
        const live = await client.read(id);
        await client.write(id, JSON.parse(change(JSON.stringify(live.content))), live);
      }),
    remove: (id) => using((client) => client.remove(id)),
  };
}
