import { firstColumnOf } from '../../lib/import/classic/first-column';
import { importFile } from './project';

const SEARCH = '<search><query>index=web | stats count by host</query></search>';
const option = (name, value) => `<option name="${name}">${value}</option>`;

async function convert(xml) {
  const imported = await importFile(xml, 'board.xml');
  const { visualizations, inputs, dataSources } = imported.definition;
  const panels = Object.values(visualizations);
  const searchOf = (item) => dataSources[item.dataSources.primary];
  return {
    ...imported,
    panels,
    panel: panels[0],
    inputs: Object.values(inputs),
    searchOf,
    said: imported.notes.join('\n'),
  };
}

const form = (panel, head = '') =>
  convert(`<form><label>Web</label>${head}<row><panel>${panel}</panel></row></form>`);
const withInput = (input, query) =>
  form(`<table><search><query>${query}</query></search></table>`, `<fieldset>${input}</fieldset>`);

test('rows, panels and titles keep their arrangement', async () => {
  const { definition, view, notes } = await convert(`<dashboard theme="dark"><label>Web</label>
    <row><panel><title>Left</title><chart><title>By host</title>${SEARCH}</chart></panel>
      <panel><table><title>Top</title>${SEARCH}</table><event><title>Bottom</title>${SEARCH}</event></panel></row>
    <row><single><title>Total</title>${SEARCH}${option('height', 90)}</single></row></dashboard>`);
  const at = Object.fromEntries(
    definition.layout.layoutDefinitions.layout_1.structure.map(({ item, position }) => [
      item,
      position,
    ]),
  );
  expect(at['by-host']).toMatchObject({ x: 0, y: 0, w: at.top.x, h: at.top.h + at.bottom.h });
  expect(at.total).toEqual({ x: 0, y: at['by-host'].h, w: 2 * at.top.w, h: 90 });
  expect(definition.visualizations['by-host']).toMatchObject({
    title: 'Left',
    description: 'By host',
  });
  expect([view.theme, notes]).toEqual(['dark', []]);
});

test("a chart's options get Studio's names, and the others are listed with their line", async () => {
  const { panel, notes } =
    await form(`<chart>${SEARCH}${option('charting.chart', 'area')}${option('charting.chart.stackMode', 'stacked100')}
    ${option('charting.legend.placement', 'none')}${option('charting.axisY.scale', 'log')}${option('charting.fieldColors', '{"a, b": 0xFF0000}')}
    ${option('charting.chart.bubbleSizeBy', 'area')}${option('charting.novel', 1)}${option('charting.axisY.minimumNumber', '$low$')}</chart>`);
  expect(panel.type).toBe('splunk.area');
  expect(panel.options).toEqual({
    stackMode: 'stacked100',
    legendDisplay: 'off',
    yAxisScale: 'log',
    seriesColorsByField: { 'a, b': '#FF0000' },
  });
  expect(notes).toEqual([
    'Line 3: Options that were not converted: charting.novel=1, charting.axisY.minimumNumber=$low$.',
  ]);
});

test("a single value's limit keeps the colour of the range below it", async () => {
  const { panel } = await form(
    `<single>${SEARCH}${option('useColors', 1)}${option('rangeValues', '[0]')}${option('rangeColors', '["0x00ff00","0xff0000"]')}${option('numberPrecision', '0.00')}${option('unit', 'ms')}</single>`,
  );
  const colorOf = (n) =>
    panel.context.ranges.find(({ from = -Infinity, to = Infinity }) => from <= n && n < to).value;
  expect([0, 0.01, 1].map(colorOf)).toEqual(['#00ff00', '#ff0000', '#ff0000']);
  expect(panel.options).toEqual({
    numberPrecision: 2,
    unit: 'ms',
    majorColor: '> majorValue | rangeValue(ranges)',
  });
});

test("a table's formats and fields are converted", async () => {
  const { panel, searchOf, said } =
    await form(`<table>${SEARCH}<fields>host count</fields>${option('count', 20)}
    <format type="number" field="count">${option('precision', 0)}</format>
    <format type="color" field="count"><colorPalette type="list">[#00FF00,#FF0000]</colorPalette><scale type="threshold">5</scale></format>
    <format type="sparkline" field="trend"/></table>`);
  expect(panel.options.columnFormat.count).toEqual({
    data: '> table | seriesByName("count") | formatByType(countFormat)',
    rowBackgroundColors: '> table | seriesByName("count") | rangeValue(countColors)',
  });
  expect(panel.context.countColors).toEqual([
    { to: 5, value: '#00FF00' },
    { from: 5, value: '#FF0000' },
  ]);
  expect(searchOf(panel).options.query).toBe('| table host count');
  expect(said).toBe(`Line 4: A column's format was not converted: sparkline of "trend".`);
});

test('a base search runs once for its post-process searches, over the unnamed time picker', async () => {
  const { definition, panels, searchOf, inputs } = await form(
    '<table><search base="web"><query>top host</query></search></table><table><search base="web"/></table>',
    '<search id="web"><query>index=web\n      | fields host</query></search><fieldset><input type="time"><default><earliest>-4h</earliest></default></input></fieldset>',
  );
  expect(searchOf(panels[0]).options).toEqual({
    extend: panels[1].dataSources.primary,
    query: '| top host',
  });
  expect(searchOf(panels[1]).options.query).toBe('index=web\n| fields host');
  expect(definition.defaults.dataSources['ds.search'].options.queryParameters).toEqual({
    earliest: '$global_time.earliest$',
    latest: '$global_time.latest$',
  });
  expect(inputs[0].options).toEqual({ token: 'global_time', defaultValue: '-4h,now' });
  expect(definition.layout.options.submitButton).toBe(true);
});

test('a search without a range covers all time, whatever range the others share', async () => {
  const ranged =
    '<table><search><query>index=a</query><earliest>-1h</earliest><latest>-5m</latest></search></table>';
  const { panels, searchOf } = await form(`${ranged}${ranged}<table>${SEARCH}</table>`);
  expect(searchOf(panels[2]).options.queryParameters).toEqual({ earliest: '0', latest: '' });
});

test('searches from before Splunk 6.2 are read', async () => {
  const { panels, searchOf } =
    await convert(`<form><searchTemplate>index=web</searchTemplate><row grouping="2">
    <chart><searchPostProcess>timechart count</searchPostProcess></chart><table><searchName>Daily</searchName></table></row></form>`);
  expect(panels.map(searchOf)).toMatchObject([
    { type: 'ds.chain', options: { query: '| timechart count' } },
    { type: 'ds.savedSearch', options: { ref: 'Daily' } },
  ]);
});

test('a dropdown keeps its choices, its search and its prefix', async () => {
  const { inputs, panel, searchOf } = await withInput(
    `<input type="radio" token="host"><choice value="*">All</choice><default>All</default><prefix>host="</prefix><suffix>"</suffix>${SEARCH}<fieldForValue>host</fieldForValue></input>`,
    '$host$',
  );
  expect(inputs[0]).toMatchObject({
    type: 'input.dropdown',
    options: { token: 'host', defaultValue: '*' },
    context: { statics: [['All'], ['*']], label: expect.stringContaining('seriesByName("host")') },
  });
  expect(searchOf(inputs[0]).options.query).toContain('by host');
  expect(searchOf(panel).options.query).toBe('host="$host$"');
});

test.each([
  [
    '<prefix>(</prefix><suffix>)</suffix><valuePrefix>host="</valuePrefix><valueSuffix>"</valueSuffix><delimiter> OR </delimiter>',
    '(host IN ($hosts|s$))',
  ],
  [
    '<valuePrefix>"</valuePrefix><valueSuffix>"</valueSuffix><delimiter>, </delimiter>',
    '$hosts|s$',
  ],
])("a multi-select's joining moves into the search: %#", async (joining, spelt) => {
  const { panel, searchOf, said } = await withInput(
    `<input type="multiselect" token="hosts">${joining}</input>`,
    'index=web $hosts$',
  );
  expect(searchOf(panel).options.query).toBe(`index=web ${spelt}`);
  expect(said).toBe('');
});

test('tokens that handlers set become expressions, and depends a condition', async () => {
  const { definition, panel, searchOf, diagnostics } = await form(
    `<table depends="$detail$" rejects="$none$"><title>$rows$ rows in $env$</title><search id="main"><query>index=$env$</query>
      <done><set token="rows">$job.resultCount$</set></done>
      <progress><condition match="'job.resultCount' == 0"><set token="none">1</set></condition><condition><unset token="none"/></condition></progress></search></table>`,
    `<init><set token="env">prod</set></init><fieldset><input type="link" token="view"><choice value="2">Detail</choice>
      <change><condition label="Detail"><set token="detail">in $value$</set></condition></change></input></fieldset>`,
  );
  expect(definition.expressions.eval).toEqual({
    detail: { name: 'detail', value: '$view|s$ = "2" and $isSet($view$) ? "in " & $view|s$' },
    none: { name: 'none', value: expect.stringContaining('$main:job.resultCount$ = 0 ? "1"') },
    rows: { name: 'rows', value: '$main:job.done|s$ = "true" ? $main:job.resultCount|s$' },
  });
  const [condition] = panel.containerOptions.visibility.showConditions;
  expect(definition.expressions.conditions[condition].value).toBe(
    '$isSet($eval:detail$) and $not($isSet($eval:none$))',
  );
  expect(panel.title).toBe('$eval:rows$ rows in $env$');
  expect(searchOf(panel)).toMatchObject({ name: 'main', options: { enableSmartSources: true } });
  expect(definition.defaults.tokens.default).toEqual({ env: { value: 'prod' } });
  expect(diagnostics).toEqual([]);
});

test('a drilldown sets tokens from the click, and links to searches and addresses', async () => {
  const { panel, said } =
    await form(`<table>${SEARCH}<drilldown><set token="form.host">$click.value$</set><unset token="old"/>
    <link target="_blank">search?q=index%3Dweb%20n%3D$row.count|s$&amp;earliest=-1h</link><link>/app/ops/host?form.name=$click.value2$</link>
    <eval token="x">md5($row.host$)</eval></drilldown></table>`);
  expect(panel.eventHandlers).toEqual([
    { type: 'drilldown.setToken', options: { tokens: [{ token: 'host', key: 'row.host.value' }] } },
    { type: 'drilldown.unsetTokens', options: { tokenNames: ['old'] } },
    {
      type: 'drilldown.linkToSearch',
      options: {
        type: 'custom',
        query: 'index=web n=$row.count.value|s$',
        earliest: '-1h',
        newTab: true,
      },
    },
    {
      type: 'drilldown.customUrl',
      options: { url: '/app/ops/host?form.name=$value|u$', newTab: false },
    },
  ]);
  expect(said).toBe('Line 3: The value of a token needs what Studio cannot compute: md5().');
});

test.each([
  ['index=a | timechart count by host', '_time'],
  ['index=a | chart count by app over "my host" | sort -count', 'my host'],
  ['index=a | top limit=5 user', 'user'],
  ['index=a | stats count by host | rename host as server', undefined],
  ['index=a | append [search index=b | stats count by host]', undefined],
  ['index=a | stats count by host | `reshape`', undefined],
])('the first column of %s is %s', (query, column) => {
  expect(firstColumnOf(query)).toBe(column);
});

test('HTML becomes Markdown, and scripts and app visualizations are listed in the report and the code', async () => {
  const { panels, notes, code } = await convert(`<dashboard script="tabs.js"><row><panel>
    <html><style>p { color: red }</style><h2>Help</h2><p>Ask <b>us</b> at <a href="https://example.org/a b">the desk</a>: 2 * 3</p><ul><li>One</li></ul></html>
    <viz type="maps.globe">${SEARCH}</viz></panel><panel ref="shared"/></row></dashboard>`);
  expect(panels[0].options.markdown).toBe(
    '## Help\n\nAsk **us** at [the desk](https://example.org/a%20b): 2 \\* 3\n\n- One',
  );
  expect(panels[1].type).toBe('splunk.table');
  expect(notes).toEqual([
    expect.stringMatching(/^Line 3: A prebuilt panel was not found.*"shared"/),
    'Line 1: The attribute script of <dashboard> was not converted: "tabs.js".',
    'Line 2: HTML became Markdown, which has no place for some of it: <style>.',
    'Line 3: A visualization that Studio lacks became a table of its results: "maps.globe".',
  ]);
  expect(code).toContain('was not converted: "tabs.js"');
});

test('Advanced XML gives its searches, charts and tables, and lists the other modules', async () => {
  const { panels, inputs, searchOf, notes, definition } =
    await convert(`<view template="dashboard.html"><label>Errors</label>
    <module name="AccountBar" layoutPanel="appHeader"/>
    <module name="ExtendedFieldSearch" layoutPanel="viewHeader"><param name="field">User</param>
      <param name="intention"><param name="name">stringreplace</param><param name="arg"><param name="user"><param name="default">*</param></param></param></param>
      <module name="HiddenSearch" layoutPanel="panel_row2_col1" group="By user"><param name="search">error user=$user$ | top user</param><param name="earliest">-1d</param>
        <module name="HiddenChartFormatter"><param name="charting.chart">pie</param><module name="JSChart">
          <module name="ViewRedirector"/></module></module>
        <module name="HiddenPostProcess" layoutPanel="panel_row1_col1"><param name="search">head 3</param><module name="SimpleResultsTable"/></module>
      </module></module>
    <module name="HiddenSearch" layoutPanel="panel_row3_col1"><param name="search">index=geo</param><module name="GoogleMaps"/></module></view>`);
  expect(panels.map((panel) => [panel.type, panel.title, searchOf(panel).options.query])).toEqual([
    ['splunk.table', undefined, 'error user=$user$ | top user\n| head 3'],
    ['splunk.pie', 'By user', 'error user=$user$ | top user'],
    ['splunk.table', undefined, 'index=geo'],
  ]);
  expect(definition.defaults.dataSources['ds.search'].options.queryParameters.earliest).toBe('-1d');
  expect(inputs).toMatchObject([{ title: 'User', options: { token: 'user', defaultValue: '*' } }]);
  expect(notes.join('\n')).toMatch(
    /ViewRedirector[^]*Line 10: The module GoogleMaps was not converted/,
  );
});

test('Advanced XML lists every module of a drilldown, with its search', async () => {
  const { panels, said } =
    await convert(`<view><module name="HiddenSearch" layoutPanel="panel_row1_col1">
    <param name="search">error | top user</param><module name="SimpleResultsTable">
      <module name="HiddenSearch"><param name="search">error | top host</param>
        <module name="ConvertToIntention"><module name="JSChart"/></module></module>
    </module></module><module name="HiddenSearch" layoutPanel="panel_row2_col1"/></view>`);
  expect(panels).toHaveLength(1);
  expect(said).toMatch(/HiddenSearch \(error \| top host\)[^]*ConvertToIntention[^]*JSChart/);
});
