// The dashboard that is drawn from events: 20 panels, no two with the same query.
const { App } = require('cdktf');
const { Dashboard, DashboardStack, EsqlQuery, Input, KpiRow } = require('dashform');
const { KqlFilter, Panel, Row, Target } = require('dashform');

const app = new App();
const stack = new DashboardStack(app, 'events', {
  targets: [Target.kibana(), Target.splunk({ sources: { 'logs-*': 'index=logs' } })],
});
const board = new Dashboard(stack, 'web', { title: 'Web' });
const region = new Input(board, 'region', { type: 'dropdown', choices: ['eu-west-1'] });

const logs = EsqlQuery.from('logs-*')
  .where(KqlFilter.parse('service.environment: production'))
  .whereInput('cloud.region', region);
const failures = logs.where('http.response.status_code >= 500');
const hits = { hits: 'COUNT(*)' };
const p95 = { p95: 'PERCENTILE(duration_ms, 95)' };
const top = (rows, by) => rows.stats(hits, { by }).sort('hits', 'desc').limit(8);

const kpis = new KpiRow(board, 'kpis');
for (const [title, query] of Object.entries({
  Requests: logs.stats({ n: 'COUNT(*)' }),
  Failures: failures.stats({ n: 'COUNT(*)' }),
  Users: logs.stats({ n: 'COUNT_DISTINCT(user.id)' }),
  Median: logs.stats({ n: 'MEDIAN(duration_ms)' }),
  Timeouts: logs.where(KqlFilter.parse('timeout')).stats({ n: 'COUNT(*)' }),
})) {
  kpis.addKpi(title.toLowerCase(), { title, query, value: 'n' });
}

const line = (rows, aggregate, series) => {
  const [y] = Object.keys(aggregate);
  return { type: 'line', query: rows.overTime(aggregate, { by: series }), x: 'time', y, series };
};
const bar = (rows, x) => ({ type: 'bar', query: top(rows, x), x, y: 'hits' });
const pie = (rows, by) => ({ type: 'pie', query: top(rows, by), by, value: 'hits' });
const table = (query) => ({ type: 'table', query: query.keep('@timestamp', 'message').limit(20) });
const internal = logs.where('CIDR_MATCH(TO_IP(client.ip), "10.0.0.0/16")');

const panels = Object.entries({
  Traffic: line(logs, hits, 'service.name'),
  Errors: line(failures, hits, 'cloud.region'),
  Latency: line(logs, p95, 'service.name'),
  Bytes: line(logs, { bytes: 'SUM(http.response.bytes)' }),
  Canaries: line(logs.where(KqlFilter.parse('tags: canary')), hits),
  Upstream: line(logs.where(KqlFilter.parse('message: "upstream timeout"')), hits),
  Paths: bar(logs, 'url.path'),
  Hosts: bar(failures, 'host.name'),
  Clients: bar(internal, 'client.ip'),
  Agents: pie(logs, 'user_agent.name'),
  Versions: pie(logs.where('url.path LIKE "/checkout/*"'), 'service.version'),
  Outcomes: pie(logs.pipe('DISSECT message "%{} %{} %{outcome} %{}"'), 'outcome'),
  Slowest: table(logs.sort('duration_ms', 'desc')),
  Newest: table(logs.sort('@timestamp', 'desc')),
  Missing: table(logs.where('http.response.status_code == 404').sort('url.path')),
});
for (let i = 0; i < panels.length; i += 3) {
  const row = new Row(board, `row-${i}`);
  for (const [title, props] of panels.slice(i, i + 3)) {
    new Panel(row, title.toLowerCase(), { title, ...props });
  }
}

app.synth();
