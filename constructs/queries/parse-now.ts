import { isTerraformToken } from '../../lib/terraform/tokens';
import { describe } from '../any-value';
import { argumentError, blamingCaller } from '../arguments';

/**
 * Runs a parser for a `parse` method. Text that holds a Terraform token is left to synthesis, which
 * says that the token is the trouble and where it is used.
 */
export function parseNow<T>(text: string, parse: (text: string) => T): T | undefined {
  if (typeof text !== 'string') {
    throw argumentError(`A query must be text, but this one is ${describe(text)}.`, 'Give text.');
  }
  return isTerraformToken(text) ? undefined : blamingCaller(() => parse(text));
}
