import { DashformError } from '../../lib/model/errors';
import { isTerraformToken } from '../../lib/terraform/tokens';

/**
 * Runs a parser for a `parse` method. Text that holds a Terraform token is left to synthesis, which
 * says that the token is the trouble and where it is used.
 */
export function parseNow<T>(text: string, parse: (text: string) => T): T | undefined {
  if (typeof text !== 'string') {
    throw new DashformError(
      `A query must be text, but this one is ${text === null ? 'null' : typeof text}.`,
    );
  }
  return isTerraformToken(text) ? undefined : parse(text);
}
