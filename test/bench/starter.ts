import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { compare, time } from './measure';

const ROOT = join(__dirname, '../..');
export const DASHFORM = [process.execPath, join(ROOT, 'dist/lib/cli/main.js')];
export const TSX = [process.execPath, require.resolve('tsx/cli')];

/** Less than anyone takes to look at the page and type the next edit. */
const PAUSE_MS = 2000;

const EMPTY_APP = `import { App, TerraformStack } from 'cdktf';
const app = new App({ outdir: 'empty.out' });
new TerraformStack(app, 'empty');
app.synth();
`;

/** A project as `init` writes it, on the checkout's packages and with a tsx cache of its own. */
export async function starterIn(folder: string) {
  const [cwd, TMPDIR] = [join(folder, 'starter'), join(folder, 'tmp')];
  rmSync(cwd, { recursive: true, force: true });
  await time([...DASHFORM, 'init', cwd], { cwd: folder });
  for (const made of [TMPDIR, join(cwd, 'node_modules')]) mkdirSync(made, { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules/dashform'));
  writeFileSync(join(cwd, 'empty.ts'), EMPTY_APP);
  return { cwd, env: { TMPDIR } };
}

export async function coldPreview(folder: string) {
  const project = await starterIn(folder);
  return compare(
    9,
    () => time([...DASHFORM, 'preview', 'dev'], project),
    () => time([...TSX, 'empty.ts'], project),
  );
}

/** From writing a new title into a file until the page that holds it has been fetched. */
export async function saveToPage(folder: string) {
  const project = await starterIn(folder);
  const [node, ...args] = [...DASHFORM, 'preview', 'dev', '--watch', '--port', '0'];
  const env = { PATH: process.env.PATH, ...project.env };
  const child = spawn(node, args, { cwd: project.cwd, env, stdio: ['ignore', 'pipe', 'ignore'] });
  try {
    const [url] = /http:\S+\//.exec(String(await once(child.stdout, 'data')))!;
    const builds = (await fetch(`${url}builds`)).body!.getReader();
    const pageWith = async (title: string) => {
      for (let page = ''; !page.includes(`"title":"${title}"`);) {
        await builds.read();
        page = await (await fetch(url)).text();
        if (page.includes('"error":"')) throw new Error('The starter did not synthesize.');
      }
    };
    await pageWith('Web health');

    const file = join(project.cwd, 'dashboards/web.ts');
    const code = readFileSync(file, 'utf8');
    const save = async () => {
      const [title, start] = [`Saved at ${Date.now()}`, performance.now()];
      writeFileSync(file, code.replace('Web health', title));
      await pageWith(title);
      const seconds = (performance.now() - start) / 1000;
      // The floor must not share the processor with the next standby process.
      await sleep(PAUSE_MS);
      return { seconds };
    };
    await sleep(PAUSE_MS);
    const samples = await compare(9, save, () => time([...TSX, 'empty.ts'], project));
    await builds.cancel();
    return samples;
  } finally {
    child.kill();
  }
}
