import { Construct } from 'constructs';
import { EsqlQuery, KpiRow, Panel, Row } from 'dashform';

export interface ErrorBudgetProps {
  /** All of the service's requests. */
  readonly requests: EsqlQuery;
  /** The share of requests that must succeed, such as 0.999. */
  readonly objective: number;
}

const FAILED = 'http.response.status_code >= 500';

/** How much of a service's error budget is left, and how fast it is going. */
export class ErrorBudget extends Construct {
  constructor(scope: Construct, id: string, { requests, objective }: ErrorBudgetProps) {
    super(scope, id);
    const allowed = Number((1 - objective).toFixed(6));
    const counts = { total: 'COUNT(*)', failed: `COUNT(*) WHERE ${FAILED}` };
    const burn = `TO_DOUBLE(failed) / total / ${allowed}`;

    const kpis = new KpiRow(this, 'budget');
    kpis.addKpi('failed', {
      title: 'Failed requests',
      query: requests.where(FAILED).stats({ failed: 'COUNT(*)' }),
      value: 'failed',
    });
    kpis.addKpi('burn', {
      title: 'Burn rate',
      query: requests.stats(counts).eval({ burn: `CASE(total > 0, ${burn})` }),
      value: 'burn',
      precision: 1,
      thresholds: { warning: 2, critical: 14 },
    });

    const row = new Row(this, 'budget-trends');
    new Panel(row, 'burning', {
      type: 'line',
      title: 'Burn rate over time',
      query: requests.overTime(counts).eval({ burn }),
      x: 'time',
      y: 'burn',
    });
    new Panel(row, 'failing', {
      type: 'bar',
      title: 'Failing paths',
      query: requests
        .where(FAILED)
        .stats({ hits: 'COUNT(*)' }, { by: 'url.path' })
        .sort('hits', 'desc')
        .limit(10),
      x: 'url.path',
      y: 'hits',
    });
  }
}
