import { Construct } from 'constructs';
import { nameOfProp, type PropPath } from '../lib/model/check';
import type { Problem } from '../lib/model/diagnostic';
import { ProblemError } from '../lib/model/errors';
import { isTerraformToken } from '../lib/terraform/tokens';
import { builtInKind, describe, tryRead, Unreadable } from './any-value';
import { declarationOf } from './declaration';

/** Far more than any dashboard needs, and few enough for the compilers' recursion. */
const MAX_DEPTH = 200;

const FIXES: Readonly<Record<string, string>> = {
  function: 'Call it, and give its result.',
  bigint: 'Convert it with Number() or String().',
  Date: 'Give text, such as date.toISOString().',
  Map: 'Convert it with Object.fromEntries().',
  Set: 'Convert it with Array.from().',
  Promise: 'Await it, and give its result.',
};

/**
 * Props as plain data: value objects in their model form, and constructs by their id. It takes any
 * value, and returns a problem for each part that cannot be data.
 */
export function toPlainData(props: unknown): { data: unknown; problems: Problem[] } {
  const problems: Problem[] = [];
  const ancestors = new Set<object>();

  const visit = (read: () => unknown, path: PropPath): unknown => {
    try {
      return convert(read(), path);
    } catch (error) {
      const isProblem = tryRead(() => error instanceof ProblemError) === true;
      problems.push(
        isProblem ? (error as ProblemError).problem : unreadable(new Unreadable(error), path),
      );
      return undefined;
    }
  };

  const convert = (value: unknown, path: PropPath): unknown => {
    const problem = problemWith(value, path, ancestors);
    if (problem) throw new ProblemError(problem);
    if (typeof value !== 'object' || value === null) return value;
    if (declarationOf(value)) return declarationOf(value)?.id;
    ancestors.add(value);
    try {
      if (isValueObject(value)) return convert(value._toModel(), path);
      const member = (key: string | number) => visit(() => Reflect.get(value, key), [...path, key]);
      return Array.isArray(value)
        ? Array.from(value.keys(), member)
        : Object.fromEntries(Object.keys(value).map((key) => [key, member(key)]));
    } finally {
      ancestors.delete(value);
    }
  };

  return { data: visit(() => props, []), problems };
}

/** A value object, such as a query, knows its own form in the model. */
function isValueObject(value: object): value is { _toModel(): unknown } {
  return '_toModel' in value && typeof value._toModel === 'function';
}

function problemWith(
  value: unknown,
  path: PropPath,
  ancestors: ReadonlySet<object>,
): Problem | undefined {
  const invalid = (message: string, fix: string) => ({ code: 'invalid-prop', message, fix });
  if (value instanceof Unreadable) return unreadable(value, path);
  if (isTerraformToken(value)) {
    return {
      code: 'token-in-content',
      message: `${nameOfProp(path.slice(0, 1))} holds a Terraform token, but dashboards are checked and reviewed before Terraform runs.`,
      fix: "Pass a plain value, for example from each environment's settings. Only a target's url may be a token.",
    };
  }
  const kind = unusableKind(value);
  if (kind) {
    const fix = FIXES[kind] ?? 'Give text, a number, a Boolean, a list or a plain object.';
    return invalid(`${nameOfProp(path)} cannot be ${describe(value)}.`, fix);
  }
  if (ancestors.has(value as object)) {
    const message = `${nameOfProp(path)} is circular: it holds an object that it is part of.`;
    return invalid(message, 'Give a copy without that member.');
  }
  if (path.length > MAX_DEPTH) {
    const message = `${nameOfProp(path.slice(0, 3))} is nested more than ${MAX_DEPTH} levels deep.`;
    return invalid(message, 'Give a flatter value.');
  }
  return undefined;
}

function unusableKind(value: unknown): string | undefined {
  if (['function', 'symbol', 'bigint'].includes(typeof value)) return typeof value;
  if (typeof value !== 'object' || value === null || declarationOf(value)) return undefined;
  return Construct.isConstruct(value) ? 'Construct' : builtInKind(value);
}

function unreadable({ reason }: Unreadable, path: PropPath): Problem {
  return {
    code: 'invalid-prop',
    message: `${nameOfProp(path)} throws when it is read${reason && `: ${reason}`}`.replace(
      /\.?$/,
      '.',
    ),
    fix: 'Give a plain value, or mend its getter.',
  };
}
