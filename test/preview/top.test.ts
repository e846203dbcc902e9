import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EsqlQuery, Panel, Target } from 'dashform';
import { scratchFolder } from '../support/scratch';
import { appWith, previewOf } from './support';

const query = EsqlQuery.timeSeries('pods').overTime({ v: 'SUM(RATE(cpu))' }, { by: 'pod', top: 2 });
const app = appWith(
  (board) =>
    new Panel(board, 'p', { type: 'line', title: 'Pods', query, x: 'time', y: 'v', series: 'pod' }),
  {},
  [Target.kibana(), Target.splunk({ metrics: { pods: 'index=k8s' } })],
);

async function linesOf(...argv) {
  const { panel } = await previewOf(app, argv);
  return ['kibana', 'splunk'].map((target) => panel(target, 'p').option.series);
}

test('the samples of the largest series are as many lines as the query keeps', async () => {
  for (const lines of await linesOf())
    expect(lines.map(({ data }) => data.length)).toEqual([48, 48]);
});

test('from events, they are the busiest pods', async () => {
  const records = ['idle', 'busy', 'busiest'].flatMap((pod, n) =>
    [0, 1, 2].map((i) => ({ '@timestamp': `2024-03-13T11:0${i}:00Z`, pod, cpu: 60 * n * i })),
  );
  const file = join(scratchFolder(), 'pods.ndjson');
  writeFileSync(file, records.map((record) => JSON.stringify(record)).join('\n'));
  for (const lines of await linesOf('--events', file)) {
    expect(lines.map(({ name }) => name).sort()).toEqual(['busiest', 'busy']);
  }
});
