import { EsqlQuery, Panel } from 'dashform';
import { apiConverter } from '../../lib/import/kibana-api/convert';
import { generateRecords } from '../differential/records';
import { agreed } from '../differential/support';
import { bodyOf } from '../kibana/support';
import { importDraft } from './support';

const line = (query) => ({ type: 'line', title: 'A', query, x: 'time', y: 'v', series: 'env' });
const bodyWith = (query) => bodyOf((board) => new Panel(board, 'p', line(query) as never));
const largest = EsqlQuery.from('logs-*').overTime({ v: 'COUNT(*)' }, { by: 'env', top: 1 });

test.each([
  largest,
  EsqlQuery.timeSeries('metrics-*').overTime({ v: 'SUM(RATE(a))' }, { by: 'env', top: 5 }),
])('a chart of the largest series comes back typed and the same (%#)', async (query) => {
  const [draft] = apiConverter.convert(bodyWith(query));
  expect(await importDraft(draft)).toMatchObject({
    errors: [],
    differences: [],
    panels: { patched: [], raw: [] },
  });
});

test('the text that Kibana holds of it still runs on Splunk', () => {
  const { query } = bodyWith(largest).panels[0].config.layers[0].data_source;
  const { splunk } = agreed(line(query), generateRecords('plain', 1));
  expect(new Set(splunk.map((point) => point[2])).size).toBe(1);
});
