import { z } from 'zod';
import { chartShapes } from './charts';
import { closedObject } from './check';
import type { Origin } from './diagnostic';
import { drilldownSchema } from './interaction';
import { kibanaPanelSchema, kibanaPanelShapes } from './kibana';
import { splunkPanelSchema, splunkPanelShapes } from './splunk';
import { nameSchema, placementShape, timeRangeSchema } from './values';

const commonShape = {
  title: z.string().optional(),
  description: z.string().optional(),
  timeRange: timeRangeSchema.optional(),
  drilldowns: z.array(drilldownSchema).optional(),
  hideWhenEmpty: z.boolean().optional(),
  splunk: splunkPanelSchema.optional(),
  kibana: kibanaPanelSchema.optional(),
  ...placementShape,
};

const linkSchema = z.union([
  closedObject({ label: z.string(), url: nameSchema }),
  closedObject({ label: z.string(), dashboard: nameSchema }),
  closedObject({ label: z.string(), liveId: nameSchema }),
]);

const contentShapes = {
  markdown: { text: z.string() },
  image: { src: nameSchema, alt: z.string().optional() },
  links: { links: z.array(linkSchema).min(1) },
};

// Written out, as the inferred type is too long for a declaration file.
type Shapes = typeof chartShapes &
  typeof contentShapes &
  typeof splunkPanelShapes &
  typeof kibanaPanelShapes;

const shapes: Shapes = {
  ...chartShapes,
  ...contentShapes,
  ...splunkPanelShapes,
  ...kibanaPanelShapes,
};

export type PanelType = keyof typeof shapes;

type Settings<Type extends PanelType> = { type: Type } & OutputOf<typeof commonShape> &
  OutputOf<(typeof shapes)[Type]>;

type OutputOf<Shape> = Shape extends z.ZodRawShape ? z.output<z.ZodObject<Shape>> : never;

/** A checked panel; give a type to narrow it, as in `PanelModel<'line' | 'area'>`. */
export type PanelModel<Type extends PanelType = PanelType> = Type extends PanelType
  ? Settings<Type> & { readonly node: 'panel'; readonly id: string; readonly origin: Origin }
  : never;

type PanelSettings = { [Type in PanelType]: Settings<Type> }[PanelType];

/** The props that `panelSchema` takes. */
export type PanelInput = {
  [Type in PanelType]: { type: Type } & InputOf<typeof commonShape> &
    InputOf<(typeof shapes)[Type]>;
}[PanelType];

type InputOf<Shape> = Shape extends z.ZodRawShape ? z.input<z.ZodObject<Shape>> : never;

const [first, ...others] = Object.entries(shapes).map(([type, shape]) =>
  closedObject({ type: z.literal(type), ...commonShape, ...shape }),
);

// Object.entries forgets which shape belongs to which type; `Settings` says it again.
export const panelSchema = z.discriminatedUnion('type', [
  first!,
  ...others,
]) as unknown as z.ZodType<PanelSettings, PanelInput>;
