import { z } from 'zod';
import { maskCredentials } from './credentials-in-urls';
import type { Problem } from './diagnostic';
import { asObject, isArray, isObject } from './json';
import { suggest } from './suggest';

type Issue = z.core.$ZodIssue;

export type PropPath = readonly PropertyKey[];

/** An object that refuses unknown keys and remembers the known ones for a "did you mean". */
export function closedObject<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? Object.keys(shape).join(' ') : undefined,
  });
}

/** Parses `input`, or hands each of its problems to `onProblem`. */
export function check<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  onProblem: (problem: Problem) => void,
): z.output<Schema> | undefined {
  // Most schemas parse only a few values, which takes less time than compiling them would.
  const result = schema.safeParse(input, { jitless: true });
  if (result.success) return result.data;
  for (const issue of result.error.issues) explain(issue, [], input).forEach(onProblem);
  return undefined;
}

function explain(issue: Issue, parent: PropPath, input: unknown): Problem[] {
  // The schema moves a query for both platforms to `query.shared`, a path that users never write.
  const path = [...parent, ...issue.path].filter(
    (key, i, steps) => key !== 'shared' || steps[i - 1] !== 'query',
  );
  const found = path.reduce<unknown>(memberOf, input);
  const name = nameOfProp(path);

  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({
      code: 'unknown-prop',
      message: `There is no prop ${nameOfProp([...path, key])}.`,
      fix: suggest(key, issue.message.split(' ')),
    }));
  }
  if (issue.code === 'invalid_union') {
    const [fitting] = issue.errors.filter((branch) => !branch.some(isWrongKind));
    if (fitting) return fitting.flatMap((inner) => explain(inner, path, input));
  }
  if (found === undefined && issue.code !== 'custom') {
    return [{ code: 'missing-prop', message: `${name} is missing.`, fix: adviceFor(issue, found) }];
  }
  const message = path.length > 0 ? `${name} cannot be ${show(found)}.` : 'The props do not fit.';
  return [{ code: 'invalid-prop', message, fix: adviceFor(issue, found) }];
}

/** True if a branch of a union refused the value as a whole, rather than one of its members. */
function isWrongKind(issue: Issue): boolean {
  const mismatch = ['invalid_type', 'invalid_value', 'invalid_union'].includes(issue.code);
  return mismatch && issue.path.length === 0;
}

function adviceFor(issue: Issue, found: unknown): string {
  const choices = choicesOf(issue);
  if (choices.length > 0 && issue.code !== 'invalid_type' && !acceptsKinds(issue)) {
    return suggest(typeof found === 'string' ? found : '', choices);
  }
  if (choices.length > 0) return `Give ${choices.join(' or ')}.`;
  return issue.message.replace(/^Too (small|big): expected/, 'Expected').replace(/(?<![.?])$/, '.');
}

function acceptsKinds(issue: Issue): boolean {
  return (
    issue.code === 'invalid_union' && issue.errors.flat().some((i) => i.code === 'invalid_type')
  );
}

function choicesOf(issue: Issue): string[] {
  if (issue.code === 'invalid_value') return issue.values.map(String);
  if (issue.code === 'invalid_type') {
    const kind = issue.expected === 'int' ? 'whole number' : issue.expected;
    return [`${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind}`];
  }
  if (issue.code !== 'invalid_union') return [];
  if ('options' in issue && issue.options) return issue.options.map(String);
  return [...new Set(issue.errors.flat().flatMap(choicesOf))];
}

function memberOf(value: unknown, key: PropertyKey): unknown {
  return isArray(value) ? value[Number(key)] : asObject(value)[String(key)];
}

export function nameOfProp(path: PropPath): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return path.length > 0 ? `"${steps.join('').slice(1)}"` : 'The props argument';
}

function show(value: unknown): string {
  const text = isObject(value) || typeof value !== 'number' ? JSON.stringify(value) : String(value);
  const masked = maskCredentials(text);
  return masked.length > 60 ? `${masked.slice(0, 59)}…` : masked;
}
