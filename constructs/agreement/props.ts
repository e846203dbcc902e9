/**
 * Ties each public props interface to the zod schema that checks it. Nothing here runs or ships: a
 * key, an optionality or a type that only one side has fails `tsc`, at any depth.
 */
import type { z } from 'zod';
import type { ConditionModel } from '../../lib/model/condition';
import type { dashboardSchema } from '../../lib/model/dashboard';
import type { groupSchemas } from '../../lib/model/group';
import type { drilldownSchema, inputSchema, nativeInputSchema } from '../../lib/model/interaction';
import type { JsonObject } from '../../lib/model/json';
import type { tagSchema } from '../../lib/model/kibana';
import type { ConditionInput } from '../../lib/model/kibana-filters';
import type { dataViewSchema, lensSourceSchema, searchSchema } from '../../lib/model/lens-query';
import type { PanelInput } from '../../lib/model/panel';
import type { EsqlSource, QueryInput } from '../../lib/model/query';
import type { SplSource } from '../../lib/model/spl-query';
import type { DataSourceInput } from '../../lib/model/splunk';
import type { stackSchema } from '../../lib/model/stack';
import type { targetSchema } from '../../lib/model/target';
import type * as api from '..';
import type { Agree, Disagreements } from './disagreements';

type Input<Schema> = z.input<Schema>;
type DrilldownInput = Input<typeof drilldownSchema>;

/** Constructs and value objects, each with the plain data that `toPlainData` makes of it. */
type Converted =
  | [api.Dashboard | string, string]
  | [api.Panel | string, string]
  | [api.Token, string]
  | [api.Condition, ConditionModel]
  | [api.Drilldown, DrilldownInput]
  | [api.DataView, Input<typeof dataViewSchema>]
  | [api.Tag | string, Input<typeof tagSchema> | string]
  | [api.KibanaSearch, Input<typeof searchSchema>]
  | [api.Query, QueryInput]
  | [api.Query, string | QueryInput]
  | [string | api.EsqlQuery, QueryInput]
  | [NonNullable<api.SplunkDashboardOptions['dataSources']>[string], DataSourceInput]
  | [api.SplunkJson, JsonObject];

/** The schemas take any JSON here. The Splunk compiler checks it against Studio's own options. */
type StudioOptions =
  | [api.SplunkCanvas, JsonObject]
  | [api.SplunkOptions<api.SplunkVisualizationType>, JsonObject]
  | [api.SplunkOptions<api.SplunkInputType>, JsonObject]
  | { [Type in StudioType]: [api.SplunkOptions<Type>, JsonObject] }[StudioType];

type StudioType = api.SplunkVisualizationType | api.SplunkInputType;

/** Comparing these would never end. Conditions are compared once below, and JSON is JSON. */
type Recursive =
  [readonly api.KibanaCondition[], ConditionInput[]] | [api.Json, z.core.util.JSONType];

type Compare<Props, Schema> = Disagreements<Props, Schema, Converted | StudioOptions | Recursive>;

/** The members of a union that have `Tag`, without the keys that are not options. */
type OptionsOf<Union, Tag, Others extends string = never> = Omit<
  Extract<Union, Tag>,
  keyof Tag | Others
>;

type Group<Type extends keyof typeof groupSchemas> = Input<(typeof groupSchemas)[Type]>;
type Target<Platform> = OptionsOf<Input<typeof targetSchema>, { platform: Platform }>;
type Drilldown<Action, Key extends string> = OptionsOf<DrilldownInput, { action: Action }, Key>;
type Lens = Input<typeof lensSourceSchema>;

/** One interface serves several charts or axes here, and the schema knows what each can take. */
type RefusedAtSynthesis =
  | `(type ${'treemap' | 'mosaic' | 'waffle'}).donut: only the interface has it`
  | `${string}.axis.x.scale: only the interface takes "${'log' | 'sqrt'}"`
  | `${string}.axis.x.domain.type: only the interface takes "full"`
  | `${string}.axis.${'y' | 'y2'}.scale: only the interface takes "${'ordinal' | 'temporal'}"`;

/** `DataView.define` leaves out a `timeField` that is false, and `existing` has no pattern. */
type DefinedDataView = Omit<Input<typeof dataViewSchema>, 'id' | 'timeField'> & {
  indexPattern: string;
  timeField?: Input<typeof dataViewSchema>['timeField'] | false;
};

export type Constructs = [
  Agree<Compare<Omit<api.DashboardStackProps, 'targets'>, Input<typeof stackSchema>>>,
  Agree<Compare<api.DashboardProps, Input<typeof dashboardSchema>>>,
  Agree<Exclude<Compare<api.PanelProps, PanelInput>, RefusedAtSynthesis>>,
  Agree<Compare<api.InputProps, Input<typeof inputSchema | typeof nativeInputSchema>>>,
  Agree<Compare<api.RowProps, Group<'row'>>>,
  Agree<Compare<api.PlacementProps, Group<'column'>>>,
  Agree<Compare<api.GridProps, Group<'grid'>>>,
  Agree<Compare<api.KpiRowProps, Group<'kpis'>>>,
  Agree<Compare<api.ShadowCardProps, Group<'card'>>>,
  Agree<Compare<api.TabProps, Group<'tab'>>>,
];

export type ValueObjects = [
  Agree<Compare<api.KibanaTargetProps, Target<'kibana'>>>,
  Agree<Compare<api.SplunkTargetProps, Target<'splunk'>>>,
  Agree<Compare<api.SearchLinkOptions, Drilldown<'search', never>>>,
  Agree<Compare<api.LinkOptions, Drilldown<'url', 'url'>>>,
  Agree<Compare<api.DashboardLinkOptions, Drilldown<'dashboard', 'dashboard'>>>,
  Agree<Compare<api.SplOptions, OptionsOf<SplSource, { language: 'spl' }, 'text'>>>,
  Agree<Compare<api.EsqlOptions, OptionsOf<EsqlSource, { language: 'esql' }, 'text'>>>,
  Agree<Compare<Exclude<api.LensMetric, string>, Lens['metrics'][string]>>,
  Agree<Compare<Exclude<api.LensBucket, string>, Lens['buckets'][string]>>,
  Agree<Compare<Exclude<api.KibanaSearch, api.KqlFilter>, Input<typeof searchSchema>>>,
  Agree<Compare<api.KibanaCondition, ConditionInput>>,
  Agree<Compare<api.TagProps, Omit<Input<typeof tagSchema>, 'name'>>>,
  Agree<Compare<api.DataViewProps, DefinedDataView>>,
];
