import { secondsOf } from '../../model/values';
import type { SearchView } from '../../model/view';
import { splString } from '../../query/spl/quote';
import { chainOf, type DataSource, type Definition } from './parse';
import { fillSearch, type TokenValues } from './tokens';

const READS_NO_EVENTS = /^\s*\|\s*(makeresults|inputlookup|rest)\b/;

/** What a data source runs. Undefined if it is no search, as with literal rows. */
export function readSearch(
  id: string,
  definition: Definition,
  tokens: TokenValues,
): SearchView | undefined {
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

  const earliest = boundOf('earliest', base, definition);
  const start = /\bearliest\s*=\s*"?([^\s"|]+)/.exec(query)?.[1] ?? earliest;
  return {
    language: isSaved ? 'Saved search' : 'SPL',
    text,
    readsAllTime: !isSaved && !READS_NO_EVENTS.test(query) && ['', '0', '1'].includes(start),
    resolve(now) {
      const fill = (part: string) => fillSearch(part, tokens);
      return {
        text: (isSaved ? `| savedsearch ${splString(ref)}` : fill(query)) + fill(chained),
        from: pinned(fill(earliest), now) || '0',
        to: pinned(fill(boundOf('latest', base, definition)), now) || 'now',
      };
    },
  };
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
