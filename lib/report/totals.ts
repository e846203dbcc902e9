import { plural } from '../model/errors';
import { hasChanges, hasDrifted, summarize, type Entry, type Report } from './report';

/** The one sentence that sums a report up. It holds no text of a user's. */
export function totalsOf(report: Report): string {
  if (report.command === 'diff') return diffTotals(report);
  if (report.command === 'drift') return driftTotals(report);
  const { create, update, delete: deleted, unchanged, refused, failed } = summarize(report);
  const rest = counts({ unchanged, failed });
  if (report.command !== 'plan') {
    const done = `${create} created, ${update} updated, ${deleted} deleted`;
    return `${failed > 0 ? 'Incomplete' : 'Done'}: ${[done, ...rest].join(', ')}.`;
  }
  if (!hasChanges(report) && failed === 0) return `No changes.${inSync(unchanged)}`;
  const due = `${create} to create, ${update} to update, ${deleted} to delete`;
  const blocked = refused > 0 ? ` (${refused} of these refused)` : '';
  return `Plan: ${[due + blocked, ...rest].join(', ')}.`;
}

/** What a reader can do about server edits, or must know about orphans that stay on a server. */
export function adviceOn({ command, dashboards }: Report): string | undefined {
  const isEdited = (entry: Entry) =>
    entry.action === 'update' && entry.state !== 'foreign' && hasDrifted(entry);
  if (command === 'drift' && dashboards.some(isEdited)) {
    return 'To keep the edits, run `dashform pull`. To discard them, run `dashform apply`.';
  }
  const kept = dashboards.filter(({ result }) => result === 'kept').length;
  if (kept === 0) return undefined;
  return `${plural(kept, 'orphan')} (ours, no longer in the code) will stay without --prune.`;
}

function driftTotals(report: Report): string {
  const { drifted, unchanged, failed } = summarize(report);
  const pending = report.dashboards.filter((e) => e.action !== 'none' && !hasDrifted(e)).length;
  if (drifted + pending + failed === 0) return `No drift.${inSync(unchanged)}`;
  const verdict = drifted > 0 ? 'Drift' : failed > 0 ? 'Incomplete' : 'No drift';
  const parts = counts({ drifted, 'pending in code': pending, 'in sync': unchanged, failed });
  return `${verdict}: ${parts.join(', ')}.`;
}

/** A reviewer counts a dashboard once, however many stacks and targets it goes to. */
function diffTotals({ dashboards }: Report): string {
  const ids = (test: (action: Entry['action']) => boolean) =>
    new Set(dashboards.filter(({ action }) => test(action)).map(({ id }) => id)).size;
  const touched = ids((action) => action !== 'none');
  const unchanged = ids(() => true) - touched;
  if (touched === 0) return `No changes to ${plural(unchanged, 'dashboard')}.`;
  const parts = counts({
    deleted: ids((action) => action === 'delete'),
    new: ids((action) => action === 'create'),
    changed: ids((action) => action === 'update'),
    unchanged,
  });
  return `Dashboards: ${parts.join(', ')}.`;
}

function inSync(count: number): string {
  return count > 0 ? ` ${plural(count, 'dashboard')} in sync.` : '';
}

function counts(byName: Readonly<Record<string, number>>): string[] {
  return Object.entries(byName).flatMap(([name, count]) => (count > 0 ? `${count} ${name}` : []));
}
