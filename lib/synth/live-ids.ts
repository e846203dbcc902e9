import type { DashboardModel } from '../model/dashboard';
import type { Report } from '../model/diagnostic';
import { isPathSegment } from '../model/path-segment';
import type { StackModel } from '../model/stack';
import { suggest } from '../model/suggest';
import type { TargetModel } from '../model/target';
import { platformOf } from '../platforms';

/** What both servers take for a new dashboard, and every file system for a file name. */
const ID = /^[a-z\d_][a-z\d_-]{0,199}$/;

/** The server-side id of each dashboard that goes to `target`, by construct id. */
export function liveIdsOn(
  target: TargetModel,
  stack: StackModel,
  report: Report,
): Map<string, string> {
  const liveIds = new Map<string, string>();
  const holders = new Map<string, string>();
  for (const dashboard of stack.dashboards) {
    checkIds(dashboard, stack, report);
    if ((dashboard.only ?? target.platform) !== target.platform) continue;
    const liveId = liveIdOf(dashboard, target);
    if (!isPathSegment(liveId) || platformOf(target).reservedIds.includes(liveId)) {
      report(dashboard.origin, {
        code: 'invalid-id',
        message: `"${liveId}" cannot be a live id on ${target.name}, as its URL would not be a dashboard's.`,
        fix: 'Give the dashboard another liveId.',
      });
    }
    const holder = holders.get(liveId);
    if (holder !== undefined) {
      report(dashboard.origin, {
        code: 'duplicate-id',
        message: `The dashboard "${holder}" also has the live id "${liveId}" on ${target.name}.`,
        fix: 'Give one of them another liveId.',
      });
    }
    holders.set(liveId, dashboard.id);
    liveIds.set(dashboard.id, liveId);
  }
  return liveIds;
}

function liveIdOf({ id, liveId }: DashboardModel, target: TargetModel): string {
  const given = typeof liveId === 'string' ? liveId : liveId?.[target.name];
  return given ?? platformOf(target).liveIdPrefix + id;
}

function checkIds({ id, liveId, origin }: DashboardModel, stack: StackModel, report: Report): void {
  if (!ID.test(id)) {
    report(origin, {
      code: 'invalid-id',
      message: `"${id}" cannot be a dashboard's id, which becomes a file name and a URL.`,
      fix: 'Use up to 200 lower-case letters, digits, _ and -. To keep an existing URL, set liveId.',
    });
  }
  const names = stack.targets.map(({ name }) => name);
  for (const name of Object.keys(typeof liveId === 'object' ? liveId : {})) {
    if (names.includes(name)) continue;
    const message = `"liveId" names the target "${name}", which this stack does not have.`;
    report(origin, {
      code: 'unknown-target',
      message,
      fix: suggest(name, names),
      severity: 'warning',
    });
  }
}
