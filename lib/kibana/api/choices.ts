import { objectsBelow, type Json } from '../../model/json';
import { isAtLeast } from '../../model/version';
import { esqlString } from '../../query/esql/quote';
import type { Scope } from './scope';

// Kibana sends a fixed choice that looks like a number as one. From 9.4, a choice that comes from a
// query keeps the type of its column.

/** A query that yields `choices` as text, if Kibana would otherwise spoil them and this helps. */
export function textChoicesQuery(
  name: string,
  choices: readonly string[],
  isMultiple: boolean,
  scope: Scope,
): string | undefined {
  const harm = harmTo(choices, isMultiple);
  if (!harm) return undefined;
  const keepsTypes = isAtLeast(scope.version, '9.4');
  if (keepsTypes && isReadAsText(name, scope)) {
    return `ROW choice = [${choices.map(esqlString).join(', ')}]\n| MV_EXPAND choice`;
  }
  const asText = keepsTypes
    ? `read it only as TO_STRING(?${name}), as whereInput does`
    : 'use Kibana 9.4 or later';
  scope.degrade(
    `Kibana sends a choice that looks like a number as one, so ${harm}.`,
    `To keep the choices text, ${asText}, or filter by a control of type 'list' in kibana.controls.`,
  );
  return undefined;
}

function harmTo(choices: readonly string[], isMultiple: boolean): string | undefined {
  const altered = choices.find((choice) => typeOf(choice) !== 'keyword' && !survives(choice));
  if (altered !== undefined) return `"${altered}" does not match that text`;
  const other = choices.find((choice) => typeOf(choice) !== typeOf(choices[0]!));
  if (!isMultiple || other === undefined) return undefined;
  return `picking both "${choices[0]}" and "${other}" fails: Elasticsearch takes no list of mixed types`;
}

/** The type that Elasticsearch gives the parameter. */
function typeOf(choice: string): string {
  const number = Number(choice);
  if (Number.isNaN(number)) return 'keyword';
  if (!Number.isInteger(number)) return 'double';
  return number === (number | 0) ? 'integer' : 'long';
}

/** Whether `TO_STRING` gives the text back. It writes small and large fractions with an exponent. */
function survives(choice: string): boolean {
  const number = Number(choice);
  const isPlain = Math.abs(number) >= 1e-3 && Math.abs(number) < 1e7;
  return String(number) === choice && (Number.isSafeInteger(number) || isPlain);
}

/** A query that compares or computes with the variable itself may need the number. */
function isReadAsText(name: string, { dashboard }: Scope): boolean {
  // After a letter or a slash, it would be the query string of an address.
  const bare = new RegExp(String.raw`(?<![\w/]|TO_STRING\(\s*)\?${name}\b`, 'i');
  // ES|QL may be anywhere, also in a panel or an override that is written as JSON.
  const values = objectsBelow(dashboard as unknown as Json).flatMap(Object.values);
  return !values.some((value) => typeof value === 'string' && bare.test(value));
}
