import type { ImportedPanel } from '../import/one-panel';
import type { DashboardModel, InputModel, NativeInputModel } from '../model/dashboard';
import type { LayoutNode } from '../model/group';
import { asObject, isObject, member, sameJson, type Json } from '../model/json';
import { nodesOf } from '../model/tree';
import { keysOf } from '../reconcile/changes';
import { valueAt, withValueAt, type Path } from './paths';

/** The model of one construct. */
export type Node = DashboardModel | LayoutNode | InputModel | NativeInputModel;

/** A new value for a prop of a construct, or for a part of one. Undefined removes it. */
export interface PropEdit {
  readonly node: Node;
  readonly path: Path;
  readonly value: Json | undefined;
}

/** Edits to try together. Nothing in it is known to be right: the compiler decides. */
export type Candidate = readonly PropEdit[];

/** A panel to create as the last child of `node`. */
export interface PanelAddition {
  readonly node: Node;
  readonly panel: ImportedPanel;
}

export type Edit = PropEdit | PanelAddition;

export function isDashboard(node: Node): node is DashboardModel {
  return 'inputs' in node;
}

/** The dashboard and all its constructs. */
export function constructsOf(dashboard: DashboardModel): Node[] {
  const { inputs, nativeInputs = [] } = dashboard;
  return [dashboard, ...inputs, ...nativeInputs, ...nodesOf(dashboard)];
}

/** The same for the constructs that one line of code has made in different stacks. */
export function sourceKeyOf(node: Node): string {
  const { location, path } = node.origin;
  const place = location ? `${location.file}:${location.line}` : path;
  return isDashboard(node) ? place : `${place} ${node.id}`;
}

/** The dashboard with these edits. They may have been made for its twin in another stack. */
export function withEdits(dashboard: DashboardModel, edits: readonly Edit[]): DashboardModel {
  const rebuild = <Kind extends Node>(node: Kind): Kind => {
    const key = sourceKeyOf(node);
    const parts = 'children' in node ? { ...node, children: node.children.map(rebuild) } : node;
    const own = edits.filter((edit) => sourceKeyOf(edit.node) === key);
    return own.reduce<Node>(withEdit, parts) as Kind;
  };
  const { inputs, nativeInputs } = dashboard;
  return rebuild({
    ...dashboard,
    inputs: inputs.map(rebuild),
    nativeInputs: nativeInputs?.map(rebuild),
  });
}

export function withEdit(node: Node, edit: Edit): Node {
  if ('path' in edit) return withValueAt(node, edit.path, edit.value) as unknown as Node;
  return 'children' in node ? { ...node, children: [...node.children, edit.panel.model] } : node;
}

/** An edit of an object that is already there, as edits of the members that differ. */
export function smallestEdits({ node, path, value }: PropEdit): PropEdit[] {
  const before = valueAt(node, path);
  if (sameJson(before, value)) return [];
  if (!isObject(before) || !isObject(value)) return [{ node, path, value }];
  return keysOf(value, before).flatMap((key) =>
    smallestEdits({ node, path: [...path, key], value: member(value, key) }),
  );
}

/** An item of a list as users write it. A plain choice or column is bare text. */
export function writtenItem(path: Path, item: Json): Json {
  const { label, value, column, ...rest } = asObject(item);
  if (path.join() === 'choices' && label === value) return value!;
  return path.join() === 'columns' && sameJson({ label, value, ...rest }, {}) ? column! : item;
}

/** The path as users write it. The schema moves a query for both platforms to `query.shared`. */
export function writtenPath(path: Path): Path {
  return path.filter((key, i) => key !== 'shared' || path[i - 1] !== 'query');
}
