import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EsqlQuery, Panel, Target } from 'dashform';
import { scratchFolder } from '../support/scratch';
import { appWith, previewOf } from './support';

const app = appWith(
  (board) =>
    new Panel(board, 'p', {
      type: 'line',
      title: 'Requests',
      query: EsqlQuery.from('logs-*').overTime({ v: 'COUNT(*)' }, { interval: '1h' }),
      x: 'time',
      y: 'v',
      timeRange: '3h',
      compareWith: '1d',
      annotations: [{ query: EsqlQuery.from('deploys'), label: 'version' }],
    }),
  {},
  [Target.kibana(), Target.splunk({ sources: { 'logs-*': 'index=web', deploys: 'index=ci' } })],
);

test('from events, a chart has both periods and the markers of the present one', async () => {
  const requests = ['12T11:10', '12T11:20', '12T11:30', '13T11:10', '13T12:10'];
  const records = [
    ...requests.map((time) => ({ '@timestamp': `2024-03-${time}:00Z`, _index: 'logs-a' })),
    { '@timestamp': '2024-03-12T11:15:00Z', _index: 'deploys', version: 'v1' },
    { '@timestamp': '2024-03-13T11:15:00Z', _index: 'deploys', version: 'v2' },
  ];
  const file = join(scratchFolder(), 'events.ndjson');
  writeFileSync(file, records.map((record) => JSON.stringify(record)).join('\n'));
  const { panel } = await previewOf(app, ['--events', file]);

  for (const target of ['kibana', 'splunk']) {
    const { series } = panel(target, 'p').option;
    const total = ({ data }) => data.reduce((sum, point) => sum + point[1], 0);
    expect(series.map((line) => [line.name, total(line)])).toEqual([
      ['v', 2],
      ['v, 1d earlier', 3],
    ]);
    const times = series[0].data.map(([time]) => new Date(time).toISOString().slice(8, 13));
    const quiet = target === 'splunk' ? ['13T09', '13T10'] : [];
    expect(times).toEqual([...quiet, '13T11', '13T12']);
    expect(series[0].markLine.data).toMatchObject([{ name: 'v2' }]);
  }
});
