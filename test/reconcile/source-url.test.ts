import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { backupFile } from '../../lib/reconcile/backup';
import { packDocument } from '../../lib/terraform/document-attribute';
import { handlers } from '../../lib/terraform/provider/handlers';
import { decodeState } from '../../lib/terraform/provider/state';
import { compileBoard } from '../support/compile';
import { ENGINES, startWorld, TARGETS } from './world';

const CLEAN = 'https://git.example/x.git';
const SECRET = 'https://ci:c4nary@git.example/x.git';

const withSecret = (text) => text.replaceAll('git.example', 'ci:c4nary@git.example');

/** The text of every file below a folder. */
const textBelow = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'))
    .join();

/** Repeats the latest write of content with a token in its stamp, as release 0.1.0 sent it. */
async function leakToken(world, change = (text) => text) {
  const { method, url, headers, body } = world.writes().findLast((w) => /git\.ex/.test(w.body));
  const isSplunk = url.pathname.endsWith('/views');
  const response = await fetch(
    `${world.sandbox.url}${url.pathname}${isSplunk ? '/a' : ''}${url.search.replace('false', 'true')}`,
    {
      method,
      headers: { 'kbn-xsrf': 'true', 'content-type': headers['content-type'] },
      body: change(withSecret(body.replace('name=a&', ''))),
    },
  );
  expect(response.ok).toBe(true);
  expect(textBelow(world.folder)).toContain('c4nary');
}

describe.each(Object.keys(TARGETS))('a token in sourceUrl, on %s', (platform) => {
  async function deployed(engine = ENGINES.command) {
    const world = await startWorld([TARGETS[platform]()]);
    world.code({ a: {} }, { sourceUrl: SECRET });
    await engine.apply(world);
    return world;
  }

  test('reaches neither the server nor a file', async () => {
    const world = await deployed();
    expect(await world.live('a')).toContain(CLEAN);
    expect(textBelow(world.folder) + textBelow(world.cwd)).not.toContain('c4nary');
  });

  test.each(Object.keys(ENGINES))(
    'is taken out of an old stamp by the %s, unseen',
    async (name) => {
      const world = await deployed(ENGINES[name]);
      await leakToken(world);
      expect(await world.run('drift')).toMatchObject({ status: 0 });
      const plan = await world.run('plan', '--out', 'saved.json');
      expect(plan.output).toContain('https://***@git.example');
      const apply = await ENGINES[name].apply(world);
      expect(apply.status).toBe(0);
      const kept = textBelow(world.folder) + textBelow(world.cwd);
      expect(plan.output + apply.output + kept).not.toContain('c4nary');
    },
  );

  test('stays out of a backup, and an old backup does not bring it back', async () => {
    const world = await deployed();
    await leakToken(world, (text) => text.replace(/Server([ +])errors/, 'Edited'));
    await ENGINES.command.apply(world);
    const [file] = world.backups();
    expect(world.backedUp()).toEqual([expect.stringContaining('Edited')]);
    expect(textBelow(world.cwd)).not.toContain('c4nary');

    const old = JSON.stringify(backupFile.read(file)).replaceAll('***@', 'ci:c4nary@');
    backupFile.write(file, JSON.parse(old));
    expect(await world.dashform('restore', file)).toMatchObject({ status: 0 });
    expect(await world.live('a')).toContain('Edited');
    expect(textBelow(world.folder)).not.toContain('c4nary');
  });
});

test("a token in Terraform's state is masked as the state is opened", async () => {
  const [document] = compileBoard(() => {}).documents;
  const old = {
    id: 'board',
    document: packDocument({ ...document, sourceUrl: SECRET }),
    definition: JSON.stringify({ sourceUrl: SECRET }),
  };
  const json = Buffer.from(JSON.stringify(old));
  const { upgradedState } = await handlers.UpgradeResourceState({ rawState: { json } });
  const state = decodeState(upgradedState);
  expect(JSON.parse(state.document).sourceUrl).toBe('https://***@git.example/x.git');
  expect(JSON.stringify(state)).not.toContain('c4nary');
});
