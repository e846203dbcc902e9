import type { Diagnostic } from '../model/diagnostic';
import type { Content } from '../model/document';
import { asObject, asString, isArray, isObject, omit, sameJson, type Json } from '../model/json';

import { formatFor } from '../platforms';
import { outlineOf } from '../reconcile/desired';
import { removeStamp } from '../reconcile/stamp';
import type { Draft } from './converter';
import { compileFunctionFor, isError, type PublicApi } from './evaluate';
import { withFallbacks, withoutRefusedOptions, withOverrides, type Compiler } from './lossless';
import { withRows } from './rows';
import { modelOf } from './targets';
import { elementsOf, Literal, unlessEmpty, valuesIn, withOption, type Element } from './tree';

/** The ids of a dashboard's panels, by how much of each became typed props. */
export interface PanelsByTyping {
  readonly typed: readonly string[];
  /** Typed, with an override for the rest. */
  readonly patched: readonly string[];
  readonly raw: readonly string[];
}

/** A draft that has been compiled by the real constructs and adjusted to match its source. */
export interface Refined {
  readonly dashboard: Element;
  /** The errors and warnings that synthesis will give. */
  readonly diagnostics: readonly Diagnostic[];
  /** The paths at which a lossless import still differs from its source. */
  readonly differences: readonly string[];
  readonly panels: PanelsByTyping;
}

/** Compiles a draft, replaces what synthesis refuses, adds overrides, and then simplifies it. */
export function refine(id: string, draft: Draft, api: PublicApi): Refined {
  const { props, children, target, original, rawPanels = [] } = draft;
  const format = formatFor(modelOf(target));
  // The source has its data views' ids as they are, without the prefix of a space.
  const compile = compileFunctionFor(api, { ...target, space: undefined });
  const compiler = { platform: target.platform, format, compile };
  const description = removeStamp(asString(props.description)) || undefined;

  const drafted = { construct: 'Dashboard', id, props: { ...props, description }, children };
  const accepted = withFallbacks(drafted, compiler);
  const dashboard = simplified(
    original
      ? withOverrides(withoutRefusedOptions(accepted, compiler), original, compiler)
      : accepted,
    compiler,
  );

  const { document, problems } = compiler.compile(dashboard);
  const differences =
    original && document
      ? differingPaths(
          comparable(original.content, compiler),
          comparable(document.content, compiler),
        )
      : [];
  const all = problems.map(({ diagnostic }) => diagnostic);
  const suppress = Object.fromEntries(
    Object.entries(draft.expectedWarnings ?? {}).filter(([code]) =>
      all.some((one) => one.code === code),
    ),
  );
  return {
    dashboard: { ...dashboard, props: { ...dashboard.props, suppress: unlessEmpty(suppress) } },
    diagnostics: all.filter(({ code }) => !Object.hasOwn(suppress, code)),
    differences,
    panels: byTyping(dashboard, rawPanels),
  };
}

/** Turns positions into rows and drops needless settings, wherever the output stays the same. */
function simplified(dashboard: Element, compiler: Compiler): Element {
  const resultOf = (candidate: Element) => {
    const { document, problems } = compiler.compile(candidate);
    return document && !problems.some(isError) ? comparable(document.content, compiler) : undefined;
  };
  const wanted = resultOf(dashboard);
  if (!wanted) return dashboard;
  const isExact = (candidate: Element) => sameJson(resultOf(candidate), wanted);
  const inRows = withRows(dashboard, compiler.platform, isExact);
  return ['strict', 'envelope'].reduce((kept, option) => {
    const without = withOption(kept, compiler.platform, option, undefined);
    return option in asObject(kept.props[compiler.platform]) && isExact(without) ? without : kept;
  }, inRows);
}

/** The outline without permissions, which come from the target and not from a dashboard's code. */
function comparable(content: Content, { format }: Compiler): Json {
  return outlineOf(omit(content, 'permissions'), format);
}

function byTyping(dashboard: Element, rawPanels: readonly string[]): PanelsByTyping {
  const panels = { typed: [] as string[], patched: [] as string[], raw: [...rawPanels] };
  for (const { construct, id, props, raw } of elementsOf(dashboard)) {
    if (construct !== 'Panel') continue;
    const isPatched = valuesIn(props).some(
      (value) =>
        value instanceof Literal || asObject(value).override || asObject(value).savedObjectOverride,
    );
    panels[raw ? 'raw' : isPatched ? 'patched' : 'typed'].push(id);
  }
  return panels;
}

function differingPaths(left: Json | undefined, right: Json | undefined, path = ''): string[] {
  if (sameJson(left, right)) return [];
  const isAlike = (isObject(left) && isObject(right)) || (isArray(left) && isArray(right));
  if (!isAlike) return [path];
  const [from, to] = [new Map(Object.entries(left)), new Map(Object.entries(right))];
  return [...new Set([...from.keys(), ...to.keys()])].flatMap((key) =>
    differingPaths(from.get(key), to.get(key), path ? `${path}.${key}` : key),
  );
}
