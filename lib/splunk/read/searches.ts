import { secondsOf } from '../../model/duration';
import type { SearchView } from '../../model/view';
import { instantIn } from '../../query/instants';
import { splString } from '../../query/spl/quote';
import { chainOf, type DataSource, type Definition } from './parse';
import { fillSearch, fillText, unsetTokens, type TokenValues } from './tokens';

const READS_NO_EVENTS = /^\s*\|\s*(makeresults|inputlookup|rest)\b/;

/** The units of a relative time, in seconds. A name may be cut short, so the order counts. */
const UNITS = Object.entries({
  mon: 2_592_000,
  s: 1,
  m: 60,
  h: 3600,
  d: 86_400,
  w: 604_800,
  q: 7_776_000,
  y: 31_536_000,
});

/** What a data source runs. Undefined if it is no search, as with literal rows. */
export function readSearch(
  id: string,
  definition: Definition,
  tokens: TokenValues,
): (SearchView & { readonly seconds?: number }) | undefined {
  const [base, ...steps] = chainOf(definition, id)
    .map((each) => definition.dataSources.get(each))
    .reverse();
  const { query = '', ref = '' } = base?.options ?? {};
  const chained = steps
    .map((step) => step?.options.query ?? '')
    .map((text) => (/^\s*\|/.test(text) ? `\n${text}` : `\n| ${text}`))
    .join('');
  const isSaved = base?.type === 'ds.savedSearch';
  const text = (isSaved ? ref : query) + chained;
  if (!isSaved && base?.type !== 'ds.search') return text ? { language: 'SPL', text } : undefined;

  const [earliest, latest] = [
    boundOf('earliest', base, definition),
    boundOf('latest', base, definition),
  ];
  // A range in the text of a search wins over the picker's.
  const start = /\bearliest\s*=\s*"?([^\s"|]+)/.exec(query)?.[1] ?? earliest;
  const end = /\blatest\s*=\s*"?([^\s"|]+)/.exec(query)?.[1] ?? latest;
  return {
    language: isSaved ? 'Saved search' : 'SPL',
    text,
    seconds: secondsBetween(fillText(start, tokens), fillText(end, tokens)),
    waitsFor: unsetTokens([text, earliest, latest].join('\n'), tokens).find(
      (name) => !setsItself(name.replace(/^default:/, ''), definition),
    ),
    readsAllTime: !isSaved && !READS_NO_EVENTS.test(query) && ['', '0', '1'].includes(start),
    resolve(now) {
      const fill = (part: string) => fillSearch(part, tokens);
      return {
        text: (isSaved ? `| savedsearch ${splString(ref)}` : fill(query)) + fill(chained),
        from: pinned(fill(earliest), now) || '0',
        to: pinned(fill(latest), now) || 'now',
      };
    },
  };
}

/** Studio sets the tokens of other namespaces, such as `env:user`, and those that await a result. */
function setsItself(token: string, { inputs, dataSources }: Definition): boolean {
  const handlers = [...dataSources.values()].flatMap(({ eventHandlers }) => eventHandlers);
  return (
    token.includes(':') ||
    [...inputs.values()].some(
      ({ options }) => options.token === token && options.selectFirstSearchResult,
    ) ||
    handlers.some(({ options }) => options.tokens.some((set) => set.token === token))
  );
}

/** One end of a search's time range: its own, or else that of its type, or else of all searches. */
function boundOf(end: 'earliest' | 'latest', source: DataSource, { defaults }: Definition): string {
  const holders = [
    source,
    defaults.dataSources.get(source.type),
    defaults.dataSources.get('global'),
  ];
  const bounds = holders.map((holder) => holder?.options.queryParameters[end]);
  return String(bounds.find((bound) => bound !== undefined) ?? '');
}

/** Plain relative times become instants, so that every search of a run sees the same window. */
function pinned(time: string, now: number): string {
  const [, duration] = /^-([1-9]\d*[smhdw])$/.exec(time) ?? [];
  if (!duration && time !== 'now') return time;
  return new Date(now - (duration ? secondsOf(duration) * 1000 : 0)).toISOString();
}

/** Roughly: snapping is ignored, but a range that is nothing else, such as `@d`, is one unit long. */
function secondsBetween(earliest: string, latest: string): number | undefined {
  const lengthOf = (unit = '') => UNITS.find(([name]) => unit.startsWith(name))?.[1] ?? NaN;
  const secondsAgo = (time: string) => {
    const [, count, unit] = /^(?:rt)?-(\d*)([a-z]+)/.exec(time) ?? [];
    if (unit) return Number(count || 1) * lengthOf(unit);
    return /^(rt)?(now(\(\))?|@\w+)?$/.test(time) ? 0 : NaN;
  };
  const [from = NaN, to = NaN] = [earliest, latest].map(
    (time) => (instantIn(time) ?? Number(time || NaN) * 1000) / 1000,
  );
  const seconds =
    to - from || secondsAgo(earliest) - secondsAgo(latest) || lengthOf(earliest.split('@')[1]);
  return seconds > 0 ? seconds : undefined;
}
