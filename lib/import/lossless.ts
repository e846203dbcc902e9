import type { Content } from '../model/document';
import { asObject, isArray, isObject, sameJson, type JsonObject } from '../model/json';
import { applyOverride } from '../model/override';
import type { Platform } from '../model/values';
import { outlineOf } from '../reconcile/desired';
import type { Format } from '../reconcile/platform';
import { removeStamp } from '../reconcile/stamp';
import type { Original } from './converter';
import { isError, type Compile } from './evaluate';
import { smallestOverride } from './smallest-override';
import { elementsOf, keyOf, Literal, mapElements, withOption, type Element } from './tree';

/** Compiles a dashboard for one target, whose format says when two results are the same. */
export interface Compiler {
  readonly platform: Platform;
  readonly format: Format;
  readonly compile: Compile;
}

/** Replaces each element that synthesis refuses by its fallback, until none with a fallback is refused. */
export function withFallbacks(dashboard: Element, compiler: Compiler): Element {
  const refused = compiler
    .compile(dashboard)
    .problems.filter(isError)
    .map(({ element }) => element)
    .filter(({ fallback }) => fallback);
  if (refused.length === 0) return dashboard;
  return withFallbacks(fallBack(dashboard, refused), compiler);
}

/** Removes each platform option that synthesis refuses, so that an override sets it instead. */
export function withoutRefusedOptions(dashboard: Element, compiler: Compiler): Element {
  const { platform, compile } = compiler;
  const refusedIn = (candidate: Element) =>
    compile(candidate)
      .problems.filter((problem) => isError(problem) && /-prop$/.test(problem.diagnostic.code))
      .map(({ element }) => element);
  const without = (option: string, elements: readonly Element[]) =>
    mapElements(dashboard, (element, before) =>
      elements.includes(before) ? withOption(element, platform, option, undefined) : element,
    );
  const timesIn = (elements: readonly Element[], element: Element) =>
    elements.filter((other) => keyOf(other) === keyOf(element)).length;

  // An option is tried on all elements at once, as each trial compiles the whole dashboard.
  const refused = refusedIn(dashboard);
  const options = refused.flatMap(({ props }) => Object.keys(asObject(props[platform])));
  for (const option of new Set(options)) {
    const left = refusedIn(without(option, refused));
    const helped = refused.filter(
      (element) =>
        asObject(element.props[platform])[option] !== undefined &&
        timesIn(left, element) < timesIn(refused, element),
    );
    if (helped.length > 0) return withoutRefusedOptions(without(option, helped), compiler);
  }
  return dashboard;
}

/** Adds the overrides that make `dashboard` compile to its original, on a panel wherever possible. */
export function withOverrides(dashboard: Element, original: Original, compiler: Compiler): Element {
  const { platform, format, compile } = compiler;
  const source = format.mapDescriptions(original.content, removeStamp);
  const outlineWith = (part: JsonObject, element: Element) =>
    outlineOf(original.contentWith(part, element), format);

  const partsOf = (element: Element, content: Content | undefined) => {
    const rendered = content && original.partOf(content, element);
    const wanted = original.partOf(source, element);
    if (!rendered || !wanted) return undefined;
    const outline = outlineWith(wanted, element);
    const matches = (part: JsonObject) => sameJson(outlineWith(part, element), outline);
    return { rendered, wanted, matches };
  };

  const patch = (element: Element, content: Content | undefined): Element => {
    const parts = partsOf(element, content);
    const override = parts && smallestOverride(parts.rendered, parts.wanted, parts.matches);
    if (!override) return element;
    const given = asObject(element.props[platform])[original.overrideProp];
    const whole = merged(asObject(given instanceof Literal ? given.json : given), override);
    return withOption(element, platform, original.overrideProp, new Literal(whole));
  };

  const first = compile(dashboard).document?.content;
  const patched = mapElements(dashboard, (element, before) =>
    before === dashboard ? element : patch(element, first),
  );
  const { document, problems } = compile(patched);
  const mismatched = elementsOf(patched).filter((element) => {
    if (!element.fallback) return false;
    const parts = partsOf(element, document?.content);
    const isRefused = problems.some((problem) => problem.element === element && isError(problem));
    return isRefused || (parts && !parts.matches(parts.rendered));
  });
  if (mismatched.length === 0) return patch(patched, document?.content);
  return withOverrides(withFallbacks(fallBack(patched, mismatched), compiler), original, compiler);
}

function fallBack(dashboard: Element, elements: readonly Element[]): Element {
  return mapElements(dashboard, (element, before) =>
    elements.includes(before) && element.fallback ? element.fallback : element,
  );
}

/** One override that does what `first` and then `second` do. */
function merged(first: JsonObject, second: JsonObject): JsonObject {
  const members = new Map(Object.entries(first));
  for (const [key, patch] of Object.entries(second)) {
    const earlier = members.get(key);
    if (isArray(earlier) && isObject(patch))
      members.set(key, applyOverride({ earlier }, { earlier: patch }).earlier);
    else members.set(key, isObject(earlier) && isObject(patch) ? merged(earlier, patch) : patch);
  }
  return Object.fromEntries(members);
}
