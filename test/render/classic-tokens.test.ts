import { importFile } from '../import/project';
import { scratchFolder } from '../support/scratch';
import { eventually, panel, startRenderer } from './renderer';

let renderer;
let shown;
beforeAll(async () => void (renderer = await startRenderer(scratchFolder())));
// Studio keeps its tokens in the address, where the next view would find them.
afterEach(() => shown.evaluate(() => history.replaceState(null, '', '/')));
afterAll(() => renderer.stop());

const HOSTS = {
  fields: [{ name: 'host' }, { name: 'team' }],
  columns: [
    ['web-01', 'web-02'],
    ['R&D #1', 'Ops'],
  ],
};

const table = (id, query, { attributes = '', handlers = '', rest = '' } = {}) =>
  `<table id="${id}"><search ${attributes}><query>${query}</query>${handlers}</search>${rest}</table>`;

/** Converts a classic form and shows it in Splunk's renderer. Every search gives `HOSTS`. */
async function show(inputs, tables, init = '') {
  const { view, definition } = await importFile(
    `<form><init>${init}</init><fieldset submitButton="false">${inputs}</fieldset>
      <row>${tables.map((one) => `<panel>${one}</panel>`).join('')}</row></form>`,
    'board.xml',
  );
  const rows = Object.fromEntries(Object.keys(definition.dataSources).map((id) => [id, HOSTS]));
  const { page, errors } = await renderer.open(view, rows);
  shown = page;
  const started = (start) =>
    page.evaluate(
      (text) =>
        window.searches
          .map(({ query }) => query.split('\n')[0])
          .filter((query) => query.startsWith(text)),
      start,
    );
  const input = (token) =>
    page.locator(`[data-input-id="input-${token}"], [data-input-id="input_${token}"]`);
  return {
    page,
    started,
    /** Waits until the last search that begins with the same word is this one. */
    async expectSearch(query) {
      const last = async () => (await started(query.split(' ')[0])).at(-1);
      await eventually(async () => expect([await last(), errors]).toEqual([query, []]));
    },
    async choose(token, label) {
      await input(token).locator('button').first().click();
      await page.locator('[data-test="option"]', { hasText: label }).click();
      await page.keyboard.press('Escape');
    },
    async type(token, text) {
      await input(token).locator('input').fill(text);
      await page.keyboard.press('Enter');
    },
    click: (id, text) => panel(page, id).getByText(text).click({ force: true }),
  };
}

test('a label, a condition and a time range follow their inputs', async () => {
  const board = await show(
    `<input type="time" token="time"><default><earliest>-4h</earliest><latest>now</latest></default>
      <change><eval token="span">round((relative_time(now(), $time.latest$) - relative_time(now(), earliest)) / $bins$)</eval></change></input>
    <input type="dropdown" token="unit"><choice value="1024">KB</choice><choice value="1048576">MB</choice><default>1024</default>
      <change><condition match="$value$ &gt; 2000"><set token="name">big $label$</set></condition>
        <condition><eval token="name">lower(label)</eval></condition></change></input>`,
    [table('sizes', 'sizes span=$span$ by=$unit$ as=$name|s$')],
    '<set token="bins">60</set>',
  );
  await board.expectSearch('sizes span=240 by=1024 as="kb"');
  await board.choose('unit', 'MB');
  await board.expectSearch('sizes span=240 by=1048576 as="big MB"');
});

test('inputs give what they gave: joined, quoted as a whole, empty, or looked up', async () => {
  const board = await show(
    `<input type="multiselect" token="not"><choice value="a">Alpha</choice><choice value="b">Beta</choice><choice value="c">Gamma</choice>
      <default>a,b</default><valuePrefix>x!=</valuePrefix><delimiter> AND </delimiter></input>
    <input type="text" token="words"><default/><prefix>note=</prefix></input>
    <input type="dropdown" token="more"><choice value="">None</choice><choice value="| head 1">First</choice><default/></input>
    <input type="dropdown" token="host"><search><query>hosts</query></search><fieldForValue>host</fieldForValue>
      <fieldForLabel>team</fieldForLabel><default>web-01</default><change><set token="team">$label$</set></change></input>`,
    [table('all', 'all $not$ $not|s$ [$words$] [$more$] $team$')],
  );
  await board.expectSearch('all x!=a AND x!=b "x!=a AND x!=b" [] [] R&D #1');
  await board.type('words', 'slow');
  await board.choose('more', 'First');
  await board.expectSearch('all x!=a AND x!=b "x!=a AND x!=b" [note=slow] [| head 1] R&D #1');
  expect(await board.started('| where')).toEqual(['| where tostring(host) == "web-01"']);
});

test('a search waits for a token that starts out as empty text, and no longer', async () => {
  const board = await show('<input type="text" token="words"><default/></input>', [
    table('only', 'only [$words$]'),
  ]);
  await board.expectSearch('only []');
});

test('a search that writes runs only while its gate is open', async () => {
  const write = 'save | outputlookup hosts.csv';
  const board = await show(
    `<input type="checkbox" token="go"><choice value="yes">Run it</choice></input>
    <input type="text" token="stop"/><input type="text" token="tag"><default>a</default></input>`,
    [
      table('save', `${write} $tag$`, { attributes: 'depends="$go$" rejects="$stop$"' }),
      table('other', 'other $tag$'),
    ],
  );
  const retag = async (tag) => {
    await board.type('tag', tag);
    await board.expectSearch(`other ${tag}`);
  };
  await retag('b');
  await board.choose('go', 'Run it');
  await board.expectSearch(`${write} b`);
  await board.choose('go', 'Run it');
  await retag('c');
  await board.type('stop', 'now');
  await board.choose('go', 'Run it');
  await retag('d');
  expect(await board.started('save')).toHaveLength(1);
});

test('a search that writes does not start with a value that closes its gate', async () => {
  const board = await show(
    `<input type="dropdown" token="env"><choice value="test">Test</choice><choice value="prod">Prod</choice><default>test</default><change>
      <condition value="test"><set token="safe">1</set></condition><condition><unset token="safe"/></condition></change></input>`,
    [
      table('save', 'save $env$ | outputlookup x', { attributes: 'depends="$safe$"' }),
      table('other', 'other $env$'),
    ],
  );
  await board.expectSearch('save test | outputlookup x');
  await board.choose('env', 'Prod');
  await board.expectSearch('other prod');
  await board.choose('env', 'Test');
  await board.expectSearch('other test');
  expect(await board.started('save prod')).toEqual([]);
});

test('a checkbox that starts out ticked can be cleared', async () => {
  const board = await show(
    `<input type="checkbox" token="bots"><choice value="no">No bots</choice><default>no</default><change>
      <condition value="no"><set token="filter">bot=0</set></condition><condition><set token="filter">*</set></condition></change></input>`,
    [table('hits', 'hits $filter$')],
  );
  await board.expectSearch('hits bot=0');
  await board.choose('bots', 'No bots');
  await board.expectSearch('hits *');
});

test("a search's results start the next one, and a start value holds until then", async () => {
  const handlers = `<progress><unset token="top"/></progress>
    <done><eval token="top">upper($result.host$) . " of " . $job.resultCount$</eval></done>`;
  const board = await show(
    '<input type="text" token="index"/>',
    [table('first', 'first $index$', { handlers }), table('second', 'second $top$')],
    '<set token="top">nobody</set>',
  );
  await board.expectSearch('second nobody');
  await board.type('index', 'web');
  await board.expectSearch('second WEB-01 of 2');
});

test('a token that clicks and an input both set holds what was set last', async () => {
  const rest = `<drilldown><condition field="team"><eval token="who">"team=" . lower($click.value2$)</eval></condition>
    <condition><set token="who">host=$row.host$</set></condition></drilldown>`;
  const board = await show(
    `<input type="dropdown" token="env"><choice value="prod">Prod</choice><choice value="test">Test</choice><default>prod</default>
      <change><set token="who">env=$value$</set></change></input>`,
    [table('hosts', 'hosts', { rest }), table('detail', 'detail $who$')],
  );
  await board.expectSearch('detail env=prod');
  await board.click('hosts', 'Ops');
  await board.expectSearch('detail team=ops');
  await board.choose('env', 'Test');
  await board.expectSearch('detail env=test');
  await board.click('hosts', 'web-01');
  await board.expectSearch('detail host=web-01');
});

test('a link is followed with its tokens encoded, and a new choice clears the click', async () => {
  const rest = `<drilldown><set token="picked">host=$row.host$</set>
    <link>../ops/team?title=Our team&amp;form.team=$row.team$&amp;q=$picked$</link></drilldown>`;
  const board = await show(
    `<input type="text" token="index"><default>web</default><change><unset token="picked"/></change></input>`,
    [table('hosts', 'hosts $index$', { rest }), table('detail', 'detail $index$ $picked$')],
  );
  await board.click('hosts', 'web-01');
  await board.expectSearch('detail web host=web-01');
  expect(await board.page.evaluate(() => window.links)).toEqual([
    '/app/ops/team?title=Our%20team&form.team=R%26D%20%231&q=host%3Dweb-01',
  ]);
  await board.type('index', 'db');
  await board.expectSearch('hosts db');
  await board.type('index', 'mail');
  await board.expectSearch('hosts mail');
  expect(await board.started('detail mail')).toEqual([]);
});
