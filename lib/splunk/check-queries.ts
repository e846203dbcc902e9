import type { DashboardModel } from '../model/dashboard';
import type { Report } from '../model/diagnostic';
import type { QueryModel } from '../model/query';
import type { SplunkTarget } from '../model/target';
import { panelsOf } from '../model/tree';
import { checkQueries, type QueryRules } from '../query/check';
import { missingFromSearch } from '../query/spl/hand-written';

export function checkSplunkQueries(
  dashboard: DashboardModel,
  target: SplunkTarget,
  report: Report,
): void {
  const { nativeInputs = [], splunk, origin } = dashboard;
  const holders = [
    ...panelsOf(dashboard),
    ...nativeInputs,
    { origin, dataSources: splunk?.dataSources },
  ];
  const dataSources = holders.flatMap((holder) =>
    Object.values(('dataSources' in holder && holder.dataSources) || {}).flatMap(
      (query: QueryModel | string | { type: string }) =>
        typeof query === 'string' || 'type' in query ? [] : { origin: holder.origin, query },
    ),
  );
  const rules: QueryRules = {
    variables: [],
    kibanaVersion: undefined,
    ownQueries: [...nativeInputs, ...dataSources],
    // ES|QL goes to Splunk only in translation, so a problem in it is always an error there.
    isLenient: ({ language }) => splunk?.strict === false && language !== 'esql',
    // A translation follows the time picker, and refuses to read any other field as a time.
    followsRange: () => true,
    missingColumns: missingFromSearch,
  };
  checkQueries(dashboard, target, rules, report);
}
