import { BlockList, isIP } from 'node:net';

export const isNumeric = (text: string) => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text);

/** Search Reference, eval, "Numeric calculations". */
export function numberText(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  return Number.isFinite(value) ? String(value) : value > 0 ? 'inf' : '-inf';
}

/** Search Reference, search, "Lexicographical order": by the bytes of UTF-8. */
export const compareText = (a: string, b: string) =>
  a === b ? 0 : Buffer.compare(Buffer.from(a), Buffer.from(b));

/** Two numbers compare as numbers, and any other pair as text. */
export const compareValues = (a: string, b: string) =>
  isNumeric(a) && isNumeric(b) ? Math.sign(Number(a) - Number(b)) : compareText(a, b);

export const ORDERINGS: Record<string, (order: number) => boolean> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

export const literally = (text: string) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** Each star is a group. Nothing escapes a star. */
export const wildcard = (pattern: string, flags = '') =>
  new RegExp(`^${pattern.split('*').map(literally).join('(.*)')}$`, `s${flags}`);

/** The test for a block of addresses, if `block` is one. */
export function subnet(block: string): ((address: string) => boolean) | undefined {
  const [, network = '', bits] = /^(.+)\/(\d+)$/.exec(block) ?? [];
  const version = isIP(network);
  if (version === 0) return undefined;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family);
  return (address) => isIP(address) === version && list.check(address, family);
}
