import { Construct } from 'constructs';
import { messageOf } from '../lib/model/errors';

/** Stands in for a member whose getter threw, until synthesis reports it with its path. */
export class Unreadable {
  readonly reason: string;

  constructor(error: unknown) {
    this.reason = typeof error === 'string' || error instanceof Error ? messageOf(error) : '';
  }
}

/** The result of `read`, which runs users' getters and proxies. */
export function tryRead(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    return new Unreadable(error);
  }
}

/** Like `{ ...props }`, but never throws. */
export function copyOf<Props>(props: Props): Props {
  const keys = tryRead(() => Object.keys(props ?? {}));
  if (!Array.isArray(keys)) return { props: keys } as Props;
  const members = keys.map((key: keyof Props) => [key, tryRead(() => props[key])]);
  return Object.fromEntries(members) as Props;
}

/** Names any value in a message. `String` and `JSON.stringify` both throw on some. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'symbol') return 'a symbol';
  if (typeof value === 'bigint') return `the BigInt ${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  const name = tryRead(() => {
    if (value instanceof Unreadable) return undefined;
    if (Array.isArray(value)) return value.length > 0 ? 'a list' : 'an empty list';
    if (Construct.isConstruct(value)) return `the construct "${value.node.path}"`;
    const kind = builtInKind(value) ?? 'object';
    return `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`;
  });
  return typeof name === 'string' ? name : 'a value that throws when it is read';
}

/** `Date`, `Map`, `Promise` and the like, whose content is not in their members. */
export function builtInKind(value: object): string | undefined {
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return ['Object', 'Array', 'Module'].includes(kind) ? undefined : kind;
}
