import { z } from 'zod';
import { closedObject } from './check';
import { dataViewSchema } from './lens-query';
import { querySchema } from './query-schema';
import { jsonObjectSchema, nameSchema } from './values';

const fraction = z.number().min(0).max(1);
const title = z.string().optional();
const onField = { title, dataView: dataViewSchema, field: nameSchema };

/** The kinds of control, each with the members of `shape` too. */
function controls<Shape extends z.ZodRawShape>(shape: Shape) {
  const common = { settings: jsonObjectSchema.optional(), ...shape };
  return z.discriminatedUnion('type', [
    closedObject({
      type: z.literal('list'),
      ...onField,
      selected: z.array(z.union([z.string(), z.number()])).optional(),
      multiple: z.boolean().optional(),
      exclude: z.boolean().optional(),
      search: z.enum(['prefix', 'wildcard', 'exact']).optional(),
      ...common,
    }),
    closedObject({
      type: z.literal('range'),
      ...onField,
      selected: z.tuple([z.number(), z.number()]).optional(),
      step: z.number().positive().optional(),
      ...common,
    }),
    closedObject({
      type: z.literal('timeSlider'),
      selected: z.tuple([fraction, fraction]).optional(),
      ...common,
    }),
    closedObject({
      type: z.literal('variable'),
      title,
      name: z.string().regex(/^[a-z_]\w*$/i, 'Use letters, digits and _, starting with a letter'),
      kind: z.enum(['values', 'multi_values', 'fields', 'functions', 'time_literal']).optional(),
      choices: z.array(z.string()).optional(),
      query: querySchema.optional(),
      selected: z.array(z.string()).optional(),
      ...common,
    }),
  ]);
}

export const controlSchema = controls({});

export const pinnedControlSchema = controls({
  id: nameSchema,
  width: z.enum(['small', 'medium', 'large']).optional(),
  grow: z.boolean().optional(),
});

export type ControlModel = z.output<typeof controlSchema>;
