import { ProblemError } from '../lib/model/errors';
import { isTerraformToken } from '../lib/terraform/tokens';
import { declarationOf } from './declaration';

/** A value object, such as a query, that knows its own form in the model. */
interface Convertible {
  _toModel(): unknown;
}

/** Props as plain data: value objects in their model form, and constructs by their id. */
export function toPlainData(value: unknown, prop = ''): unknown {
  if (isTerraformToken(value)) {
    throw new ProblemError({
      code: 'token-in-content',
      message: `"${prop}" holds a Terraform token, but dashboards are checked and reviewed before Terraform runs.`,
      fix: "Pass a plain value, for example from each environment's settings. Only a target's url may be a token.",
    });
  }
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => toPlainData(item, prop));
  if ('_toModel' in value) return toPlainData((value as Convertible)._toModel(), prop);
  if ('node' in value && declarationOf(value)) return declarationOf(value)?.id;
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, toPlainData(member, prop || key)]),
  );
}
