import { z } from 'zod';
import { closedObject } from './check';
import { controlSchema, pinnedControlSchema } from './kibana-controls';
import { filterSchema } from './kibana-filters';
import { observabilityShapes } from './kibana-observability';
import { axesSchema, columnStyleSchema, legendSchema, stylingSchema } from './kibana-style';
import { searchSchema } from './lens-query';
import { querySchema } from './query-schema';
import { jsonObjectSchema, nameSchema, rectSchema, textOfType } from './values';

const flag = z.boolean().optional();
const dateRange = closedObject({ from: nameSchema, to: nameSchema });

/** Kibana's two formats differ throughout, so each has an escape hatch of its own. */
const overrideShape = {
  override: jsonObjectSchema.optional(),
  savedObjectOverride: jsonObjectSchema.optional(),
};

const linkShape = {
  label: z.string(),
  trigger: textOfType<`on_${string}`>(nameSchema),
  open_in_new_tab: flag,
};

const drilldownSchema = z.discriminatedUnion('type', [
  closedObject({ type: z.literal('discover_drilldown'), ...linkShape }),
  closedObject({
    type: z.literal('url_drilldown'),
    ...linkShape,
    url: z.string(),
    encode_url: flag,
  }),
  closedObject({
    type: z.literal('dashboard_drilldown'),
    ...linkShape,
    dashboard_id: nameSchema,
    use_filters: flag,
    use_time_range: flag,
  }),
]);

/** The limits are those of Kibana's form for tags. */
export const tagSchema = closedObject({
  name: z.string().trim().min(2).max(50),
  color: textOfType<`#${string}`>(
    z.string().regex(/^#[\da-f]{6}$/i, "Give a colour such as '#2f81f7'"),
  ).optional(),
  description: z.string().trim().max(100).optional(),
  id: nameSchema.optional(),
});

export type TagModel = z.output<typeof tagSchema>;

/** The `kibana` prop of a panel. */
export const kibanaPanelSchema = closedObject({
  id: nameSchema.optional(),
  library: nameSchema.optional(),
  position: rectSchema.optional(),
  hideTitle: flag,
  hideBorder: flag,
  legacyMetric: flag,
  linksInNewTab: flag,
  fontSize: z.number().positive().optional(),
  timeRange: dateRange.optional(),
  timeField: nameSchema.optional(),
  query: searchSchema.optional(),
  filters: z.array(filterSchema).max(100).optional(),
  drilldowns: z.array(drilldownSchema).optional(),
  ignoreGlobalFilters: flag,
  sampling: z.number().positive().max(1).optional(),
  columns: z.record(z.string(), columnStyleSchema).optional(),
  axis: axesSchema.optional(),
  legend: legendSchema.optional(),
  styling: stylingSchema.optional(),
  ...overrideShape,
});

/** The `kibana` prop of a dashboard. */
export const kibanaDashboardSchema = closedObject({
  format: z.literal('saved-objects').optional(),
  query: searchSchema.optional(),
  filters: z.array(filterSchema).max(500).optional(),
  controls: z.array(pinnedControlSchema).optional(),
  tags: z
    .array(z.union([nameSchema, tagSchema]))
    .max(100)
    .optional(),
  timeRange: z.union([dateRange, z.literal(false)]).optional(),
  refresh: closedObject({ pause: z.boolean(), value: z.number().min(0) }).optional(),
  options: closedObject({
    auto_apply_filters: flag,
    hide_panel_titles: flag,
    hide_panel_borders: flag,
    use_margins: flag,
    sync_colors: flag,
    sync_cursor: flag,
    sync_tooltips: flag,
  }).optional(),
  sections: z
    .record(z.string(), closedObject({ id: nameSchema.optional(), y: z.int().min(0).optional() }))
    .optional(),
  strict: flag,
  untypedGroups: flag,
  ...overrideShape,
});

/** The props of each panel type that only Kibana has. */
export const kibanaPanelShapes = {
  discover: {
    query: querySchema,
    fields: z.array(nameSchema).optional(),
    sort: z
      .array(closedObject({ name: nameSchema, direction: z.enum(['asc', 'desc']) }))
      .optional(),
  },
  library: {
    savedObject: nameSchema,
    kind: z.enum(['visualization', 'discover', 'markdown', 'links']).optional(),
  },
  control: { control: controlSchema },
  vega: { spec: z.union([jsonObjectSchema, nameSchema]).optional(), file: nameSchema.optional() },
  ...observabilityShapes,
  kibana: {
    panelType: nameSchema,
    config: jsonObjectSchema,
    format: z.enum(['api', 'savedObject']).optional(),
    references: z
      .array(closedObject({ type: nameSchema, id: nameSchema, name: nameSchema }))
      .optional(),
  },
};
