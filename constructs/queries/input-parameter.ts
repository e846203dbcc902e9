import { asObject } from '../../lib/model/json';
import { copyOf } from '../any-value';
import { argumentError, expectArgument } from '../arguments';
import { declarationOf } from '../declaration';

/** An input as a parameter, and whether it holds several values. */
export function parameterOf(input: object): { parameter: string; multiple: boolean } {
  expectArgument(input, 'an Input', () => declarationOf(input)?.kind === 'input');
  const { id, props } = declarationOf(input)!;
  if (!/^[a-z_]\w*$/i.test(id)) {
    throw argumentError(
      `ES|QL cannot name the input "${id}".`,
      'Give it an id of letters, digits and _ that starts with a letter.',
    );
  }
  return { parameter: `?${id}`, multiple: asObject(copyOf(props)).type === 'multiselect' };
}
