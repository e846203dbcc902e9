import { Dashboard, Panel } from 'dashform';
import { testServer } from '../support/servers';
import { startTeam, visitor } from './teams';
import { asFirstRelease, TARGETS } from './world';

describe.each(['kibana', 'splunk'])('ignoreChanges on %s', (platform) => {
  let team, there;

  /** Each panel is `[title, text]`, by id. */
  const code = (panels, ignoreChanges) => {
    const build = (stack) => {
      const board = new Dashboard(stack, 'a', { title: 'A', description: 'About', ignoreChanges });
      for (const [id, [title, text]] of Object.entries(panels)) {
        new Panel(board, id, { type: 'markdown', title, text });
      }
    };
    team.code({ prod: { targets: [TARGETS[platform]()], build } });
  };
  const deploy = async (...args) => {
    code(...args);
    expect(await team.deploy('command')).toMatchObject({ status: 0 });
  };
  const state = async () =>
    JSON.parse((await team.run('drift', '--format', 'json')).stdout).dashboards[0].state;
  const rewrite = (from, to) => there.edit('a', (text) => text.replaceAll(from, to));

  beforeEach(async () => {
    const { env } = await testServer();
    team = startTeam(env);
    there = visitor(env, { platform });
  });

  test.each([
    ['its id changes', { memo: ['Notes', 'n0'] }, ['memo › text']],
    ['it leaves the code', { other: ['Other', 'o0'] }, ['notes › text']],
    ['the entry is removed', { notes: ['Notes', 'n0'] }, []],
  ])("the server's text is backed up when %s", async (_, panels, ignoreChanges) => {
    await deploy({ notes: ['Notes', 'n0'] }, ['notes › text']);
    await rewrite('n0', 'By hand');
    await deploy(panels, ignoreChanges);
    expect(await there.live('a')).not.toContain('By hand');
    expect(team.backedUp()).toEqual([expect.stringContaining('By hand')]);
  });

  test('a panel with nothing ignored is removed without a backup', async () => {
    await deploy({ notes: ['Notes', 'n0'], other: ['Other', 'o0'] }, ['notes › text']);
    await deploy({ notes: ['Notes', 'n0'] }, ['notes › text']);
    expect(team.backups()).toEqual([]);
  });

  test.each([
    ['one', 'one-two'],
    ['one', 'one_text'],
  ])('the id %s does not cover %s', async (first, second) => {
    await deploy({ [first]: ['A', 'f0'], [second]: ['B', 's0'] }, [first]);
    await deploy({ [first]: ['A', 'f1'], [second]: ['B', 's1'] }, [first]);
    expect(await there.live('a')).toMatch(/^(?=.*f0)(?=.*s1)/);
  });

  test('a panel whose id is that of a setting does not take the setting with it', async () => {
    await deploy({ description: ['Notes', 'n0'] }, ['description']);
    await rewrite('About', 'By hand');
    expect(await state()).toBe('edited on the server');
  });

  test.each([
    ['after an edit to the first', ['n0'], false],
    ['after edits to both', ['n0', 'm0'], false],
    ['to a stamp of 0.1.0', ['n0', 'm0'], true],
  ])('a second entry beside another change is no drift, %s', async (_, edited, isOld) => {
    const panels = (text) => ({ notes: ['N', 'n0'], memo: ['M', 'm0'], other: ['O', text] });
    await deploy(panels('o0'), ['notes › text']);
    if (isOld) await there.edit('a', asFirstRelease);
    for (const text of edited) await rewrite(text, `${text} by hand`);
    code(panels('o1'), ['notes › text', 'memo › text']);
    expect(await state()).toBe('changed in code');

    await rewrite('About', 'By hand');
    expect(await state()).toBe('changed in both');
  });

  test('an edit outside the entries is drift, however the entries have changed', async () => {
    const panels = { notes: ['N', 'n0'], memo: ['M', 'm0'], other: ['O', 'o0'] };
    await deploy(panels, ['notes › text']);
    await rewrite('o0', 'By hand');
    code(panels, ['notes › text', 'memo › text']);
    expect(await state()).toBe('edited on the server');
  });
});

describe('a title covers its panel alone', () => {
  const TITLES = ['Latency', 'Latency > 500 ms', 'Latency.500 ms', 'Latency › text', 'v1.2', 'v1'];

  test.each(TITLES)('%s', async (ignored) => {
    const { env } = await testServer();
    const team = startTeam(env);
    const deploy = (version) => {
      const build = (stack) => {
        const board = new Dashboard(stack, 'a', { title: 'A', ignoreChanges: [ignored] });
        for (const [i, title] of TITLES.entries()) {
          new Panel(board, `p${i}`, { type: 'markdown', title, text: `${version} of p${i}` });
        }
      };
      team.code({ prod: { targets: [TARGETS.kibana()], build } });
      return team.deploy('command');
    };
    await deploy('old');
    await deploy('new');
    const live = await visitor(env, { platform: 'kibana' }).live('a');
    expect(live.match(/old of p\d/g)).toEqual([`old of p${TITLES.indexOf(ignored)}`]);
  });
});
