import { z } from 'zod';
import { closedObject } from './check';
import { isPathSegment } from './path-segment';
import { nameSchema } from './values';

const slug = z.string().regex(/^[a-z\d][a-z\d_-]*$/, 'Use lower-case letters, digits, _ and -');

/** A Terraform resource is named `<target>--<dashboard>`, so a target's name cannot hold `--`. */
const targetName = z
  .string()
  .regex(/^[a-z][a-z\d_]*(-[a-z\d_]+)*$/, "Use lower-case words and digits, such as 'kibana-eu'");

const SCALAR_TYPES = [
  'keyword',
  'text',
  'long',
  'integer',
  'double',
  'float',
  'boolean',
  'ip',
  'date',
] as const;

const fieldTypeSchema = z.enum([
  ...SCALAR_TYPES,
  ...SCALAR_TYPES.map((type) => `${type}[]` as const),
]);

const commonShape = {
  url: z.string().optional(),
  envPrefix: z.string().regex(/^\w*$/, "Use letters, digits and _, as in 'PROD_'").default(''),
  fieldTypes: z.record(z.string(), fieldTypeSchema).optional(),
};

const versionNumber = z.string().regex(/^\d+\.\d+(\.\d+)?$/, "Give a version such as '9.4'");

const kibanaTargetSchema = closedObject({
  platform: z.literal('kibana'),
  name: targetName.default('kibana'),
  ...commonShape,
  space: slug.default('default'),
  version: z.union([z.literal('serverless'), versionNumber]).default('9.5'),
  format: z.literal('saved-objects').optional(),
  managed: z.boolean().default(false),
});

const splunkTargetSchema = closedObject({
  platform: z.literal('splunk'),
  name: targetName.default('splunk'),
  ...commonShape,
  app: z
    .string()
    .regex(/^\w[\w.-]*$/, "Give the app's folder name")
    .default('search'),
  version: versionNumber.default('10.4'),
  sharing: z.enum(['user', 'app', 'global']).default('app'),
  owner: nameSchema
    .refine((name) => isPathSegment(name) && name !== '-', "Give a user's name")
    .default('nobody'),
  readRoles: z.array(nameSchema).default(['*']),
  writeRoles: z.array(nameSchema).default(['admin']),
  sources: z.record(z.string(), nameSchema).default({}),
  metrics: z.record(z.string(), nameSchema).optional(),
  fields: z.record(z.string(), nameSchema).default({}),
}).refine(
  (target) => target.sharing !== 'user' || target.owner !== 'nobody',
  "A private view belongs to a user: with sharing: 'user', also give owner",
);

export const targetSchema = z.discriminatedUnion('platform', [
  kibanaTargetSchema,
  splunkTargetSchema,
]);

export type FieldType = z.output<typeof fieldTypeSchema>;
export type KibanaTarget = z.output<typeof kibanaTargetSchema>;
export type SplunkTarget = z.output<typeof splunkTargetSchema>;
export type TargetModel = z.output<typeof targetSchema>;
