import type { Scalar } from '../records';
import type { Extractor } from './dissect';
import { refuse } from './errors';
import { javaPattern } from './patterns';

const { raw } = String;

const LEVELS =
  'alert trace debug notice info warn?(?:ing)? err?(?:or)? crit?(?:ical)? fatal severe emerg(?:ency)?';

/** Those of Elasticsearch's patterns that logs mostly need. */
const PATTERNS = new Map(
  Object.entries({
    ...{ WORD: raw`\b\w+\b`, NOTSPACE: raw`\S+`, SPACE: raw`\s*`, DATA: '.*?', GREEDYDATA: '.*' },
    ...{ INT: raw`[+-]?\d+`, POSINT: raw`\b[1-9]\d*\b`, NONNEGINT: raw`\b\d+\b` },
    // The lookaheads keep a number whole, as an atomic group would.
    BASE10NUM: raw`(?<![\d.+-])[+-]?(?:\d*\.\d+(?!\d)|\d+(?!\.?\d))`,
    NUMBER: '%{BASE10NUM}',
    QUOTEDSTRING: raw`(?<!\\)(?:"(?:\\.|[^\\"])*"|'(?:\\.|[^\\'])*')`,
    QS: '%{QUOTEDSTRING}',
    USERNAME: raw`[\w.-]+`,
    USER: '%{USERNAME}',
    EMAILADDRESS: raw`[a-zA-Z][\w.+=:-]+@%{HOSTNAME}`,
    UUID: raw`[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}`,
    IPV4: raw`(?<!\d)(?:(?:25[0-5]|2[0-4]\d|[01]?\d\d?)\.){3}(?:25[0-5]|2[0-4]\d|[01]?\d\d?)(?!\d)`,
    IPV6: ipv6Pattern(),
    IP: '%{IPV6}|%{IPV4}',
    HOSTNAME: raw`\b[^\W_](?:[^\W_]|-){0,62}(?:\.[^\W_](?:[^\W_]|-){0,62})*(?:\.?|\b)`,
    IPORHOST: '%{IP}|%{HOSTNAME}',
    HOSTPORT: '%{IPORHOST}:%{POSINT}',
    URIPATH: raw`(?:/[\w$.+!*'(){},~:;=@#%&-]*)+`,
    URIPARAM: raw`\?[\w$.+!*'|(){},~@#%&/=:;?<>\[\]-]*`,
    URIPATHPARAM: '%{URIPATH}%{URIPARAM}?',
    YEAR: raw`(?:\d\d){1,2}`,
    MONTHNUM: '0?[1-9]|1[0-2]',
    MONTHDAY: raw`0[1-9]|[12]\d|3[01]|[1-9]`,
    HOUR: raw`2[0-3]|[01]?\d`,
    MINUTE: raw`[0-5]\d`,
    SECOND: raw`(?:[0-5]?\d|60)(?:[:.,]\d+)?`,
    TIME: raw`%{HOUR}:%{MINUTE}:%{SECOND}(?!\d)`,
    ISO8601_TIMEZONE: 'Z|[+-]%{HOUR}:?%{MINUTE}',
    TIMESTAMP_ISO8601: raw`%{YEAR}-%{MONTHNUM}-%{MONTHDAY}[T ](?:2[0-3]|[01]\d):?%{MINUTE}(?::?%{SECOND})?%{ISO8601_TIMEZONE}?`,
    LOGLEVEL: LEVELS.split(' ')
      .flatMap((level) => [level, level[0]!.toUpperCase() + level.slice(1), level.toUpperCase()])
      .join('|'),
  }),
);

/** The first pattern that is found anywhere in the text. A name that is used twice takes both. */
export function grok(patterns: readonly string[]): Extractor {
  const captures: { name: string; type: string | undefined }[] = [];
  const capture = (name: string, type?: string) => `(?<c${captures.push({ name, type }) - 1}>`;
  const expand = (pattern: string): string =>
    pattern.replace(
      /%\{(\w+)(?::([^:{}]+)(?::(\w+))?)?\}|\(\?<([a-z_@][\w.@]*)>/gi,
      (_, known: string, name?: string, type?: string, group?: string) => {
        if (group) return capture(group);
        const body = PATTERNS.get(known) ?? refuse(`The pattern ${known} of GROK`);
        return `${name ? capture(name, type) : '(?:'}${expand(body)})`;
      },
    );
  const regex = javaPattern(patterns.map(expand).join('|'), 'm');
  return (text) => {
    const groups = regex.exec(text)?.groups;
    if (!groups) return undefined;
    const found = new Map<string, Scalar[]>();
    for (const [i, { name, type }] of captures.entries()) {
      if (groups[`c${i}`] === undefined) continue;
      const value = converted(groups[`c${i}`]!, type);
      if (Number.isNaN(value)) return undefined;
      found.set(name, [...(found.get(name) ?? []), value]);
    }
    return found;
  };
}

function converted(text: string, type: string | undefined): Scalar {
  if (type === 'int' || type === 'long') return /^[+-]?\d+$/.test(text) ? Number(text) : Number.NaN;
  if (type === 'float' || type === 'double') return Number(text || Number.NaN);
  return type === 'boolean' ? /^true$/i.test(text) : text;
}

/** Eight groups, of which `::` may stand for some, and an IPv4 address for the last two. */
function ipv6Pattern(): string {
  const group = raw`[\da-fA-F]{1,4}`;
  const forms = [7, 6, 5, 4, 3, 2, 1, 0].map((before) => {
    const head = before > 0 ? `(?:${group}:){${before}}` : ':';
    const quad = before < 6 ? `(?::${group}){0,${5 - before}}:%{IPV4}|` : '';
    const tail = before < 7 ? `(?::${group}){1,${7 - before}}` : group;
    return `${head}(?:${before === 6 ? '%{IPV4}|' : quad}${tail}|:)`;
  });
  return `(?:${forms.join('|')})(?:%.+)?`;
}
