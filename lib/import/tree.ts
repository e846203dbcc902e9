import { asObject, isObject, type Json, type JsonObject } from '../model/json';

/** What a prop may hold: JSON, with calls and references anywhere in it. */
export type Value = Json | Call | Reference | readonly Value[] | Props;

/** An undefined member is left out. To write `undefined` itself, as an override does, see `Literal`. */
export interface Props {
  readonly [key: string]: Value | Literal | undefined;
}

/** A construct to create, such as `new Panel(parent, id, props)`. */
export interface Element {
  /** The exported class. */
  readonly construct: string;
  readonly id: string;
  readonly props: Props;
  readonly children?: readonly Element[];
  /** Marks a panel that carries its source's JSON as it is, and so does not count as typed. */
  readonly raw?: boolean;
  /** Stands in if synthesis refuses this element, or if no override makes it match its source. */
  readonly fallback?: Element;
}

/** A call into the public API. One that occurs more than once is printed once, as a constant. */
export class Call {
  constructor(
    /** An exported class, or the call whose result this one continues. */
    readonly receiver: string | Call,
    readonly method: string,
    readonly args: readonly (Value | undefined)[],
    /** Any words to name the constant after. */
    readonly name?: string,
  ) {}

  /** Continues with a method of the result, as in `search.call('chain', 'stats count')`. */
  call(method: string, ...args: readonly (Value | undefined)[]): Call {
    return new Call(this, method, args);
  }

  named(name: string): Call {
    return new Call(this.receiver, this.method, this.args, name);
  }
}

/** Another construct of the same dashboard: its variable if it comes earlier, or else its id. */
export class Reference {
  constructor(
    readonly construct: string,
    readonly id: string,
  ) {}
}

/** JSON that is kept exactly, with its undefined members. */
export class Literal {
  constructor(readonly json: JsonObject) {}
}

/** A static call, as in `call('SplQuery', 'parse', text)`. */
export function call(
  receiver: string,
  method: string,
  ...args: readonly (Value | undefined)[]
): Call {
  return new Call(receiver, method, args);
}

/** Identifies an element within its dashboard, even after its props have changed. */
export function keyOf({ construct, id }: Element | Reference): string {
  return `${construct} ${id}`;
}

/** `root` and everything below it, in the order of creation. */
export function elementsOf(root: Element): Element[] {
  return [root, ...(root.children ?? []).flatMap(elementsOf)];
}

/** Rebuilds a tree from the leaves up. `change` is also given the element as it was. */
export function mapElements(
  root: Element,
  change: (element: Element, before: Element) => Element,
): Element {
  const children = root.children?.map((child) => mapElements(child, change));
  return change(children ? { ...root, children } : root, root);
}

/** Sets a member of an element's `splunk` or `kibana` prop; undefined removes it. */
export function withOption(
  element: Element,
  platform: string,
  option: string,
  value: Props[string],
): Element {
  const options = { ...asObject(element.props[platform]), [option]: value };
  return { ...element, props: { ...element.props, [platform]: unlessEmpty(options) } };
}

/** The object, or undefined if it has no defined member, so that `{}` is not printed. */
export function unlessEmpty<T extends object>(object: T): T | undefined {
  return Object.values(object).some((member) => member !== undefined) ? object : undefined;
}

/** Every value within `value`, itself first, going into the receivers and arguments of calls. */
export function valuesIn(value: Props[string]): Props[string][] {
  if (value instanceof Literal || value instanceof Reference) return [value];
  if (value instanceof Call) return [value, ...[value.receiver, ...value.args].flatMap(valuesIn)];
  const members = Array.isArray(value) || isObject(value) ? Object.values(value) : [];
  return [value, ...members.flatMap(valuesIn)];
}

/** Rebuilds props with `change` applied to each call in them, from the innermost outwards. */
export function mapCalls(props: Props, change: (call: Call) => Call): Props {
  const map = (value: Props[string]): Props[string] => {
    if (value instanceof Call) {
      const { receiver, method, args, name } = value;
      return change(
        new Call(map(receiver) as Call | string, method, args.map(map) as Value[], name),
      );
    }
    if (Array.isArray(value)) return value.map(map) as Value[];
    const isPlain = isObject(value) && !(value instanceof Literal || value instanceof Reference);
    return isPlain ? mapCalls(value, change) : value;
  };
  return Object.fromEntries(Object.entries(props).map(([key, value]) => [key, map(value)]));
}

/** A call's arguments, without the undefined ones at the end. */
export function argumentsOf({ args }: Call): readonly (Value | undefined)[] {
  return args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
}
