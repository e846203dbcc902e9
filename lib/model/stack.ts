import { z } from 'zod';
import { closedObject } from './check';
import { withoutCredentials } from './credentials-in-urls';
import type { DashboardModel } from './dashboard';
import type { TargetModel } from './target';
import { nameSchema } from './values';

export const stackSchema = closedObject({
  engine: z.enum(['provider', 'null-resource']).default('provider'),
  owner: nameSchema.optional(),
  sourceUrl: z.url('Give a whole URL').overwrite(withoutCredentials).optional(),
  lint: z.record(z.string(), z.enum(['error', 'warning', 'off'])).default({}),
});

export interface StackModel extends Omit<z.output<typeof stackSchema>, 'owner'> {
  readonly name: string;
  readonly owner: string;
  readonly project?: string;
  readonly targets: readonly TargetModel[];
  readonly dashboards: readonly DashboardModel[];
}
