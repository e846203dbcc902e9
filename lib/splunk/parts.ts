import type { Origin } from '../model/diagnostic';
import type { JsonObject } from '../model/json';

/** One member of a section of the definition, and the construct that it came from. */
export interface Part {
  readonly id: string;
  readonly origin: Origin;
  readonly json: JsonObject;
}

/** `object`, or undefined if it has no members. */
export function unlessEmpty(object: JsonObject): JsonObject | undefined {
  return Object.values(object).some((value) => value !== undefined) ? object : undefined;
}

export function sectionOf(parts: readonly Part[]): JsonObject {
  return Object.fromEntries(parts.map(({ id, json }) => [id, json]));
}
