import { z } from 'zod';
import { closedObject } from './check';
import type { JsonObject } from './json';
import { dataViewSchema } from './lens-query';
import { jsonObjectSchema, nameSchema } from './values';

const bound = z.union([z.number(), z.string()]).optional();
const negate = z.boolean().optional();

/** The kinds of condition, each with the members of `shape` too. */
function conditions<Shape extends z.ZodRawShape>(shape: Shape) {
  const onField = { field: nameSchema, negate, ...shape };
  return [
    closedObject({
      operator: z.literal('is'),
      value: z.union([z.string(), z.number(), z.boolean()]),
      ...onField,
    }),
    closedObject({
      operator: z.literal('is_one_of'),
      value: z.union([z.array(z.string()), z.array(z.number()), z.array(z.boolean())]),
      ...onField,
    }),
    closedObject({
      operator: z.literal('range'),
      value: closedObject({
        gt: bound,
        gte: bound,
        lt: bound,
        lte: bound,
        format: z.string().optional(),
      }),
      ...onField,
    }),
    closedObject({ operator: z.literal('exists'), ...onField }),
  ] as const;
}

const groupShape = {
  operator: z.enum(['and', 'or']),
  conditions: z.array(z.lazy(() => conditionSchema)).min(1),
};

const fieldConditions = conditions({});

// Written out, as TypeScript cannot infer a recursive type.
export type ConditionInput =
  | z.input<(typeof fieldConditions)[number]>
  | { operator: 'and' | 'or'; conditions: ConditionInput[] };

const conditionSchema: z.ZodType<JsonObject, ConditionInput> = z.discriminatedUnion('operator', [
  ...fieldConditions,
  closedObject(groupShape),
]);

const pillShape = {
  negate,
  label: z.string().optional(),
  disabled: z.boolean().optional(),
  dataView: dataViewSchema.optional(),
};

/** A pill of Kibana's filter bar. */
export const filterSchema = z.discriminatedUnion('operator', [
  ...conditions(pillShape),
  closedObject({ ...groupShape, ...pillShape }),
  closedObject({
    operator: z.literal('dsl'),
    dsl: jsonObjectSchema,
    field: nameSchema.optional(),
    params: z.json().optional(),
    ...pillShape,
  }),
]);

export type FilterModel = z.output<typeof filterSchema>;
