import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startSandbox } from '../../lib/sandbox/server';
import { selfSignedCertificate } from '../../lib/terraform/provider/certificate';
import { openEditor, writeProject } from './editor';
import { writeEvents } from './events';
import { compare, REPORT_MEMORY, time } from './measure';
import { againstRival, WITHOUT_RIVAL } from './rival';
import { coldPreview, saveToPage } from './starter';

const ROOT = join(__dirname, '../..');
const LATENCY = 20;

/** Inside the checkout, where `dashform` resolves to the build. */
const cwd = join(ROOT, '.dashform/bench');

const node = (args, options = {}) => time([process.execPath, ...args], { cwd, ...options });
const script = (name, env = {}) => node([...REPORT_MEMORY, join(__dirname, name)], { env });
const dashform = (args, env = {}) => node([join(ROOT, 'dist/lib/cli/main.js'), ...args], { env });
const typecheck = (panels) =>
  node([require.resolve('typescript/bin/tsc'), '-p', writeProject(cwd, panels)]);
const bareNode = () => node(['-e', '0']);

async function withSandbox(options, work) {
  const sandbox = await startSandbox({ folder: join(cwd, 'sandbox'), ...options });
  return work(sandbox).finally(() => sandbox.close());
}

/** Times a command, and then a bare client that repeats those of its requests that `keep` takes. */
function againstReplay(args, { keep = () => true, prepare = () => {} }) {
  let recorded;
  const intercept = ({ method, url, headers, body }) => {
    const path = url.pathname + url.search;
    const id = /service-\d+/.exec(path)?.[0] ?? /^name=(service-\d+)/.exec(body)?.[1];
    if (!keep(id)) return;
    const server = recorded[Number(path.startsWith('/services'))];
    (server[id ?? path] ??= []).push({ method, path, headers, body: body || undefined });
  };
  const ours = () => {
    recorded = [{}, {}];
    prepare();
    return withSandbox({ latency: LATENCY, intercept }, ({ env }) => dashform(args, env));
  };
  const floor = () => {
    writeFileSync(join(cwd, 'requests.json'), JSON.stringify(recorded.map(Object.values)));
    prepare();
    return withSandbox({ latency: LATENCY }, ({ url }) =>
      node([join(__dirname, 'bare-client.js'), url, 'requests.json']),
    );
  };
  return compare(3, ours, floor);
}

/** The whole command, on a dashboard of 20 panels that has been synthesized. */
async function previewOfEvents(count: number) {
  const [file, env] = [`${count}.ndjson`, { CDKTF_OUTDIR: 'events.out' }];
  await script('events-app.js', env);
  writeEvents(join(cwd, file), count);
  const command = [join(ROOT, 'dist/lib/cli/main.js'), 'preview', '--skip-synth', '--events', file];
  return () => node([...REPORT_MEMORY, ...command], { env });
}

const emptySandbox = () => rmSync(join(cwd, 'sandbox'), { recursive: true, force: true });

/** In this order, as each leaves what the next needs. `most` is a multiple of the floor. */
const BENCHMARKS = {
  watch: { most: 0.4, run: () => saveToPage(cwd) },
  preview: { most: 1.4, run: () => coldPreview(cwd) },
  synth: {
    most: 4,
    megabytes: 300,
    run: () =>
      compare(
        5,
        () => script('fleet.js'),
        () => script('bare-app.js'),
      ),
  },
  stacks: {
    most: 2,
    run: () =>
      compare(
        3,
        () => script('fleet.js', { STACKS: 'dev,staging,prod', CDKTF_OUTDIR: 'three.out' }),
        () => script('fleet.js', { STACKS: 'dev', CDKTF_OUTDIR: 'one.out' }),
      ),
  },
  rival: { most: 0.2, skipped: WITHOUT_RIVAL, run: () => againstRival(cwd) },
  apply: {
    most: 1.5,
    run: () =>
      againstReplay(['apply', '--skip-synth', '--auto-approve'], { prepare: emptySandbox }),
  },
  drift: { most: 1.4, run: () => againstReplay(['drift', '--skip-synth'], { keep: Boolean }) },
  terraform: {
    most: 2,
    run: () =>
      withSandbox({}, async ({ env }) => {
        const stacks = ['cdktf.out/stacks/fleet', 'bare.out/stacks/bare'];
        const terraform = (stack, ...args) =>
          time(['terraform', ...args], { cwd: join(cwd, stack), env });
        for (const stack of stacks) {
          await terraform(stack, 'init');
          await terraform(stack, 'apply', '-auto-approve');
        }
        const [ours, floor] = stacks.map(
          (stack) => () => terraform(stack, 'plan', '-detailed-exitcode'),
        );
        return compare(3, ours, floor);
      }),
  },
  help: { most: 3, run: () => compare(15, () => dashform(['--help']), bareNode) },
  handshake: {
    most: 6,
    run() {
      const options = {
        env: { PLUGIN_CLIENT_CERT: selfSignedCertificate().pem, TMPDIR: cwd },
        untilOutput: true,
      };
      return compare(
        15,
        () => node([join(ROOT, 'dist/lib/terraform/provider/main.js')], options),
        bareNode,
      );
    },
  },
  tsc: {
    most: 2,
    run: () =>
      compare(
        5,
        () => typecheck(50),
        () => typecheck(1),
      ),
  },
  completion: { most: 2, run: () => compare(15, openEditor(cwd, 50), openEditor(cwd, 1)) },
  events: {
    most: 4.4,
    seconds: 10,
    megabytes: 1000,
    run: async () => compare(3, await previewOfEvents(100_000), await previewOfEvents(25_000)),
  },
  scale: {
    most: 11,
    megabytes: 1500,
    run: () =>
      compare(
        1,
        () => script('fleet.js', { DASHBOARDS: '2000', CDKTF_OUTDIR: 'large.out' }),
        () => script('fleet.js'),
      ),
  },
};

async function main(names: string[]) {
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, 'cdktf.json'), '{}');
  if (names.length === 0 || names.some((name) => ['apply', 'drift', 'terraform'].includes(name))) {
    await script('fleet.js');
    await script('bare-app.js');
    await withSandbox({}, ({ env }) => dashform(['apply', '--skip-synth', '--auto-approve'], env));
  }

  for (const [name, { most, seconds, megabytes, skipped, run }] of Object.entries(BENCHMARKS)) {
    if (names.length > 0 && !names.includes(name)) continue;
    if (skipped) {
      console.log(`SKIP   ${name.padEnd(10)} ${skipped}`);
      continue;
    }
    const [ours, floor] = await run();
    const ratio = ours.seconds / floor.seconds;
    const memory = megabytes ? `, ${Math.round(ours.megabytes)} MB (at most ${megabytes})` : '';
    const isMet = ratio <= most && !(ours.seconds > seconds) && !(ours.megabytes > megabytes);
    const times = `${ours.seconds.toFixed(3)} s${seconds ? ` (at most ${seconds})` : ''} against ${floor.seconds.toFixed(3)} s`;
    console.log(
      `${isMet ? 'met   ' : 'MISSED'} ${name.padEnd(10)} ${times}: ${ratio.toFixed(2)} times (at most ${most})${memory}`,
    );
    if (!isMet) process.exitCode = 1;
  }
}

void main(process.argv.slice(2));
