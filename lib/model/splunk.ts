import { z } from 'zod';
import { closedObject } from './check';
import { querySchema } from './query-schema';
import { VISUALIZATION_TYPES, type VisualizationType } from './splunk-options';
import { jsonObjectSchema, nameSchema, rectSchema } from './values';

const json = jsonObjectSchema.optional();

/** What Studio's visualizations and inputs have in common, beside their options. */
const containerShape = {
  position: rectSchema.optional(),
  containerOptions: json,
  showProgressBar: z.boolean().optional(),
  showLastUpdated: z.boolean().optional(),
  override: json,
};

/** The `splunk` prop of a panel or an input. */
export const splunkPanelSchema = closedObject({ ...containerShape, options: json, context: json });

const pageShape = { layout: z.enum(['absolute', 'grid']).optional(), canvas: json };

/** The `splunk` prop of a tab. */
export const splunkTabSchema = closedObject({ ...pageShape, override: json });

const dataSourceSchema = z.union([z.looseObject({ type: nameSchema }), querySchema]);

export type DataSourceInput = z.input<typeof dataSourceSchema>;

/** The `splunk` prop of a dashboard. */
export const splunkDashboardSchema = closedObject({
  ...pageShape,
  gradient: z.boolean().optional(),
  timePicker: z.boolean().optional(),
  themed: z.boolean().optional(),
  strict: z.boolean().optional(),
  label: z.string().optional(),
  submitButton: z.boolean().optional(),
  submitOnDashboardLoad: z.boolean().optional(),
  showTitleAndDescription: z.boolean().optional(),
  tokens: z.record(z.string(), z.string()).optional(),
  dataSources: z.record(z.string(), dataSourceSchema).optional(),
  defaults: json,
  expressions: json,
  applicationProperties: json,
  override: json,
  envelope: closedObject({
    description: z.string().optional(),
    theme: z.literal(false).optional(),
    attributes: z.record(z.string().regex(/^[a-z_][\w.-]*$/i), z.string()).optional(),
    elements: z
      .array(
        closedObject({
          name: z.string().regex(/^[a-z_][\w.-]*$/i, 'Give the name of an XML element'),
          attributes: z.record(z.string().regex(/^[a-z_][\w.-]*$/i), z.string()).default({}),
          text: z.string(),
        }),
      )
      .optional(),
  }).optional(),
});

/** What a visualization or input in Studio's own terms takes. Text in `dataSources` is an id. */
export const nativeShape = {
  query: querySchema.optional(),
  dataSources: z.record(z.string(), z.union([z.string(), querySchema])).optional(),
  options: json,
  context: json,
};

const endSchema = z.union([
  closedObject({ panel: nameSchema, port: z.enum(['n', 'e', 's', 'w']) }),
  closedObject({ x: z.number(), y: z.number() }),
]);

const choroplethShape = { regions: z.array(nameSchema).optional() };
const lineShape = { from: endSchema, to: endSchema };
const customShape = { visualization: nameSchema, settings: json };

type NativeShapes = Record<VisualizationType | 'splunk.custom', typeof nativeShape> & {
  'splunk.choropleth.svg': typeof choroplethShape;
  'abslayout.line': typeof lineShape;
  'splunk.custom': typeof customShape;
};

/** The props of each panel type that only Splunk has. */
export const splunkPanelShapes = {
  ...Object.fromEntries(VISUALIZATION_TYPES.map((type) => [type, nativeShape])),
  'splunk.choropleth.svg': { ...nativeShape, ...choroplethShape },
  'abslayout.line': { ...nativeShape, ...lineShape },
  'splunk.custom': { ...nativeShape, ...customShape },
} as NativeShapes;

export type SplunkPanelType = keyof typeof splunkPanelShapes;

/** True for a panel in Studio's own terms, which no other platform can show. */
export function isSplunkPanel<Panel extends { readonly type: string }>(
  panel: Panel,
): panel is Extract<Panel, { type: SplunkPanelType }> {
  return Object.hasOwn(splunkPanelShapes, panel.type);
}
