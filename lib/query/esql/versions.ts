import { memoize } from '../memoize';

/**
 * The first release, previews included, of what is newer than 8.16, the oldest that we support.
 * 8.18 came out with the features of 9.0, and 8.19 with those of 9.1.
 */
const RELEASES: Readonly<Record<string, { commands?: string; functions?: string }>> = {
  '8.17': { functions: 'MATCH QSTR BIT_LENGTH BYTE_LENGTH' },
  '9.0': {
    commands: 'LOOKUP JOIN',
    functions: 'CATEGORIZE STD_DEV ST_ENVELOPE ST_EXTENT_AGG',
  },
  '9.1': { commands: 'SAMPLE, CHANGE_POINT, FORK, COMPLETION', functions: 'MATCH_PHRASE' },
  '9.2': {
    commands: 'TS, INLINE STATS, RERANK, FUSE',
    functions: `CONTAINS MV_CONTAINS TBUCKET RATE IRATE INCREASE DELTA IDELTA AVG_OVER_TIME
      SUM_OVER_TIME MIN_OVER_TIME MAX_OVER_TIME FIRST_OVER_TIME LAST_OVER_TIME COUNT_OVER_TIME
      COUNT_DISTINCT_OVER_TIME PRESENT_OVER_TIME ABSENT_OVER_TIME`,
  },
  '9.3': {
    commands: 'SET',
    functions: `TRANGE DERIV CLAMP CLAMP_MIN CLAMP_MAX PERCENTILE_OVER_TIME STDDEV_OVER_TIME
      VARIANCE_OVER_TIME FIRST LAST EARLIEST LATEST`,
  },
  '9.4': { commands: 'URI_PARTS, USER_AGENT, REGISTERED_DOMAIN, MMR, METRICS_INFO, TS_INFO' },
  '9.5': { commands: 'IP_LOCATION, TS_COLLAPSE' },
  '9.6': { commands: 'DEDUP, HIGHLIGHT' },
};

const TWINS = new Map([
  ['8.18', '9.0'],
  ['8.19', '9.1'],
]);

export const KQL_SINCE = '9.0';
/** From here on, `KQL()` may stand under `OR` and `NOT`, and in an aggregate's filter. */
export const KQL_ANYWHERE = '9.1';
export const MATCH_OPERATOR_SINCE = '8.17';
export const VARIABLES_SINCE = '9.0';
/** From here on, a variable that names a field or a function is written `??name`. */
export const IDENTIFIERS_SINCE = '9.1';
export const LIST_VARIABLES_SINCE = '9.3';

export const COMMANDS_SINCE = index('commands', ', ');
export const FUNCTIONS_SINCE = index('functions', /\s+/);

/** Whether a Kibana target's version has what came with `release`. Serverless has everything. */
export function isSupported(release: string, version: string): boolean {
  return version === 'serverless' || rankOf(version) >= rankOf(release);
}

/** A release as users know it, such as "8.18 or 9.0". */
export function describeRelease(release: string): string {
  const twin = [...TWINS].find(([, newer]) => newer === release);
  return twin ? twin.join(' or ') : release;
}

const rankOf = memoize((version) => {
  const release = version.split('.', 2).join('.');
  const [major = 0, minor = 0] = (TWINS.get(release) ?? release).split('.').map(Number);
  return major * 1000 + minor;
});

function index(kind: 'commands' | 'functions', separator: string | RegExp): Map<string, string> {
  return new Map(
    Object.entries(RELEASES).flatMap(
      ([release, added]) =>
        added[kind]?.split(separator).map((name) => [name, release] as const) ?? [],
    ),
  );
}
