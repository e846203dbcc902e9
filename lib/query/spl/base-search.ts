import type { CommandOf } from '../esql/ast';
import { memoize } from '../memoize';
import { withoutTokens } from './quote';
import { scanSpl } from './scan';
import type { Scope } from './scope';

/** The target's search for the indices of a `FROM`. */
export interface BaseSearch {
  readonly text: string;
  /** Whether it is search terms alone, so that more can join them. */
  readonly plain: boolean;
}

/** The filter of `mstats` for the indices of a query, if they hold metrics. */
export function metricsFilterOf(
  scope: Scope,
  from: CommandOf<'from'>,
  fallback?: string,
): string | undefined {
  const { metrics = {} } = scope.context;
  const isListed = ({ pattern }: { pattern: string }) => Object.hasOwn(metrics, pattern);
  if (from.name !== 'TS' && fallback === undefined && !from.indices.some(isListed))
    return undefined;
  if (from.subqueries[0])
    scope.refuse(from.subqueries[0], 'A subquery has no faithful form in SPL.');
  const filters = from.indices.map((index) => {
    const { pattern } = index;
    const filter = isListed(index) ? metrics[pattern] : fallback;
    const fix = `Map it: Target.splunk({ metrics: { '${pattern}': 'index=…' } }).`;
    if (filter === undefined)
      return scope.refuse(index, `The Splunk target has no metrics index for "${pattern}".`, fix);
    if (scanSpl(filter).commands.length !== 1 || filter.trim().startsWith('|')) {
      scope.refuse(
        index,
        `The filter of mstats for "${pattern}" must be without pipes and subsearches.`,
        fix,
      );
    }
    return withoutTokens(filter.trim());
  });
  const distinct = [...new Set(filters)];
  const text =
    distinct.length > 1 ? distinct.map((filter) => `(${filter})`).join(' OR ') : distinct[0]!;
  return /\bOR\b/.test(text) ? `(${text})` : text;
}

export function baseSearchOf(scope: Scope, from: CommandOf<'from'>): BaseSearch {
  const { sources } = scope.context;
  if (from.subqueries[0])
    scope.refuse(from.subqueries[0], 'A subquery has no faithful form in SPL.');
  const unmapped = from.metadata.find((name) => scope.names.inIndex(name) === name);
  if (unmapped) {
    const fix = 'Map it to a field with Target.splunk({ fields }).';
    scope.refuse(from, `Splunk has no metadata field ${unmapped}.`, fix);
  }
  const searches = from.indices.map((index) => {
    const { pattern } = index;
    if (Object.hasOwn(sources, pattern)) return sources[pattern]!;
    const fix = `Map it: Target.splunk({ sources: { '${pattern}': 'index=…' } }).`;
    return scope.refuse(index, `The Splunk target has no source for "${pattern}".`, fix);
  });
  const bases = [...new Set(searches)].map(analyse);
  if (bases.length === 1) return bases[0]!;
  if (!bases.every(({ plain }) => plain)) {
    scope.refuse(from, 'Sources with pipes or macros cannot be searched together.');
  }
  return {
    text: `(${bases.map(({ text }) => (text.includes(' ') ? `(${text})` : text)).join(' OR ')})`,
    plain: true,
  };
}

/** The first commands of a search: the base, narrowed by more terms. */
export function narrowed({ text, plain }: BaseSearch, terms: readonly string[]): string[] {
  if (terms.length === 0) return [text];
  return plain ? [`${text} ${terms.join(' ')}`] : [text, `search ${terms.join(' ')}`];
}

const analyse = memoize((source): BaseSearch => {
  const text = withoutTokens(source.trim().replace(/^search\s+/i, ''));
  const { commands, macros } = scanSpl(text);
  // A macro may hide pipes.
  const plain = !text.startsWith('|') && macros.length === 0 && commands.length === 1;
  return { text: plain && /\bOR\b/.test(text) ? `(${text})` : text, plain };
});
