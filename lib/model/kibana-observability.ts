import { z } from 'zod';
import { closedObject } from './check';
import { nameSchema, textOfType } from './values';

const sloShape = { slo: nameSchema, instance: nameSchema.optional() };

const names = z.array(nameSchema).max(100).optional();

const monitorShape = {
  monitors: z.array(nameSchema).max(5000).optional(),
  monitorTypes: z.array(z.enum(['http', 'tcp', 'icmp', 'browser'])).optional(),
  locations: names,
  projects: names,
  tags: names,
};

/** The props of the SLO and Synthetics panels. The limits are those of Elastic's schema. */
export const observabilityShapes = {
  sloOverview: { ...sloShape, remote: nameSchema.optional() },
  sloGroups: {
    groupBy: z.enum(['status', 'slo.tags', 'slo.indicator.type', '_index']).optional(),
    groups: names,
  },
  sloErrorBudget: sloShape,
  sloBurnRate: {
    ...sloShape,
    window: textOfType<`${number}${'m' | 'h' | 'd'}`>(
      z.string().regex(/^[1-9]\d*[mhd]$/, "Give minutes, hours or days, such as '1h'"),
    ).optional(),
  },
  sloAlerts: {
    slos: z
      .array(z.union([nameSchema, closedObject(sloShape)]))
      .min(1)
      .max(100),
  },
  syntheticsStats: monitorShape,
  syntheticsMonitors: { ...monitorShape, view: z.enum(['cards', 'compact']).optional() },
};
