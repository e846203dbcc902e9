import type { Construct } from 'constructs';
import type { Origin } from '../lib/model/diagnostic';
import type { GroupType } from '../lib/model/group';
import { callerLocation } from './caller-location';

/** A shared symbol, so that two installed copies of dashform recognise each other's constructs. */
const DECLARATION = Symbol.for('dashform.declaration');

export type Kind = 'stack' | 'dashboard' | 'panel' | 'input' | GroupType;

/** What the user wrote, kept unchecked until synthesis can report every problem at once. */
export interface Declaration {
  readonly kind: Kind;
  readonly id: string;
  /** The id argument, which may be anything. */
  readonly givenId: unknown;
  readonly props: unknown;
  readonly origin: Origin;
}

export function declare(construct: Construct, kind: Kind, id: string, props: unknown): void {
  const origin = { path: construct.node.path, location: callerLocation() };
  const declaration: Declaration = { kind, id: usableId(id), givenId: id, props, origin };
  Object.defineProperty(construct, DECLARATION, { value: declaration });
}

export function declarationOf(construct: object): Declaration | undefined {
  return Reflect.get(construct, DECLARATION) as Declaration | undefined;
}

/** The nearest construct of a kind at or above `construct`. */
export function enclosingConstruct(construct: Construct, kind: Kind): Construct | undefined {
  return construct.node.scopes.findLast((scope) => declarationOf(scope)?.kind === kind);
}

/** `constructs` throws on a duplicate id. This avoids it, so that synthesis can report both lines. */
export function unusedId(scope: Construct, id: string): string {
  const base = String(usableId(id)) || 'unnamed';
  let unused = base;
  for (let n = 2; scope.node.tryFindChild(unused); n++) unused = `${base} (${n})`;
  return unused;
}

/** A number passes, as a group's id may be one. */
function usableId(id: string): string {
  return typeof id === 'string' || typeof id === 'number' ? id : 'unnamed';
}
