import type * as Dashform from '../../../index';

/** Compiles a small dashboard, so that the compilers are loaded and their functions have run once. */
export function warmUp(dashform: unknown): void {
  const { Dashboard, EsqlQuery, KpiRow, Panel, Target, Testing } = dashform as typeof Dashform;
  const targets = [Target.kibana(), Target.splunk({ sources: { logs: 'index=logs' } })];
  const stack = Testing.stack({ targets });
  const board = new Dashboard(stack, 'board', { title: 'Board' });
  const rows = EsqlQuery.from('logs').where('status >= 500');
  const count = { hits: 'COUNT(*)' };
  const top = rows.stats(count, { by: 'path' }).sort('hits', 'desc').limit(10);
  new KpiRow(board, 'kpis').addKpi('all', {
    title: 'All',
    query: rows.stats(count),
    value: 'hits',
  });
  new Panel(board, 'line', { type: 'line', query: rows.overTime(count), x: 'time', y: 'hits' });
  new Panel(board, 'bar', { type: 'bar', query: top, x: 'path', y: 'hits' });
  new Panel(board, 'table', { type: 'table', query: top });
  Testing.diagnostics(stack);
}
