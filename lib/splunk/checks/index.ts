import type { CompileContext } from '../../model/compiler';
import type { DashboardModel } from '../../model/dashboard';
import type { SplunkTarget } from '../../model/target';
import type { BuiltDefinition } from '../definition';
import { checkBareTokens } from './bare-tokens';
import { checkIds, checkReferences } from './references';
import { checkOptions } from './options';
import { checkOverlaps } from './overlaps';
import { checkRegions } from './regions';
import { checkedDefinition } from './members';
import { checkTokens } from './tokens';
import { checkVersion } from './version';

/**
 * What Splunk's validator lets through and a reader would meet as a broken panel. The checks read
 * the finished definition, so they see through every escape hatch.
 */
export function checkDefinition(
  { definition, originOf }: BuiltDefinition,
  dashboard: DashboardModel,
  { target, report }: CompileContext<SplunkTarget>,
): void {
  const lenient = dashboard.splunk?.strict === false ? { severity: 'warning' as const } : {};
  const checked = checkedDefinition(definition, ({ section, id }, problem) =>
    report(originOf(section, id), { ...problem, ...lenient }),
  );
  checkIds(checked);
  checkOptions(checked);
  checkReferences(checked);
  checkTokens(checked);
  checkBareTokens(checked);
  checkOverlaps(checked);
  checkRegions(checked, dashboard);
  checkVersion(checked, target.version);
}
