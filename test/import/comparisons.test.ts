import { EsqlQuery, KqlFilter, LensQuery, Panel } from 'dashform';
import { bodyOf } from '../kibana/support';
import { importFile } from './project';

const deploys = EsqlQuery.from('deploys').where(KqlFilter.parse('env: prod'));

async function importLine(query, props) {
  const line = { type: 'line', title: 'Requests', query, x: 'time', y: 'v', ...props };
  const body = JSON.parse(JSON.stringify(bodyOf((board) => new Panel(board, 'p', line))));
  const { code, kibana } = await importFile(body);
  expect(kibana.panels[0].config.layers).toEqual(body.panels[0].config.layers);
  return code;
}

test("Lens's annotation layer and time shift come back as typed code", async () => {
  const code = await importLine(LensQuery.from('logs-*').overTime({ v: 'count()' }), {
    compareWith: '1w',
    annotations: [{ query: deploys, label: 'version' }],
  });
  expect(code).toMatch(/annotations: \[\s*\{\s*query: .*'env: prod'.*\s*label: 'version'/);
  expect(code).toContain("'1w'");
  expect(code).not.toContain('override');
});

test('a comparison in ES|QL comes back as the query that Kibana holds', async () => {
  const query = EsqlQuery.from('logs-*').overTime({ v: 'COUNT(*)' });
  const code = await importLine(query, { timeRange: '24h', compareWith: '7d' });
  expect(code).toContain('v, 7d earlier');
});
