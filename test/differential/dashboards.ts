import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Dashboard, EsqlQuery, LogExplorer, OtelMetrics, ServiceHealth } from 'dashform';
import { addDashboards } from '../../stacks/dashboards';
import { environments } from '../../stacks/environments';
import { scratchFolder } from '../support/scratch';

/** One metric of each kind that a receiver can have. */
const RECEIVER = `
type: queue
attributes:
  state: { enum: [ready, held] }
metrics:
  queue.requests: { sum: { monotonic: true, aggregation_temporality: cumulative } }
  queue.sent: { unit: By, sum: { monotonic: true, aggregation_temporality: delta } }
  queue.messages: { sum: { monotonic: false }, attributes: [state] }
  queue.oldest: { unit: s, gauge: { value_type: int } }
  queue.utilization: { unit: 1, gauge: { value_type: double } }
`;

export const addExamples = (stack) => addDashboards(stack, environments.prod);

export function addLogSections(stack): void {
  const board = new Dashboard(stack, 'logs', { title: 'Logs' });
  const logs = EsqlQuery.from('logs-web-*');
  new ServiceHealth(board, 'health', { requests: logs });
  new LogExplorer(board, 'explorer', { logs, exclude: ['100%', 'a*'], fields: ['host.name'] });
}

export function addMetricSections(stack): void {
  const metadata = join(scratchFolder(), 'metadata.yaml');
  writeFileSync(metadata, RECEIVER);
  new OtelMetrics(new Dashboard(stack, 'metrics', { title: 'Metrics' }), 'queue', { metadata });
}
