// The fleet that is measured: dashboards of 20 panels, no two with the same query.
const { App } = require('cdktf');
const {
  Dashboard,
  DashboardStack,
  EsqlQuery,
  KpiRow,
  KqlFilter,
  Panel,
  ShadowCard,
  Target,
} = require('dashform');

const app = new App();
for (const name of (process.env.STACKS ?? 'fleet').split(',')) {
  const envPrefix = process.env.STACKS && `${name.toUpperCase()}_`;
  const sources = { 'logs-*': 'index=logs' };
  const stack = new DashboardStack(app, name, {
    targets: [Target.kibana({ envPrefix }), Target.splunk({ envPrefix, sources })],
  });
  for (let n = 0; n < Number(process.env.DASHBOARDS ?? 200); n++) addDashboard(stack, n);
}
app.synth();

function addDashboard(stack, n) {
  const board = new Dashboard(stack, `service-${n}`, { title: `Service ${n}` });
  const service = EsqlQuery.from('logs-*').where(KqlFilter.parse(`service.name: service-${n}`));
  const status = (code) => service.where(`http.response.status_code == ${code}`);

  const kpis = new KpiRow(board, 'kpis');
  for (let i = 0; i < 5; i++) {
    const query = status(500 + i).stats({ total: 'COUNT(*)' });
    const thresholds = { warning: 10, critical: 50 };
    kpis.addKpi(`kpi-${i}`, { title: `Status ${500 + i}`, query, value: 'total', thresholds });
  }
  for (let i = 0; i < 5; i++) {
    const card = new ShadowCard(board, `card-${i}`, { title: `Status ${400 + i}` });
    const rows = status(400 + i);
    new Panel(card, `trend-${i}`, {
      type: 'line',
      title: 'By region',
      query: rows.overTime({ hits: 'COUNT(*)' }, { by: 'cloud.region' }),
      x: 'time',
      y: 'hits',
      series: 'cloud.region',
    });
    new Panel(card, `paths-${i}`, {
      type: 'bar',
      title: 'By path',
      query: rows.stats({ hits: 'COUNT(*)' }, { by: 'url.path' }).sort('hits', 'desc').limit(10),
      x: 'url.path',
      y: 'hits',
    });
    new Panel(card, `slowest-${i}`, {
      type: 'table',
      title: 'Slowest',
      query: rows
        .sort('duration_ms', 'desc')
        .keep('@timestamp', 'url.path', 'duration_ms')
        .limit(20),
    });
  }
}
