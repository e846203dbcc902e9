import { z } from 'zod';
import { closedObject } from './check';

/** What Studio takes as a token's name. */
export const tokenNameSchema = z
  .string()
  .regex(/^[\w.-]([\w .-]*[\w.-])?$/, 'Name a token with letters, digits, _, . and -');

/** A test of tokens. Not every Splunk has `not`, so negation inverts the comparisons. */
export type ConditionModel =
  | { readonly token: string; readonly is: '=' | '!='; readonly value: string }
  | { readonly join: 'and' | 'or'; readonly operands: readonly ConditionModel[] };

export const conditionSchema: z.ZodType<ConditionModel, ConditionModel> = z.lazy(() =>
  z.union([
    closedObject({ token: tokenNameSchema, is: z.enum(['=', '!=']), value: z.string() }),
    closedObject({ join: z.enum(['and', 'or']), operands: z.array(conditionSchema).min(1) }),
  ]),
);

export function negate(condition: ConditionModel): ConditionModel {
  if ('token' in condition) return { ...condition, is: condition.is === '=' ? '!=' : '=' };
  return {
    join: condition.join === 'and' ? 'or' : 'and',
    operands: condition.operands.map(negate),
  };
}
