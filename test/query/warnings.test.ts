import { EsqlQuery, Panel, Target } from 'dashform';
import { compileBoard, SOURCES } from '../support/compile';

const logs = EsqlQuery.from('logs-*');
const TARGETS = { kibana: Target.kibana(), splunk: Target.splunk({ sources: SOURCES }) };

function compile(props, platform = 'kibana') {
  const build = (board) => new Panel(board, 'p', props);
  return compileBoard(build, {}, { targets: [TARGETS[platform]] });
}

const found = (props, platform?) =>
  compile(props, platform).diagnostics.map(({ code, fix }) => `${code}: ${fix}`);
const kpi = (commands, props = {}) => ({
  type: 'metric',
  query: logs.pipe(commands),
  value: 'n',
  ...props,
});
const counting = (condition, props?) => kpi(`WHERE ${condition} | STATS n = COUNT(*)`, props);

describe.each(['kibana', 'splunk'])('on %s', (platform) => {
  test.each([
    [counting('@timestamp >= NOW() - 14 days'), "timeRange: '14d'"],
    [counting('NOW() - 2 days < @timestamp', { timeRange: '36h' }), "timeRange: '2d'"],
    [counting('@timestamp >= DATE_TRUNC(1 month, NOW())'), "timeRange: '31d'"],
    [counting('KQL("@timestamp >= now-7d")'), "timeRange: '7d'"],
    [counting('DATE_DIFF("day", @timestamp, NOW()) < 3'), "timeRange: '3d'"],
    [counting('@timestamp >= NOW() - 1 day', { timeRange: 'today' }), "timeRange: '24h'"],
    [counting('@timestamp >= NOW() - 7 days', { timeRange: 'this month' }), "timeRange: '7d'"],
    [counting('KQL("@timestamp >= now-1d/d")', { timeRange: 'this week' }), "timeRange: '2d'"],
    [counting('@timestamp >= ?_tstart - 7 days'), 'count back from NOW()'],
    [counting('@timestamp < "2024-01-01"'), 'back to that date'],
    [kpi('STATS n = COUNT(*) WHERE @timestamp < NOW() - 1 day'), "timeRange: '2d'"],
    [kpi('EVAL since = NOW() - 1 week | WHERE @timestamp > since | STATS n = COUNT(*)'), "'7d'"],
    [
      kpi(
        'STATS seen = MAX(@timestamp) BY host | WHERE seen < NOW() - 2 days | STATS n = COUNT(*)',
      ),
      "'4d'",
    ],
  ])('a query that looks past its range is told so: $query.text', (props, fix) => {
    const [warning, ...others] = found(props, platform);
    expect([warning.split(':')[0], others]).toEqual(['outside-time-range', []]);
    expect(warning).toContain(fix);
  });

  test.each([
    counting('@timestamp >= NOW() - 14 days', { timeRange: '14d' }),
    counting('@timestamp >= NOW() - 24 hours AND @timestamp < NOW() - 1 hour'),
    counting('@timestamp >= DATE_TRUNC(1 day, NOW())'),
    counting('KQL("@timestamp >= now/d")'),
    counting('KQL("@timestamp >= now/d")', { timeRange: 'today' }),
    counting('@timestamp >= DATE_TRUNC(1 day, NOW())', { timeRange: 'today' }),
    counting('@timestamp >= DATE_TRUNC(1 day, NOW())', { timeRange: 'this month' }),
    counting('@timestamp >= NOW() - 1 hour', { timeRange: 'today' }),
    counting('@timestamp >= ?_tstart AND @timestamp <= ?_tend'),
  ])('one within its range is not: $query.text', (props) => {
    expect(found(props, platform)).toEqual([]);
  });

  const split = (by, query = logs) => ({
    type: 'line',
    query: query.overTime({ n: 'COUNT(*)' }, { by }),
    x: 'time',
    y: 'n',
    series: by,
  });

  test.each(['url.path', 'user.id', 'source.ip', 'clientip', 'trace_id', 'message.keyword'])(
    'a line for each %s is too many',
    (by) => {
      expect(found(split(by), platform)).toEqual([expect.stringMatching(/^too-many-series/)]);
    },
  );

  test.each([
    split('cloud.region'),
    split('host.name'),
    split('url.path', logs.where('url.path IN ("/a", "/b")')),
    split('url.path', logs.where('KQL("url.path: (a or b) and env: prod")')),
    split('url.path', logs.pipe('INLINE STATS all = COUNT(*) BY url.path | WHERE all > 1000')),
  ])('these lines are not: $query.text', (props) => {
    expect(found(props, platform)).toEqual([]);
  });

  test.each([
    { type: 'line', x: 'time', y: 'v', query: logs.overTime({ v: 'TO_STRING(COUNT(*))' }) },
    { type: 'line', x: 'time', y: 'v', query: logs.overTime({ v: 'MAX(service.version)' }) },
    {
      type: 'bar',
      x: 'n',
      y: 'host.name',
      query: logs.stats({ n: 'COUNT(*)' }, { by: 'host.name' }),
    },
    { type: 'gauge', value: 'v', query: logs.stats({ v: 'COUNT(*) > 1' }) },
  ])('a $type cannot draw what is no number: $query.text', (props) => {
    expect(found(props, platform)).toEqual([expect.stringMatching(/^not-a-number/)]);
  });

  test.each(['SUM(RATE(a))', 'MAX(AVG_OVER_TIME(a))'])('%s needs TS', (aggregate) => {
    expect(found(kpi(`STATS n = ${aggregate}`), platform)).toContainEqual(
      expect.stringMatching(/^needs-time-series/),
    );
  });
});

describe('a query about another time than @timestamp', () => {
  const daily = 'FROM orders | STATS n = COUNT(*) BY day = BUCKET(order_date, 1 day)';
  const line = (query) => ({ type: 'line', query, x: 'day', y: 'n' });

  test.each([daily, daily.replace('BUCKET(order_date, 1 day)', 'DATE_TRUNC(1 day, order_date)')])(
    'is asked to name its time field: %s',
    (query) => {
      expect(found(line(query))).toEqual([
        expect.stringMatching(/^other-time-field.*timeField: 'order_date'/),
      ]);
    },
  );

  test.each(['order_date', '@timestamp', false as const])(
    'is content with timeField: %s',
    (timeField) => {
      expect(found(line(EsqlQuery.parse(daily, { timeField }))).join()).not.toContain(
        'other-time-field',
      );
    },
  );

  test("is bound by the field that it cuts into the picker's buckets", () => {
    const { documents, diagnostics } = compile(
      line(daily.replace('1 day', '50, ?_tstart, ?_tend')),
    );
    expect(diagnostics).toEqual([]);
    expect(JSON.stringify(documents[0].content)).toContain('WHERE order_date >= ?_tstart');
  });
});
