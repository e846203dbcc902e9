import { Token } from 'cdktf';
import type { TargetModel } from '../model/target';

/** How CDKTF marks a token in text; a number token prints as a huge negative number. */
const TOKEN_IN_TEXT = /TfToken\[|-8\.1095622\d*e\+298/;

export function isTerraformToken(value: unknown): boolean {
  if (typeof value === 'string') return TOKEN_IN_TEXT.test(value);
  return !Array.isArray(value) && Token.isUnresolved(value);
}

/** A token means nothing outside Terraform; the command then reads the address from a variable. */
export function withoutTokens(targets: readonly TargetModel[]): TargetModel[] {
  return targets.map((one) => (isTerraformToken(one.url) ? { ...one, url: undefined } : one));
}

/** Terraform evaluates `${` and `%{` in every string; doubled, they are text. */
export function literal(text: string): string {
  return text.replace(/[$%](?=\{)/g, '$&$&');
}
