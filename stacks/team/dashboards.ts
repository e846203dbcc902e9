import { Dashboard, EsqlQuery, KqlFilter, Panel, ShadowCard } from 'dashform';
import type { DashboardStack } from 'dashform';
import { ErrorBudget } from './error-budget';

/** The services that have promised a share of successful requests. */
const OBJECTIVES = {
  accounts: 0.999,
  basket: 0.999,
  catalog: 0.995,
  checkout: 0.9995,
  gateway: 0.9999,
  inventory: 0.995,
  payments: 0.9995,
  pricing: 0.999,
  search: 0.99,
  shipping: 0.995,
};

const INTERNAL = ['admin', 'docs', 'exports', 'mailer', 'reports'];

export function addDashboards(stack: DashboardStack): void {
  for (const [service, objective] of Object.entries(OBJECTIVES)) {
    const board = new Dashboard(stack, service, { title: `${service} service` });
    new ErrorBudget(board, 'errors', { requests: requestsTo(service), objective });
    addTraffic(board, service);
  }
  for (const service of INTERNAL) {
    addTraffic(new Dashboard(stack, service, { title: `${service} service` }), service);
  }
}

function addTraffic(board: Dashboard, service: string): void {
  const card = new ShadowCard(board, 'traffic', { title: 'Traffic' });
  new Panel(card, 'rate', {
    type: 'area',
    title: 'Requests',
    query: requestsTo(service).overTime({ hits: 'COUNT(*)' }),
    x: 'time',
    y: 'hits',
  });
  new Panel(card, 'latency', {
    type: 'line',
    title: 'Latency (p95)',
    query: requestsTo(service).overTime({ p95: 'PERCENTILE(duration_ms, 95)' }),
    x: 'time',
    y: 'p95',
    unit: 'ms',
  });
}

function requestsTo(service: string): EsqlQuery {
  return EsqlQuery.from('logs-web-*').where(KqlFilter.parse(`service.name: ${service}`));
}
