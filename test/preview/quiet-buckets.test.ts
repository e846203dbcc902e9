import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EsqlQuery, Panel } from 'dashform';
import { scratchFolder } from '../support/scratch';
import { appWith, bothTargets, previewOf } from './support';

const hourly = (aggregate, by?) =>
  EsqlQuery.from('logs-*').overTime({ v: aggregate }, { interval: '1h', by });
const line = { type: 'line', x: 'time', y: 'v' };

const PANELS = {
  count: { ...line, query: hourly('COUNT(*)') },
  mean: { ...line, query: hourly('AVG(took)') },
  hosts: { ...line, query: hourly('AVG(took)', 'host'), series: 'host' },
  // Without a `timeRange`, only Splunk can compare.
  compared: { ...line, query: hourly('COUNT(*)'), compareWith: '1d', only: 'splunk' },
};

let panel;
beforeAll(async () => {
  const records = [
    { '@timestamp': '2024-03-12T11:10:00Z', took: 9, host: 'a' },
    { '@timestamp': '2024-03-13T09:40:00Z', took: 1, host: 'a' },
    { '@timestamp': '2024-03-13T10:10:00Z', took: 2 },
    { '@timestamp': '2024-03-13T12:30:00Z', took: 4, host: 'a' },
  ];
  const file = join(scratchFolder(), 'events.ndjson');
  writeFileSync(file, records.map((record) => JSON.stringify(record)).join('\n'));
  const app = appWith(
    (board) => Object.entries(PANELS).forEach(([id, props]) => new Panel(board, id, props)),
    { timeRange: '3h' },
    bothTargets(),
  );
  ({ panel } = await previewOf(app, ['--events', file]));
});

/** Each line by name, with its points as `hour:value`. */
function linesOf(target, id) {
  const written = ([time, value]) => `${new Date(time).getUTCHours()}:${value ?? 'gap'}`;
  const { series } = panel(target, id).option;
  return Object.fromEntries(series.map(({ name, data }) => [name, data.map(written).join(' ')]));
}

test('on Splunk, an outage is 0 in a count and a gap in anything else', () => {
  expect(linesOf('splunk', 'count')).toEqual({ v: '9:1 10:1 11:0 12:1' });
  expect(linesOf('splunk', 'mean')).toEqual({ v: '9:1 10:2 11:gap 12:4' });
});

test('on Kibana, a line bridges a bucket that no series has, and has a gap where another has it', () => {
  expect(linesOf('kibana', 'mean')).toEqual({ v: '9:1 10:2 12:4' });
  expect(linesOf('kibana', 'hosts')).toEqual({
    a: '9:1 10:gap 12:4',
    '(null)': '9:gap 10:2 12:gap',
  });
});

test('points are marked if one of them has no neighbour to draw a line to', () => {
  const isMarked = (id) => panel('splunk', id).option.series[0].showSymbol;
  expect([isMarked('count'), isMarked('mean')]).toEqual([false, true]);
});

test('a comparison under the time picker draws only the present period', () => {
  expect(linesOf('splunk', 'compared')).toEqual({
    v: '9:1 10:1 11:0 12:1',
    'v, 1d earlier': '9:0 10:0 11:1 12:0',
  });
});
