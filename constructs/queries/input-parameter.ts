import { DashformError } from '../../lib/model/errors';
import { asObject } from '../../lib/model/json';
import { declarationOf } from '../declaration';

/** An input as a parameter, and whether it holds several values. */
export function parameterOf(input: unknown): { parameter: string; multiple: boolean } {
  const declaration =
    typeof input === 'object' && input !== null ? declarationOf(input) : undefined;
  if (declaration?.kind !== 'input')
    throw new DashformError(`Expected an Input, but got ${String(input)}.`);
  const { id, props } = declaration;
  if (!/^[a-z_]\w*$/i.test(id)) {
    throw new DashformError(
      `ES|QL cannot name the input "${id}".\nFix: Give it an id of letters, digits and _ that starts with a letter.`,
    );
  }
  return { parameter: `?${id}`, multiple: asObject(props).type === 'multiselect' };
}
