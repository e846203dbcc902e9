import { z } from 'zod';
import { closedObject } from './check';
import type { Origin } from './diagnostic';
import type { LayoutNode } from './group';
import type { InputSettings, NativeInputSettings } from './interaction';
import { kibanaDashboardSchema } from './kibana';
import { splunkDashboardSchema } from './splunk';
import {
  durationSchema,
  hexColorSchema,
  nameSchema,
  platformSchema,
  suppressSchema,
  timeRangeSchema,
} from './values';

export const dashboardSchema = closedObject({
  title: z.string().min(1, 'Give a title that is not empty'),
  description: z.string().optional(),
  timeRange: timeRangeSchema.default('24h'),
  refresh: durationSchema.optional(),
  theme: z.enum(['dark', 'light', 'noc']).default('dark'),
  brandColor: hexColorSchema.optional(),
  archetype: z.enum(['operational', 'executive', 'analytical', 'wall']).default('operational'),
  only: platformSchema.optional(),
  liveId: z.union([nameSchema, z.record(z.string(), nameSchema)]).optional(),
  adopt: z.boolean().default(false),
  force: z.boolean().default(false),
  ignoreChanges: z.array(nameSchema).default([]),
  suppress: suppressSchema.optional(),
  splunk: splunkDashboardSchema.optional(),
  kibana: kibanaDashboardSchema.optional(),
});

/** An input's id is also the name of its token in Splunk and of its variable in ES|QL. */
export type InputModel = InputSettings & InputNode;

/** An input in Studio's own terms. Its id is the input's, and its options name the token. */
export type NativeInputModel = NativeInputSettings & InputNode;

interface InputNode {
  readonly id: string;
  readonly origin: Origin;
  /** Its place among all of the dashboard's inputs, native ones included. */
  readonly order?: number;
  /** The id of the tab that it was created in. */
  readonly tab?: string;
}

/** A checked dashboard: plain JSON, with nothing left of the constructs but their origins. */
export interface DashboardModel extends z.output<typeof dashboardSchema> {
  readonly id: string;
  readonly origin: Origin;
  readonly inputs: readonly InputModel[];
  /** These exist in Splunk alone. */
  readonly nativeInputs?: readonly NativeInputModel[];
  /** Either all tabs or no tabs. */
  readonly children: readonly LayoutNode[];
}
