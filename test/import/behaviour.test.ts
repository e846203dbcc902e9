import { importFile, importProject } from './project';

const search = (query, attributes = '', handlers = '') =>
  `<search ${attributes}><query>${query}</query>${handlers}</search>`;
const table = (id, content) => `<panel><table id="${id}">${content}</table></panel>`;
const form = (head, ...panels) => `<form>${head}<row>${panels.join('\n')}</row></form>`;
const inputs = (xml) => `<fieldset submitButton="false">${xml}</fieldset>`;
const GO = inputs('<input type="checkbox" token="go"><choice value="yes">Run</choice></input>');

async function convert(xml) {
  const imported = await importFile(xml, 'board.xml');
  const { visualizations, dataSources } = imported.definition;
  const sourceOf = (id) => dataSources[visualizations[id].dataSources.primary];
  return { ...imported, sourceOf, queryOf: (id) => sourceOf(id).options.query };
}

describe('the report', () => {
  const VIEW = form(
    '',
    table('same', search('index=a')),
    table('other', `${search('index=a')}<option name="novel">1</option>`),
    table(
      'waits',
      search('index=$from_script$', 'id="base"', '<done><set token="n">$result.n$</set></done>'),
    ),
    table('follows', search('index=b | head $n$')),
    '<panel depends="$never$"><html>Hidden for good</html></panel>',
    '<panel ref="elsewhere"/>',
  );

  test('sorts every panel by what it will do, and counts those that were left out', async () => {
    const { outcomes, findings } = await convert(VIEW);
    expect(outcomes).toEqual({
      asBefore: ['same', 'text'],
      changed: ['other'],
      willNotRun: ['waits', 'follows'],
      leftOut: ['elsewhere'],
    });
    expect(findings[0]).toMatchObject({ subject: '$from_script$', panels: ['waits', 'follows'] });
  });

  test('leads with those counts, and gives equal notes once, the worst first', async () => {
    const { stdout } = await importProject({ 'in/a.xml': VIEW, 'in/b.xml': VIEW }).import('in');
    expect(stdout.split('\n').slice(0, 12)).toEqual([
      'Imported 2 dashboards. Of 12 panels:',
      '   4 will run as before',
      '   2 changed',
      '   4 will not run',
      '   2 left out',
      'In the code: 10 of 12 panels typed (83%).',
      '',
      'Will not run',
      '  A panel waits for a token that only a script or a link can have set (4 panels).',
      '    in/a.xml:3: $from_script$',
      '    in/b.xml:3: $from_script$',
      '',
    ]);
    expect(stdout).toMatch(/\nLeft out\n[^]*\nChanged\n[^]*\nGood to know\n/);
  });
});

describe('a search that writes', () => {
  const WRITE = 'index=web | outputlookup hosts.csv';

  test('keeps its gate, without an expression', async () => {
    const { queryOf, definition, outcomes } = await convert(
      form(GO, table('save', search(WRITE, 'depends="$go$"'))),
    );
    expect(queryOf('save')).toBe(`${WRITE}\n\`\`\` waits for $go|u$ \`\`\``);
    expect([definition.expressions, outcomes.asBefore]).toEqual([undefined, ['save']]);
  });

  test('keeps it as a report, as a bare post-process search, and with no panel', async () => {
    const { sourceOf, queryOf, definition } = await convert(
      form(
        GO + search(WRITE, 'id="unseen" depends="$go$"') + search('index=a', 'id="base"'),
        table('report', '<search ref="Save hosts" depends="$go$"/>'),
        table('chained', '<search base="base" depends="$go$"/>'),
      ),
    );
    const [, name] = /^\$eval:(\w+)\$$/.exec(sourceOf('report').options.ref);
    expect(definition.expressions.eval[name].value).toBe('$count([$go|s$]) > 0 ? "Save hosts"');
    expect(queryOf('chained')).toContain('$go|u$');
    expect(definition.dataSources.ds_unseen.options).toMatchObject({
      query: expect.stringContaining('$go|u$'),
      enableSmartSources: true,
    });
  });

  test.each([
    [
      'what stops it cannot be computed',
      'rejects="$stop$"',
      '',
      '<eval token="stop">md5(value)</eval>',
    ],
    [
      'it closes its own gate',
      'depends="$run$"',
      '<done><unset token="run"/></done>',
      '<set token="run">1</set>',
    ],
  ])('is held back if %s', async (_why, gate, handlers, change) => {
    const head = inputs(`<input type="text" token="note"><change>${change}</change></input>`);
    const { queryOf, outcomes, notes } = await convert(
      form(head, table('save', search(WRITE, gate, handlers))),
    );
    expect(queryOf('save')).toContain('$allow_writing|u$');
    expect([outcomes.willNotRun, notes[0]]).toEqual([
      ['save'],
      expect.stringContaining('held back'),
    ]);
  });

  test('says that it is held back even if its panel is hidden', async () => {
    const save = search(WRITE, 'depends="$go$"', '<done><unset token="go"/></done>');
    const head = inputs(
      '<input type="text" token="x"><change><set token="go">1</set></change></input>',
    );
    const { notes } = await convert(
      form(head, `<panel depends="$never$"><table>${save}</table></panel>`),
    );
    expect(notes[0]).toContain('held back');
  });
});

test('a circle of searches and tokens is reported, and the start value keeps it running', async () => {
  const done = (token) => `<done><set token="${token}">$result.n$</set></done>`;
  const { definition, outcomes, findings } = await convert(
    form(
      '<init><set token="b">5</set></init>',
      table('one', search('index=a | head $b$', '', done('a'))),
      table('two', search('index=a | head $a$', '', done('b'))),
    ),
  );
  expect(definition.defaults.tokens.default).toEqual({ b: { value: '5' } });
  expect(outcomes.changed).toEqual(['one', 'two']);
  expect(findings[0].subject).toBe(
    '$b$ needs the search in line 2 needs $a$ needs the search in line 1 needs $b$',
  );
});

test("a link's tokens are encoded unless it says otherwise, and its address starts at the root", async () => {
  const link = (field, address) =>
    `<condition field="${field}"><link>${address}</link></condition>`;
  const links =
    link('team', 'team?form.team=$row.team$&amp;q=$row.team|s$') + link('url', '$row.url|n$');
  const { definition } = await convert(
    form('', table('teams', `${search('index=a')}<drilldown>${links}</drilldown>`)),
  );
  expect(definition.visualizations.teams.eventHandlers.map(({ options }) => options)).toMatchObject(
    [
      {
        fields: ['team'],
        url: '/app/$env:app|u$/team?form.team=$row.team.value|u$&q=$row.team.value|s|u$',
      },
      { fields: ['url'], url: '$row.url.value|n$' },
    ],
  );
});

test('tokens and functions that double at each step stay small, and odd names stay names', async () => {
  const steps = Array.from(
    { length: 40 },
    (_, i) => `<set token="t${i + 1}">$t${i}$-$t${i}$</set>`,
  );
  const again =
    '<eval token="__proto__">if(isnull($__proto__$), t0, $__proto__$ . $__proto__$)</eval>';
  const nested = `<eval token="deep">${'coalesce('.repeat(60)}t0${', 1)'.repeat(60)}</eval>`;
  const { code, notes, definition } = await convert(
    form(
      `<init><set token="t0">a</set>${steps.join('')}${again.repeat(30)}${nested}</init>`,
      table('a', search('index=a $t40$ $__proto__$')),
    ),
  );
  expect(code.length).toBeLessThan(50_000);
  expect(notes[0]).toContain('an expression of this length');
  expect(Object.values(definition.expressions.eval).map(({ name }) => name)).toContain('__proto__');
});

test('a plain input is a portable one, with the same choices and default', async () => {
  const choices = '<choice value="*">Any</choice><choice>prod</choice><default>prod</default>';
  const { code, definition } = await convert(
    form(
      inputs(`<input type="dropdown" token="env">${choices}</input>`),
      table('a', search('index=$env$')),
    ),
  );
  expect(code).toContain("new Input(board, 'env', {\n    type: 'dropdown'");
  expect(definition.inputs.input_env.options).toEqual({
    token: 'env',
    defaultValue: 'prod',
    items: [
      { label: 'Any', value: '*' },
      { label: 'prod', value: 'prod' },
    ],
  });
});

test('tokens that the view did not quote are told of once, and synthesis stays quiet', async () => {
  const { notes, warnings, diagnostics } = await convert(
    form(inputs('<input type="text" token="user"/>'), table('a', search('index=a user=$user$'))),
  );
  expect([warnings, diagnostics]).toEqual([[], []]);
  expect(notes).toEqual([expect.stringContaining('suppresses the warning unquoted-token')]);
});

test('the code says the time range and the click on a panel once, in its own words', async () => {
  const range = (earliest, latest) => `<earliest>${earliest}</earliest><latest>${latest}</latest>`;
  const tables = (times) => ['a', 'b'].map((id) => table(id, search(`index=${id}`, '', times)));
  const fixed = await convert(
    form('', ...tables(range('-4h', 'now')), '<panel><html>Hi</html></panel>'),
  );
  expect(fixed.code).toContain("timeRange: '4h'");
  expect(fixed.code).not.toContain("type: 'splunk.");
  expect(fixed.code.match(/Drilldown\.toSearch\(/g)).toHaveLength(1);
  expect(fixed.definition.visualizations.b.eventHandlers).toEqual([
    { type: 'drilldown.linkToSearch', options: { type: 'auto', newTab: false } },
  ]);

  const picker = `<input type="time" token="t"><default>${range('-24h@h', 'now')}</default></input>`;
  const picked = await convert(
    form(inputs(picker), ...tables(range('$t.earliest$', '$t.latest$'))),
  );
  expect(fixed.code + picked.code).not.toContain('defaults');
  expect(picked.definition.inputs.input_t.options).toEqual({
    token: 't',
    defaultValue: '-24h@h,now',
  });
  expect(picked.definition.defaults.dataSources['ds.search'].options.queryParameters).toEqual({
    earliest: '$t.earliest$',
    latest: '$t.latest$',
  });
});
