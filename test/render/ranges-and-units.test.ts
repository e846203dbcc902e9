import { EsqlQuery } from 'dashform';
import { finish } from '../differential/compare';
import { NOW } from '../differential/records';
import { resultsOf } from '../differential/splunk';
import { describeWith } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { eventually, panel, startRenderer } from './renderer';

const GIB = 2 ** 30;

describeWith('chromium')("Splunk's own renderer", () => {
  let renderer;
  beforeAll(async () => (renderer = await startRenderer(scratchFolder())));
  afterAll(() => renderer?.stop());

  test("draws yesterday's bytes in GiB", async () => {
    const query = EsqlQuery.from('logs-*').overTime({ sent: 'SUM(bytes)' }, { interval: '6h' });
    const props = { type: 'bar', query, x: 'time', y: 'sent', format: 'bytes', displayUnit: 'GiB' };
    const labelled = { ...props, splunk: { options: { dataValuesDisplay: 'all' } } };
    const { definition } = finish(labelled, { board: { timeRange: 'yesterday' } });
    const records = [
      { '@timestamp': '2024-03-12T01:00:00Z', bytes: 1.5 * GIB },
      { '@timestamp': '2024-03-12T19:00:00Z', bytes: 3.25 * GIB },
      { '@timestamp': '2024-03-13T01:00:00Z', bytes: 99 * GIB },
    ];
    const canned = Object.keys(definition.dataSources).map((id) => {
      const { fields, rows } = resultsOf(definition, id, { records, now: NOW });
      const cellOf = (row, name) =>
        name === '_time' ? new Date(row[name] * 1000).toJSON() : row[name];
      const columns = fields.map((name) => rows.map((row) => cellOf(row, name) ?? null));
      return [id, { fields: fields.map((name) => ({ name })), columns }];
    });

    const view = { definition, theme: 'dark' };
    const { page, errors } = await renderer.open(view, Object.fromEntries(canned));
    const texts = (selector) => panel(page, 'panel').locator(selector).allTextContents();
    await eventually(async () => {
      const values = (await texts('.highcharts-data-label')).map(parseFloat);
      expect(values.filter(Boolean)).toEqual([1.5, 3.25]);
    });
    expect(await texts('.highcharts-axis-title')).toEqual(['GiB']);
    const [search] = await page.evaluate(() => window.searches);
    expect(search.queryParameters).toEqual({ earliest: '-1d@d', latest: '@d' });
    expect(errors).toEqual([]);
  });
});
