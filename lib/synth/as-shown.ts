import type { DashboardModel } from '../model/dashboard';
import type { Report } from '../model/diagnostic';
import type { TargetModel } from '../model/target';
import { forPlatform } from '../model/tree';
import { platformOf } from '../platforms';
import { withComparisons } from '../query/compare';

/** A dashboard as a target's compiler takes it: its own panels, with comparisons written out. */
export function asShownOn(target: TargetModel, dashboard: DashboardModel, report?: Report) {
  const { platform } = target;
  const { outreachesPicker } = platformOf(target);
  return withComparisons(forPlatform(dashboard, platform), { platform, outreachesPicker }, report);
}
