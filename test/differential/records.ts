import { Random } from './random';

/** A Wednesday, in the middle of a bucket of any width. */
export const NOW = '2024-03-13T12:07:31.000Z';

/** A number as an event spells it, such as `1.0`. */
export class Spelled {
  constructor(readonly text: string) {}
}

export const spelled = (text: string) => new Spelled(text);

/** The mapping of the generated records in Elasticsearch. */
export const FIELD_TYPES = {
  ...{ 'http.response.status_code': 'long', 'http.response.bytes': 'long', delta: 'long' },
  ...{ 'event.duration': 'long', duration_ms: 'double', price: 'double', refund: 'double' },
  ...{ 'service.name': 'keyword', 'service.version': 'keyword', 'host.name': 'keyword' },
  ...{ 'url.path': 'keyword', 'log.level': 'keyword', 'cloud.region': 'keyword', env: 'keyword' },
  ...{ 'user.id': 'keyword', 'trace.id': 'keyword', code: 'keyword', tags: 'keyword' },
  ...{ 'source.geo.country_iso_code': 'keyword', 'source.ip': 'ip', message: 'text' },
  ...{ 'error.handled': 'boolean', 'cache.hit': 'boolean' },
};

/** What a user declares to dashform, which knows the other fields from the Elastic Common Schema. */
export const DECLARED = {
  ...{ delta: 'long', duration_ms: 'double', price: 'double', refund: 'double' },
  ...{ env: 'keyword', code: 'keyword', 'error.handled': 'boolean', 'cache.hit': 'boolean' },
  'http.response.bytes': 'long',
};

export const WORDS = {
  'service.name': ['checkout', 'search', 'cart'],
  'service.version': ['v1.9', 'v1.10', 'v2.0'],
  'host.name': ['web-1-eu', 'web-2-us', 'db-1-eu'],
  'url.path': ['/api/pay', '/api/cart', '/api/health', '/login', '/'],
  'log.level': ['info', 'error', 'debug'],
  'cloud.region': ['eu-west', 'us-east'],
  env: ['prod', 'canary'],
  'user.id': [...'abcdefghijklmn'].map((letter) => `user-${letter}`),
  'trace.id': ['t-a', 't-b'],
  code: ['7', '007', '10', '1e1'],
  tags: ['prod', 'blue', 'beta'],
};

/** Values that mean something to Splunk, to Studio or to a pattern. */
export const AWKWARD = [
  ...['_internal', 'OTHER', 'NULL', 'a b', 'a*', '*', '100%', 'a_b', '"quoted"', 'C:\\temp'],
  ...['$env$', 'a|b', '[x]', 'é😀', 'n: 1', 'AND', "it's", ''],
];

const MESSAGES = [
  'GET /health ok',
  'user=ann took 12.5 ms',
  'user=bo took 7 ms',
  'connection refused by db-1',
  'upstream timeout after 30s',
  'order 4711 paid',
];

/** What can be wrong or odd about a day's events. */
export const TRAITS = [
  ...['gaps', 'bursts', 'missing fields', 'nulls', 'arrays'],
  ...['mixed case', 'spellings', 'awkward text'],
];

/** Each trait alone, none of them, all of them, and no events at all. */
export const KINDS = ['plain', ...TRAITS, 'everything', 'no events'];

const HOUR = 3_600_000;

/** Milliseconds before now: most in the last day, some in the two weeks before, none twice. */
function agesOf(random: Random, has: (trait: string) => boolean): number[] {
  const within = (from, to, count) => random.several(count, count, () => random.whole(from, to));
  const burst = random.whole(2, 20) * HOUR;
  const ages = [
    ...within(1, 24 * HOUR, 70),
    ...within(24 * HOUR, 15 * 24 * HOUR, 25),
    ...(has('bursts') ? within(burst, burst + 90_000, 40) : []),
    // The first instant of the range, the one before it, and the first of a bucket.
    ...[24 * HOUR, 24 * HOUR + 1, Date.parse(NOW) % HOUR],
  ];
  const isQuiet = (age) => age < 2 * HOUR || (age > 9 * HOUR && age < 15 * HOUR);
  return [...new Set(ages)].filter((age) => !has('gaps') || !isQuiet(age));
}

function fieldsOf(random: Random, has: (trait: string) => boolean) {
  const word = (words: string[]) => {
    const chosen = random.pick(...words);
    if (has('awkward text') && random.chance(0.25)) return random.pick(...AWKWARD);
    return has('mixed case') && random.chance(0.3) ? chosen.toUpperCase() : chosen;
  };
  const decimal = (value: number) =>
    has('spellings') && random.chance(0.5) ? spelled(value.toFixed(random.whole(2, 3))) : value;
  return {
    ...Object.fromEntries(Object.entries(WORDS).map(([field, words]) => [field, word(words)])),
    ...(has('arrays') && { tags: [...new Set(random.several(0, 3, () => word(WORDS.tags)))] }),
    message: word(MESSAGES),
    'source.ip': random.pick('10.0.0.9', '10.0.0.10', '10.200.1.1', '192.168.0.1'),
    'source.geo.country_iso_code': random.pick('DE', 'US', 'JP'),
    'http.response.status_code': random.pick(200, 200, 200, 301, 404, 500, 503),
    'http.response.bytes': random.whole(0, 5_000_000),
    'event.duration': random.whole(1e6, 3e9),
    delta: random.whole(-9, 9),
    duration_ms: decimal(random.whole(1, 250_000) / 100),
    price: decimal(random.pick(1, 1, 0.25, 9.99, 120)),
    refund: decimal(random.pick(0, 0, -1.25, 3)),
    'error.handled': random.chance(0.5),
    'cache.hit': random.chance(0.5),
  };
}

/** The records of a web shop, of one of the `KINDS`. */
export function generateRecords(kind: string, seed: number): object[] {
  if (kind === 'no events') return [];
  const random = new Random(seed);
  const has = (trait: string) => kind === trait || kind === 'everything';
  return agesOf(random, has).map((age) => {
    const fields = Object.entries(fieldsOf(random, has))
      .filter(() => !(has('missing fields') && random.chance(0.2)))
      .map(([name, value]) => [name, has('nulls') && random.chance(0.2) ? null : value]);
    return {
      '@timestamp': new Date(Date.parse(NOW) - age).toISOString(),
      ...Object.fromEntries(fields),
    };
  });
}

/** A record as the text that both platforms are sent. */
export function jsonOf(value: unknown): string {
  if (value instanceof Spelled) return value.text;
  if (Array.isArray(value)) return `[${value.map(jsonOf).join(',')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${jsonOf(member)}`).join(',')}}`;
}
