import { formatProblem, type Problem } from '../lib/model/diagnostic';
import { DashformError, ProblemError } from '../lib/model/errors';
import { isObject } from '../lib/model/json';
import { builtInKind, copyOf, describe, tryRead } from './any-value';
import { callerLocation } from './caller-location';

/** For a call that cannot wait for synthesis. It belongs to no construct yet, so it has only a line. */
export function argumentError(message: string, fix: string): DashformError {
  return new DashformError(atCaller({ code: 'invalid-argument', message, fix }));
}

/** Runs `work`, and adds the user's line to any problem that it throws. */
export function blamingCaller<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof ProblemError) error.stack = error.message = atCaller(error.problem);
    throw error;
  }
}

function atCaller(problem: Problem): string {
  const location = callerLocation();
  const place = location ? ` at ${location.file}:${location.line}` : '';
  return `error ${problem.code}${place}\n${formatProblem(problem)}`;
}

/** An argument as query text. A number or an object with a `toString` of its own will do. */
export function textArgument(value: unknown, name: string): string {
  const text = tryRead(() => (hasText(value) ? String(value) : undefined));
  if (typeof text === 'string') return text;
  const fix = typeof value === 'function' ? 'Call it, and give its result.' : 'Give text.';
  throw argumentError(`${name} cannot be ${describe(value)}.`, fix);
}

/** A copy of an argument that must be a plain object. */
export function objectArgument<Value extends object>(value: Value, name: string): Value {
  const isPlain = tryRead(() => typeof value === 'object' && value !== null && !builtInKind(value));
  if (isPlain === true) return copyOf(value);
  throw argumentError(`${name} cannot be ${describe(value)}.`, 'Give a plain object.');
}

/** An argument that must be a list. */
export function listArgument<Item>(value: readonly Item[], name: string): readonly Item[] {
  const items = tryRead(() => (Array.isArray(value) ? Array.from(value) : undefined));
  if (Array.isArray(items)) return items;
  throw argumentError(`${name} cannot be ${describe(value)}.`, 'Give a list.');
}

/** An argument that must be one of dashform's own values, as `isExpected` tells. */
export function expectArgument<Value>(
  value: Value,
  expected: string,
  isExpected: (value: Value) => unknown,
): Value {
  if (tryRead(() => Boolean(isExpected(value))) === true) return value;
  throw argumentError(`Expected ${expected}, but got ${describe(value)}.`, `Give ${expected}.`);
}

function hasText(value: unknown): boolean {
  if (typeof value !== 'object') return !['function', 'symbol', 'undefined'].includes(typeof value);
  return isObject(value) && !builtInKind(value) && !String(value).startsWith('[object ');
}
