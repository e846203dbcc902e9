import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { readOutput } from '../../lib/synth/output';
import { ROOT } from '../support/needs';
import { testProject } from '../support/project';

/** A project with these files, in which `dashform import` can run and its result can synthesize. */
export function importProject(files = {}, env = {}) {
  const project = testProject(env);
  const path = (...names) => join(project.cwd, ...names);
  symlinkSync(join(ROOT, 'node_modules'), path('node_modules'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    const isText = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(path(name), isText ? content : JSON.stringify(content, null, 2));
  }
  return {
    path,
    dashform: project.dashform,
    import: (...argv) => project.dashform('import', ...argv, '--out', 'out'),
    written: () => (existsSync(path('out')) ? readdirSync(path('out')).sort() : []),
    code: (name) => readFileSync(path('out', name), 'utf8'),
    /** Runs the generated app, and returns what it synthesized. */
    synth(out = 'out', stack = 'imported') {
      process.env.CDKTF_OUTDIR = path('cdktf.out');
      try {
        jest.requireActual(path(out, 'main.ts'));
      } finally {
        delete process.env.CDKTF_OUTDIR;
      }
      return readOutput(path('cdktf.out/stacks', stack));
    },
  };
}

/** Imports one file and synthesizes the result. Throws if the import fails. */
export async function importFile(content, name = 'board.json') {
  const project = importProject({ [name]: content });
  const { status, stdout, stderr } = await project.import(name, '--format', 'json');
  if (status !== 0) throw new Error(stderr);
  const [report] = JSON.parse(stdout).dashboards;
  const { documents, targets, diagnostics } = project.synth();
  const on = (platform) => {
    const document = documents.find(({ target }) => target.platform === platform);
    return document && JSON.parse(JSON.stringify(document.content));
  };
  return {
    ...report,
    code: project.code(`${report.id}.ts`),
    liveId: documents[0].liveId,
    targets,
    diagnostics,
    view: on('splunk'),
    definition: on('splunk')?.definition,
    kibana: on('kibana'),
  };
}

/** What the command says of a file that it refuses. */
export async function refusalOf(content, name = 'board.json') {
  const project = importProject({ [name]: content });
  const { status, stderr } = await project.import(name);
  expect({ status, written: project.written() }).toEqual({ status: 1, written: [] });
  return stderr;
}

/** A Studio definition with one tab. Each panel is `[visualization, position]`. */
export function studio(panels, { page = {}, layout = {}, ...rest } = {}) {
  const entries = Object.entries(panels);
  const structure = entries.map(([item, [, position]], i) => ({
    item,
    type: position?.from ? 'line' : 'block',
    position: position ?? { x: 7, y: 7 + 300 * i, w: 400, h: 250 },
  }));
  return {
    title: 'Board',
    description: '',
    inputs: {},
    dataSources: {},
    visualizations: Object.fromEntries(entries.map(([id, [json]]) => [id, json])),
    layout: {
      globalInputs: Object.keys(rest.inputs ?? {}),
      tabs: { items: [{ layoutId: 'layout_1', label: 'New tab' }] },
      layoutDefinitions: { layout_1: { type: 'absolute', options: {}, structure, ...page } },
      ...layout,
    },
    ...rest,
  };
}

export const note = (markdown = 'Hello') => ({ type: 'splunk.markdown', options: { markdown } });
