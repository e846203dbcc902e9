import type { Content } from '../model/document';
import { DashformError } from '../model/errors';
import { asObject, isArray, isObject, member, sameJson, type Json } from '../model/json';
import { changesBetween, keysOf, panelIn, type Change } from './changes';
import { outlineOf } from './desired';
import type { Ignored } from './ignore';
import type { Format, Outline } from './platform';
import { removeStamp } from './stamp';

type Value = Json | undefined;

/** What the whole content would be with this value in the place of a part. */
type Rebuild = (part: Value) => Content;

/**
 * The code's content, with the server's value in every ignored field.
 *
 * Paths name places in an outline, and an outline cannot be turned back into content. So each part
 * in which the two contents differ is tried: it is taken if it changes ignored fields alone, and
 * split if it changes others too. That works for any format, with no mapping to keep in step.
 */
export function keepIgnored(
  wanted: Content,
  live: Content,
  ignored: Ignored,
  format: Format,
): Content {
  const theirs = format.mapDescriptions(live, removeStamp);
  const [found, inCode] = [outlineOf(theirs, format), outlineOf(wanted, format)];
  // A panel that the server does not have yet takes all its values from the code.
  const isIgnored = (change: Change) =>
    ignored.covers(change) && (!change.panel || !!panelIn(found, change.panel.id));
  const overwrittenIn = (outline: Outline) =>
    changesBetween(found, outline, format).filter(isIgnored);
  let outline = inCode;

  const merge = (ours: Value, their: Value, rebuild: Rebuild): Value => {
    if (sameJson(ours, their)) return ours;
    const tried = outlineOf(rebuild(their), format);
    if (!changesBetween(tried, outline, format).some(isIgnored)) return ours;
    if (changesBetween(tried, inCode, format).every(isIgnored)) {
      outline = tried;
      return their;
    }
    return mergeParts(ours, their, rebuild, merge);
  };

  let content = wanted;
  // Some parts can only be taken after others, such as a search after the panel that uses it.
  for (let previous; overwrittenIn(outline).length > 0 && outline !== previous;) {
    previous = outline;
    content = asObject(mergeParts(content, theirs, asObject, merge));
  }
  const [lost] = overwrittenIn(outline);
  if (!lost) return content;
  const name = [lost.panel?.title, lost.field].filter(Boolean).join(' › ');
  throw new DashformError(
    `The server's "${name}" cannot be kept apart from what the code changes. ` +
      'Put that value in the code, or widen or remove its entry in ignoreChanges.',
  );
}

function mergeParts(
  ours: Value,
  theirs: Value,
  rebuild: Rebuild,
  merge: (ours: Value, theirs: Value, rebuild: Rebuild) => Value,
): Value {
  const split = splitAlike(ours, theirs);
  if (!split) return ours;
  const { parts, others, join } = split;
  for (const key of new Set([...parts.keys(), ...others.keys()])) {
    const withPart = (part: Value) => rebuild(join(new Map(parts).set(key, part)));
    parts.set(key, merge(parts.get(key), others.get(key), withPart));
  }
  return join(parts);
}

interface Split {
  readonly parts: Map<Value, Value>;
  readonly others: ReadonlyMap<Value, Value>;
  join(parts: ReadonlyMap<Value, Value>): Value;
}

/** Two values as parts under matching keys, and the way to put ours together again. */
function splitAlike(ours: Value, theirs: Value): Split | undefined {
  if (isArray(ours) && isArray(theirs)) {
    const key = identityOf(ours, theirs);
    const keyed = (list: readonly Json[]) =>
      new Map<Value, Value>(list.map((item, i) => [key ? asObject(item)[key] : i, item]));
    const join: Split['join'] = (parts) => [...parts.values()].filter((part) => part !== undefined);
    return { parts: keyed(ours), others: keyed(theirs), join };
  }
  if (isObject(ours ?? {}) && isObject(theirs ?? {})) {
    const keyed = (value: Value) => new Map<Value, Value>(Object.entries(asObject(value)));
    const join: Split['join'] = (parts) => {
      const members = [...parts].filter(([, part]) => part !== undefined);
      return members.length > 0 || ours ? (Object.fromEntries(members) as Json) : undefined;
    };
    return { parts: keyed(ours), others: keyed(theirs), join };
  }
  // Some formats keep JSON inside strings.
  const [inner, otherInner] = [parseEmbedded(ours), parseEmbedded(theirs)];
  const split = inner && otherInner && splitAlike(inner, otherInner);
  return split ? { ...split, join: (parts) => JSON.stringify(split.join(parts)) } : undefined;
}

/** The member that tells the items of both lists apart, since a server may reorder them. */
function identityOf(...lists: readonly (readonly Json[])[]): string | undefined {
  const identifies = (key: string) =>
    lists.every((list) => {
      const names = list.map((item) => member(asObject(item), key));
      return names.every((name) => typeof name === 'string') && new Set(names).size === list.length;
    });
  const keys = keysOf(...lists.flat().map(asObject));
  return keys.filter((key) => /^(id|item|name)$|I(d|ndex)$/.test(key)).find(identifies);
}

function parseEmbedded(value: Value): Value {
  try {
    return typeof value === 'string' && /^[[{]/.test(value) ? JSON.parse(value) : undefined;
  } catch {
    return undefined;
  }
}
