import type { Problem } from '../../model/diagnostic';
import type { EsqlSource } from '../../model/query';
import { attempt } from '../../model/errors';
import { clausesIn, textOf } from '../kql/ast';
import { problemAt } from '../syntax-error';
import type { Expression } from './ast';
import { filterOf } from './kql-calls';
import { tryParseEsql } from './parse';
import { isUnlimitedSeries, MAX_ROWS } from './rows';
import { timeFieldOf } from './time';
import { topSeriesIn } from './top-series';
import { conjunctsOf, isCall, isOperation } from './walk';

/** Only the index knows how many values a field has, but these names nearly always mean thousands. */
const MANY_VALUED = new RegExp(
  String.raw`^url\.(?:path|full|original|query)$|^(?:user\.(?:name|email)|user_agent\.original|(?:error\.)?message)$
  |(?:^|[._])(?:ur[il]|uri_path|referr?er|uuid|email|user_?name|user_?agent)$|^(?:user|path)$
  |(?:^|[._])(?:client|source|src|destination|dest|dst|remote)[._]?(?:ip|addr|address)$
  |(?:^|[._])(?:trace|span|transaction|session|request|user|order|customer|event)[._]?id$`.replace(
    /\s/g,
    '',
  ),
  'i',
);

/** A warning if a query makes a series for each value of a field that has very many. */
export function tooManySeries(source: EsqlSource): Problem | undefined {
  const commands = tryParseEsql(source.text) ?? [];
  if (topSeriesIn(commands)) return undefined;
  const last = commands.findLastIndex(({ kind }) => kind === 'stats');
  const stats = commands[last];
  if (stats?.kind !== 'stats' || !isUnlimitedSeries(commands, timeFieldOf(source)))
    return undefined;
  // A filter on aggregates is how a query keeps only its largest series.
  const aggregated = commands.findIndex((command) => 'aggregates' in command);
  if (commands.slice(aggregated).some(({ kind }) => kind === 'where')) return undefined;
  const conditions = commands.flatMap((command) =>
    command.kind === 'where' ? conjunctsOf(command.condition) : [],
  );
  const isListed = (name: string) =>
    conditions.some((node) => listsValuesOf(source.text, node, name));
  const key = stats.by
    .map(({ expression }) => expression)
    .find(
      (node) =>
        node.kind === 'column' &&
        MANY_VALUED.test(node.name.replace(/\.keyword$/, '')) &&
        !isListed(node.name),
    );
  if (key?.kind !== 'column') return undefined;
  return problemAt(source.text, key.offset, {
    code: 'too-many-series',
    severity: 'warning',
    cause: `This makes a series for each value of ${key.name}, which usually has very many. Kibana then keeps only the newest ${MAX_ROWS} rows, and Splunk draws every line.`,
    fix: 'Keep the largest: overTime(aggregates, { by, top: 5 }). Or filter by the values that matter.',
  });
}

/** Whether a condition keeps only some values of a field, which it spells out. */
function listsValuesOf(text: string, node: Expression, name: string): boolean {
  if (isOperation(node, 'OR')) return node.args.every((arg) => listsValuesOf(text, arg, name));
  if (isOperation(node, '==') || isOperation(node, 'IN')) {
    return node.args.some((arg) => arg.kind === 'column' && arg.name === name);
  }
  const filter =
    isCall(node, 'KQL') &&
    attempt(
      () => filterOf(text, node),
      () => undefined,
    );
  if (!filter) return false;
  const required = filter.kind === 'and' ? filter.operands : [filter];
  return required.some(
    (part) =>
      part.kind !== 'not' &&
      clausesIn(part).every(
        ({ kind, field, value }) =>
          kind === 'is' && field && textOf(field) === name && value.kind !== 'wildcard',
      ),
  );
}
