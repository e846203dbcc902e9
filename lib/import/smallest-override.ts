import { isArray, isObject, omit, sameJson, type Json, type JsonObject } from '../model/json';
import { applyOverride, type Override } from '../model/override';

/** After this many trials the rest of an override is kept whole, which is correct but longer. */
const MOST_TRIALS = 500;

/**
 * The smallest override that turns `rendered` into `wanted`, or undefined if none is needed.
 * A member that makes no difference to `isEquivalent`, such as an explicit default, is left out.
 */
export function smallestOverride(
  rendered: JsonObject,
  wanted: JsonObject,
  isEquivalent: (patched: JsonObject) => boolean = (patched) => sameJson(patched, wanted),
): Override | undefined {
  if (isEquivalent(rendered)) return undefined;
  let trials = 0;
  const suffices = (override: Override) =>
    ++trials <= MOST_TRIALS && isEquivalent(applyOverride(rendered, override));
  return pruned(difference(rendered, wanted), suffices);
}

function difference(rendered: JsonObject, wanted: JsonObject): Override {
  const [from, to] = [new Map(Object.entries(rendered)), new Map(Object.entries(wanted))];
  const changed = [...new Set([...to.keys(), ...from.keys()])].filter(
    (key) => !sameJson(from.get(key), to.get(key)),
  );
  return Object.fromEntries(changed.map((key) => [key, patchOf(from.get(key), to.get(key))]));
}

function patchOf(rendered: Json | undefined, wanted: Json | undefined): Json | undefined {
  if (isObject(rendered) && isObject(wanted)) return difference(rendered, wanted);
  const isAlike = isArray(rendered) && isArray(wanted) && rendered.length <= wanted.length;
  if (!isAlike || !rendered.some(isObject)) return wanted;
  const byIndex = (items: readonly Json[]) => Object.fromEntries(items.entries());
  return difference(byIndex(rendered), byIndex(wanted));
}

/** Drops each member that is not needed, and then does the same within those that are. */
function pruned(override: Override, suffices: (override: Override) => boolean): Override {
  let kept = override;
  for (const [key, patch] of Object.entries(override)) {
    const rest = omit(kept, key);
    if (suffices(rest)) kept = rest;
    else if (isObject(patch)) {
      kept = { ...kept, [key]: pruned(patch, (inner) => suffices({ ...kept, [key]: inner })) };
    }
  }
  return kept;
}
