import { esqlName, esqlString } from '../../lib/query/esql/quote';
import { describe, tryRead } from '../any-value';
import { argumentError } from '../arguments';
import { declarationOf } from '../declaration';
import type { Input } from '../input';
import { parameterOf } from './input-parameter';
import { KqlFilter } from './kql-filter';

type Literal = string | number | boolean | Date | null;

/** What `esql` takes: a value, a list for `IN (…)`, a column's name, a KQL filter or an input. */
export type EsqlValue =
  Literal | readonly Literal[] | { readonly column: string } | KqlFilter | Input;

/** Text, names and comments that have ended, or else the start of one that has not. */
const ENCLOSURE =
  /"""[^\n]*?""""{0,2}|"(?!"")(?:[^"\\\n]|\\.)*"|`[^`]*`|\/\/.*\n|(["`]|\/\/|\/\*|\*\/)/g;

/**
 * ES|QL text in which values stay values, whatever they hold:
 * ``esql`${{ column }} == ${name} AND status IN (${[500, 503]})` ``.
 */
export function esql(text: TemplateStringsArray, ...values: readonly EsqlValue[]): string {
  return text
    .map((cooked: string | undefined, i) => {
      const part = cooked ?? text.raw[i]!;
      if (i >= values.length) return part;
      if (endsEnclosed(part)) {
        throw argumentError(
          `The value after ${JSON.stringify(part.slice(-30))} stands inside quotes or a comment, where it cannot be escaped.`,
          `Leave out the quotes. For part of a text, interpolate the whole: \${\`web-\${name}\`}.`,
        );
      }
      return part + print(values[i]);
    })
    .join('');
}

function endsEnclosed(part: string): boolean {
  let comments = 0;
  for (const [, mark] of part.matchAll(ENCLOSURE)) {
    if (mark === '/*') comments++;
    else if (mark === '*/') comments = Math.max(comments - 1, 0);
    else if (mark && comments === 0) return true;
  }
  return comments > 0;
}

function print(value: unknown): string {
  const text = tryRead(() => textOf(value));
  if (typeof text === 'string') return text;
  if (tryRead(() => declarationOf(value as object)?.kind) === 'input')
    return parameterOf(value as Input).parameter;
  throw argumentError(
    `ES|QL has no value for ${describe(value)}.`,
    'Give text, a number, a Boolean, a date, null, a list, { column }, a KqlFilter or an Input.',
  );
}

function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return esqlString(value);
  if (value === null || typeof value === 'boolean') return String(value).toUpperCase();
  if (Number.isFinite(value)) return String(value);
  if (value instanceof Date && value.toJSON()) return `TO_DATETIME("${value.toJSON()}")`;
  if (Array.isArray(value) && value.length > 0) return value.map(print).join(', ');
  if (value instanceof KqlFilter) return `KQL(${esqlString(String(value))})`;
  return typeof value === 'object' && 'column' in value
    ? esqlName(value.column as string)
    : undefined;
}
