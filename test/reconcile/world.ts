import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Dashboard, DashboardStack, EsqlQuery, KpiRow, Panel, Target } from 'dashform';
import { connect } from '../../lib/platforms';
import { startSandbox } from '../../lib/sandbox/server';
import { readOutput } from '../../lib/synth/output';
import { SOURCES } from '../support/compile';
import { testProject } from '../support/project';
import { scratchFolder } from '../support/scratch';
import { terraformIn } from './terraform';

export const TARGETS = {
  kibana: (props = {}) => Target.kibana(props),
  'saved objects': (props = {}) => Target.kibana({ version: '8.19', ...props }),
  splunk: (props = {}) => Target.splunk({ sources: SOURCES, ...props }),
};

/** A small dashboard. Its props are the dashboard's, and a few of its panels'. */
export function addBoard(stack, id, { warning = 5, note = 'Call us', extra = [], ...props } = {}) {
  const board = new Dashboard(stack, id, { title: `Board ${id}`, ...props });
  new KpiRow(board, 'headline').addKpi('errors', {
    title: 'Server errors',
    query: EsqlQuery.from('logs-web-*').stats({ total: 'COUNT(*)' }),
    value: 'total',
    thresholds: { warning, critical: 50 },
  });
  new Panel(board, 'note', { type: 'markdown', text: note });
  for (const name of extra) new Panel(board, name, { type: 'markdown', text: name });
  return board;
}

const isOld = (target) => target._toModel().version === '8.19';

const sandboxes = [];
afterEach(() => Promise.all(sandboxes.splice(0).map((sandbox) => sandbox.close())));

/** A project, its servers, and the ways in which people and programs act on them. */
export async function startWorld(targets, sandboxOptions = {}) {
  const folder = scratchFolder();
  const sandbox = await startSandbox({
    folder,
    kibanaVersion: targets.some(isOld) ? '8.19.0' : undefined,
    ...sandboxOptions,
    intercept(request, serve) {
      world.requests.push(request);
      return world.intercept?.(request, serve);
    },
  });
  sandboxes.push(sandbox);
  const project = testProject(sandbox.env);
  const output = join(project.cwd, 'cdktf.out/stacks/prod');

  /** Acts on the first target as somebody else would, unseen by `intercept` and `requests`. */
  async function aside(act) {
    const { intercept, requests } = world;
    Object.assign(world, { intercept: undefined, requests: [] });
    const { client } = await connect(readOutput(output).targets[0], sandbox.env);
    try {
      return await act(client);
    } finally {
      await client.close();
      Object.assign(world, { intercept, requests });
    }
  }

  const world = {
    ...project,
    sandbox,
    folder,
    requests: [],
    intercept: undefined,
    terraform: terraformIn(project.cwd, sandbox.env),
    aside,
    writes: () =>
      world.requests.filter(({ method, url }) => method !== 'GET' && !/_export/.test(url.pathname)),
    /** Synthesizes the stack `prod` with these dashboards, by id. */
    code(boards, stackProps = {}) {
      project.synth((app) => {
        const stack = new DashboardStack(app, 'prod', { targets, ...stackProps });
        for (const [id, props] of Object.entries(boards)) addBoard(stack, id, props);
      });
    },
    async run(...argv) {
      const result = await project.dashform(...argv, '--skip-synth');
      return { ...result, output: result.stdout + result.stderr };
    },
    json: async (...argv) => JSON.parse((await world.run(...argv, '--format', 'json')).stdout),
    /** The live content as text, or undefined. */
    live: (id) => aside(async (client) => JSON.stringify((await client.read(id))?.content)),
    /** Changes a live dashboard's text, and saves it under the id `as`. */
    edit: (id, change, as = id) =>
      aside(async (client) => {
        const content = JSON.parse(change(JSON.stringify((await client.read(id)).content)));
        await client.write(as, content, await client.read(as));
      }),
    remove: (id) => aside((client) => client.remove(id)),
    backups() {
      const backups = join(project.cwd, '.dashform/backups');
      return existsSync(backups) ? readdirSync(backups).map((name) => join(backups, name)) : [];
    },
    backedUp: () => world.backups().map((file) => readFileSync(file, 'utf8')),
  };
  return world;
}

/** The same three verbs for both ways to deploy. `plan` has status 2 if anything would change. */
export const ENGINES = {
  command: {
    plan: (world) => world.run('plan', '--detailed-exitcode'),
    apply: (world) => world.run('apply', '--auto-approve', '--prune'),
    destroy: (world) => world.run('destroy', '--auto-approve'),
  },
  provider: {
    plan: (world) => world.terraform({ dryRun: true }),
    apply: (world) => world.terraform(),
    destroy: (world) => world.terraform({ destroy: true }),
  },
};

export const isWrite = ({ method, url }) =>
  method === 'PUT' || (method === 'POST' && /\/views(\/[^/]+)?$/.test(url.pathname));

/** An intercept for a server that changes each payload that it is sent. */
export const rewriting = (change) => (request) => {
  if (!isWrite(request)) return;
  if (request.method === 'PUT') return void (request.body = change(request.body));
  const form = new URLSearchParams(request.body);
  form.set('eai:data', change(form.get('eai:data')));
  request.body = form.toString();
};

/** Adds an option that no release is known to add, to every markdown panel. */
export const withNovelDefault = (text) =>
  text.includes('novel')
    ? text
    : text.replace(/"(markdown|open_links_in_new_tab)":/g, '"novel":7,$&');

export const unstamped = (text) => text.replace(/(\\n)?Managed by dashform[^\]]*\]/g, '');

/** Takes from a stamp the fields that release 0.1.0 did not write. */
export const asFirstRelease = (text) =>
  text
    .replace(/ (project|via|also|ignores|borrows)=[^ \]]*/g, '')
    .replace(/(owner=\S*\/(\w+) [^\]]*?) stack=\2\b/g, '$1');

export const retitle = (text) => text.replace('Server errors', 'By hand');

/** A world in which the command has applied these dashboards. */
export async function deployed(boards, targets = [TARGETS.kibana()], sandboxOptions = {}) {
  const world = await startWorld(targets, sandboxOptions);
  world.code(boards);
  expect(await world.run('apply', '--auto-approve')).toMatchObject({ status: 0 });
  return world;
}
