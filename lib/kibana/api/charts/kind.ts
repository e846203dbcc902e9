import type { JsonObject } from '../../../model/json';
import type { PanelModel } from '../../../model/panel';
import type { Scope } from '../scope';
import type { Chart, ChartType } from './chart';

/** The members that each group of settings takes, by the group's path in the `kibana` prop. */
export type AllowedSettings = Readonly<Record<string, readonly string[]>>;

/** One of the Dashboards API's chart types. */
export type ChartKind<T extends ChartType = ChartType> = Kind<PanelModel<T>>;

/** Generic in the panel, since TypeScript cannot tell how `PanelModel` varies with its type. */
interface Kind<Panel> {
  readonly type: string;
  compile(panel: Panel, chart: Chart): JsonObject;
  /** What users may set in `kibana.axis`, `legend` and `styling`. Kibana refuses or drops the rest. */
  allows?(styled: JsonObject, scope: Scope, compiled: JsonObject): AllowedSettings;
  /** What Kibana spells out on a read where a write left it out. */
  readonly defaults?: JsonObject;
  /** The same for its dimensions, by the member that holds them. */
  readonly dimensionDefaults?: Readonly<Record<string, JsonObject>>;
  /** Takes out what Kibana does not keep, or works out for itself. */
  withoutUnused?(config: JsonObject): JsonObject;
}
