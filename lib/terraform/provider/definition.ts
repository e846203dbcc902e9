import type { Content } from '../../model/document';
import { asObject, canonicalJson, isObject, mapValues, member } from '../../model/json';
import { sameJson, type Json, type JsonObject } from '../../model/json';
import type { PanelView } from '../../model/view';
import { isComposite, keysOf, panelIn } from '../../reconcile/changes';
import type { Format, Outline } from '../../reconcile/platform';

/*
 * Terraform prints all of an attribute when it creates or destroys a resource, and its own diff of
 * it in an update. So `definition` has one line for each panel, and spells out only the fields in
 * which the two sides of the plan differ.
 */

/** One side of a plan: the state, the server or the code. */
export interface Side {
  readonly owner?: string;
  readonly sourceUrl?: string;
  /** Without the ignored fields. */
  readonly outline: Outline;
  /** A line for each panel, by id. What is only decoration has none. */
  readonly labels: ReadonlyMap<string, string>;
}

/** The dotted paths to spell out. */
export interface Detail {
  readonly settings: readonly string[];
  readonly panels: ReadonlyMap<string, readonly string[]>;
}

export function definitionOf({ owner, sourceUrl, outline, labels }: Side, detail: Detail): string {
  const panels = mapValues(outline.panels, (panel, id): Json | undefined => {
    const paths = detail.panels.get(id);
    return paths ? spelledOut(asObject(panel), paths) : labels.get(id);
  });
  const settings = spelledOut(outline.settings, detail.settings);
  return canonicalJson({ owner, sourceUrl, settings, panels });
}

/** The fields that differ, in the settings and in the panels that both sides have. */
export function detailBetween(before: Outline, after: Outline): Detail {
  const panels = Object.entries(before.panels).flatMap(([id, panel]) => {
    const paths = differingPaths(panel, panelIn(after, id) ?? panel);
    return paths.length > 0 ? [[id, paths] as const] : [];
  });
  return { settings: differingPaths(before.settings, after.settings), panels: new Map(panels) };
}

/** The fields that a definition spells out. */
export function detailIn(definition: string | null): Detail {
  const { settings, panels } = asObject(JSON.parse(definition ?? '{}'));
  const spelled = Object.entries(asObject(panels)).flatMap(([id, panel]) =>
    isObject(panel) ? [[id, Object.keys(panel)] as const] : [],
  );
  return { settings: Object.keys(asObject(settings)), panels: new Map(spelled) };
}

export function labelsOf(content: Content, format: Format): Map<string, string> {
  const panels = format.read(content).pages.flatMap((page) => page.panels);
  return new Map(
    panels.filter((panel) => !panel.isDecoration).map((one) => [one.id, labelOf(one)]),
  );
}

function labelOf({ title, type, figure }: PanelView): string {
  const kind = figure?.is === 'chart' ? figure.kind : (figure?.is ?? type);
  return title ? `${kind}: ${title}` : kind;
}

/** An absent field is null, so that the other side can tell from this one what to spell out. */
function spelledOut(part: JsonObject, paths: readonly string[]): JsonObject {
  const values = paths.length > 0 ? flatten(part) : {};
  const fields = paths.filter((path) => path !== 'title');
  const title = part.title ?? null;
  return {
    title,
    ...Object.fromEntries(fields.map((path) => [path, member(values, path) ?? null])),
  };
}

function differingPaths(before: JsonObject, after: JsonObject): string[] {
  if (sameJson(before, after)) return [];
  const [from, to] = [flatten(before), flatten(after)];
  return keysOf(from, to).filter((path) => !sameJson(member(from, path), member(to, path)));
}

function flatten(part: JsonObject): JsonObject {
  const leaves = (value: Json | undefined, path: string): [string, Json | undefined][] =>
    isComposite(value)
      ? Object.entries(value as JsonObject).flatMap(([key, item]) => leaves(item, `${path}.${key}`))
      : [[path, value]];
  return Object.fromEntries(Object.entries(part).flatMap(([key, value]) => leaves(value, key)));
}
