import { groupBy } from '../model/group-by';
import { asObject, canonicalJson, type JsonObject } from '../model/json';
import { idMaker } from './ids';
import type { Part } from './parts';

/** Studio's manual allows this many chains on one base search. */
const MOST_CHAINS = 10;

/** The commands of a data source, for finding what it has in common with others. */
export interface Pipeline {
  readonly commands: readonly string[];
  /** How many of them it takes to aggregate the events. Splunk cuts a base search that does not. */
  readonly aggregatedAt: number;
}

/** A search that may be shared: as it runs by itself, and in the form that others are likely to have. */
export interface Shareable {
  readonly own: Pipeline;
  readonly general: Pipeline;
}

type Member = Part & Shareable;

export function joinCommands(commands: readonly string[]): string {
  return commands.join('\n| ');
}

/** Searches that start alike, over one time range, become one base search and a chain for each. */
export function shareSearches(
  parts: readonly Part[],
  shareable: ReadonlyMap<string, Shareable>,
): Part[] {
  const members = parts.flatMap((part) => {
    const forms = shareable.get(part.id);
    return forms ? [{ ...part, ...forms }] : [];
  });
  const newId = idMaker(parts.map(({ id }) => id));
  const replacements = new Map<string, Part[]>();
  const keyOf = ({ json, general }: Member) =>
    canonicalJson([withQuery(json, ''), startOf(general)]);
  for (const alike of groupBy(members, keyOf)) {
    for (let i = 0; i < alike.length - 1; i += MOST_CHAINS) {
      for (const [id, shared] of chained(alike.slice(i, i + MOST_CHAINS), newId))
        replacements.set(id, shared);
    }
  }
  return parts.flatMap((part) => replacements.get(part.id) ?? part);
}

/** What takes the place of each member. Every member keeps its id, so panels need no change. */
function chained(group: readonly Member[], newId: (wish: string) => string): [string, Part[]][] {
  const [first] = group as [Member];
  const form = group.every(({ own }) => startOf(own) === startOf(first.own)) ? 'own' : 'general';
  const { commands } = first[form];
  const differsAt = commands.findIndex((command, i) =>
    group.some((other) => other[form].commands[i] !== command),
  );
  const length = differsAt < 0 ? commands.length : differsAt;
  const whole = group.find((member) => member[form].commands.length === length);
  const base = {
    id: whole?.id ?? newId(`${first.id}_base`),
    origin: first.origin,
    json: withQuery(first.json, joinCommands(commands.slice(0, length))),
  };
  return group.map((member) => {
    const { id, origin } = member;
    const query = `| ${joinCommands(member[form].commands.slice(length))}`;
    const chain = { id, origin, json: { type: 'ds.chain', options: { extend: base.id, query } } };
    return [id, [...(member === first ? [base] : []), ...(member === whole ? [] : [chain])]];
  });
}

function startOf({ commands, aggregatedAt }: Pipeline): string {
  return joinCommands(commands.slice(0, aggregatedAt));
}

function withQuery(json: JsonObject, query: string): JsonObject {
  return { ...json, options: { ...asObject(json.options), query } };
}
