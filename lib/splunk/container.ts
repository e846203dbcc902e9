import type { ConditionModel } from '../model/condition';
import type { JsonObject } from '../model/json';
import { applyOverride } from '../model/override';
import type { PanelModel } from '../model/panel';
import type { QueryModel } from '../model/query';
import type { PanelData, Consumer } from './data-sources';
import { unlessEmpty } from './parts';
import type { Studio } from './studio';

type Contained = Pick<PanelModel, 'origin' | 'splunk' | 'hideWhenEmpty'>;

/** Finishes a visualization or an input: its visibility, then what its `splunk` prop says. */
export function withContainerOptions(
  json: JsonObject,
  { origin, splunk = {}, hideWhenEmpty }: Contained,
  conditions: readonly ConditionModel[],
  studio: Studio,
): JsonObject {
  const visibility = unlessEmpty({
    ...studio.conditions.visibility(conditions, origin),
    hideWhenNoData: hideWhenEmpty || undefined,
  });
  const { position, override, ...settings } = splunk;
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  const contained = visibility ? { ...json, containerOptions: { visibility } } : json;
  const set = given.length > 0 ? applyOverride(contained, Object.fromEntries(given)) : contained;
  return applyOverride(set, override);
}

interface Native extends Consumer {
  readonly query?: QueryModel;
  readonly dataSources?: Readonly<Record<string, string | QueryModel>>;
}

/** The data sources of a native visualization or input, by role. */
export function nativeSources(
  native: Native,
  { sources }: Studio,
): { data?: PanelData; dataSources?: JsonObject } {
  const data = native.query && sources.add(native.query, native);
  if (!data && !native.dataSources) return {};
  const others = Object.entries(native.dataSources ?? {}).map(([role, query]) => [
    role,
    typeof query === 'string'
      ? query
      : sources.add(query, { ...native, id: `${native.id}_${role}` }).id,
  ]);
  return { data, dataSources: { primary: data?.id, ...Object.fromEntries(others) } };
}
