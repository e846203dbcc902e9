import type { EsqlSource } from '../../model/query';
import type { Command, Expression, Field } from '../esql/ast';
import { esqlName } from '../esql/quote';
import { nodesIn } from '../esql/walk';
import { cannotCompare, changeOf, earlierOf, periodTests, skipBetween } from './periods';
import { withEdits, type Periods } from './periods';

const ROW_BY_ROW = ['SET', 'FROM', 'TS', 'WHERE', 'EVAL', 'DISSECT', 'GROK', 'MV_EXPAND', 'ENRICH'];
const ARRANGING = ['KEEP', 'DROP', 'SORT', 'RENAME'];

/** The query with each aggregate twice, once for each period, and the change in `column`. */
export function compareValue(
  source: EsqlSource,
  commands: readonly Command[],
  column: string,
  periods: Periods,
): string {
  const at = commands.findIndex(({ kind }) => kind === 'stats');
  const stats = commands[at];
  const isPlain = ({ name }: Command) =>
    [...ROW_BY_ROW, ...ARRANGING, 'LOOKUP JOIN'].includes(name);
  if (stats?.kind !== 'stats' || stats.by.length > 0 || !commands.slice(0, at).every(isPlain)) {
    throw needsOneStats();
  }

  const { present, earlier } = periodTests(source, periods);
  const textOf = ({ offset, end }: Expression) => source.text.slice(offset, end);
  const aggregate = ({ expression, filter }: Field, name: string, period: string) =>
    `${esqlName(name)} = ${textOf(expression)} WHERE ${filter ? `(${textOf(filter)}) AND ` : ''}${period}`;
  const aggregates = stats.aggregates.flatMap((field) => [
    aggregate(field, nameOf(field), present),
    aggregate(field, earlierOf(nameOf(field)), earlier),
  ]);

  const inEarlierColumns = (expression: Expression) => {
    const edits = nodesIn(expression).flatMap((node) => {
      const [offset, end] = [node.offset - expression.offset, node.end - expression.offset];
      return node.kind === 'column' ? { offset, end, text: esqlName(earlierOf(node.name)) } : [];
    });
    return withEdits(textOf(expression), edits);
  };
  const twice = (name: string, now: string, then: string) =>
    `EVAL ${esqlName(name)} = ${now}, ${esqlName(earlierOf(name))} = ${then}`;
  const later = commands.slice(at + 1).flatMap((command) => {
    if (command.kind === 'eval') {
      return command.fields.map((field) =>
        twice(nameOf(field), textOf(field.expression), inEarlierColumns(field.expression)),
      );
    }
    if (command.kind === 'rename') {
      return command.pairs.map(({ from, to }) =>
        twice(to.name, esqlName(from.name), esqlName(earlierOf(from.name))),
      );
    }
    // There is only one row to sort or limit.
    if (ARRANGING.includes(command.name) || command.kind === 'limit') return [];
    throw needsOneStats();
  });

  const [now, then, change] = [column, earlierOf(column), changeOf(column)].map(esqlName);
  const rest = [
    `STATS ${aggregates.join(', ')}`,
    ...later,
    `EVAL ${change} = ${now} - ${then}`,
    `KEEP ${now}, ${then}, ${change}`,
  ];
  const tail = { offset: stats.offset, end: source.text.length, text: rest.join('\n| ') };
  return withEdits(source.text, [...skipBetween(source, commands, periods), tail]);
}

function nameOf({ name }: Field): string {
  if (name !== undefined) return name;
  throw cannotCompare('a column that an input names', 'Give the column a fixed name.');
}

function needsOneStats() {
  return cannotCompare(
    'this query, as a metric needs one STATS without BY, with only EVAL after it',
    'Write it so, or draw a time chart, which takes any query.',
  );
}
