import { isIP } from 'node:net';

/** An IPv4 address is the IPv6 address with these bits in front, as Elasticsearch stores it. */
const IPV4_PREFIX = `${'0'.repeat(20)}ffff`;

/** An IP address as 32 hexadecimal digits, which sort as addresses do. */
export function addressDigits(text: string): string | undefined {
  const version = isIP(text);
  if (version === 0) return undefined;
  if (version === 4) return IPV4_PREFIX + quadDigits(text);
  const [head = '', tail = ''] = text
    .replace(/%.*/, '')
    .toLowerCase()
    .split('::')
    .map((half) => (half ? half.split(':').map(groupDigits).join('') : ''));
  return head + tail.padStart(32 - head.length, '0');
}

/** Tests addresses for a block such as `10.0.0.0/8`, or for one address. */
export function blockTest(block: string): ((address: string) => boolean) | undefined {
  const [, start = '', prefix] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(block) ?? [];
  const digits = addressDigits(start);
  const freeBits = prefix ? (isIP(start) === 4 ? 32 : 128) - Number(prefix) : 0;
  if (!digits || freeBits < 0) return undefined;
  const networkOf = (address: string) => BigInt(`0x${address}`) >> BigInt(freeBits);
  const network = networkOf(digits);
  return (address) => {
    const tested = addressDigits(address);
    return tested !== undefined && networkOf(tested) === network;
  };
}

function groupDigits(group: string): string {
  return group.includes('.') ? quadDigits(group) : group.padStart(4, '0');
}

function quadDigits(quad: string): string {
  const value = quad.split('.').reduce((sum, part) => sum * 256 + Number(part), 0);
  return value.toString(16).padStart(8, '0');
}
