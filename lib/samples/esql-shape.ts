import type { EsqlSource } from '../model/query';
import { columnsOf } from '../query/columns';
import type { Command, Expression, Field } from '../query/esql/ast';
import type { Unit } from '../query/esql/durations';
import { parseEsql } from '../query/esql/parse';
import { topSeriesIn, withoutTop } from '../query/esql/top-series';
import { nodesIn } from '../query/esql/walk';
import { renamed } from '../query/shape';
import { EVENT_COLUMNS, type ColumnShape, type Shape } from './shape';

const DAY = 86_400;

const SECONDS: Readonly<Record<Unit, number>> = {
  millisecond: 0.001,
  second: 1,
  minute: 60,
  hour: 3600,
  day: DAY,
  week: 7 * DAY,
  month: 30 * DAY,
  quarter: 91 * DAY,
  year: 365 * DAY,
};

/** Throws if the query does not parse. */
export function esqlShape(source: EsqlSource): Shape {
  const commands = parseEsql(source.text);
  const shape = withoutTop(commands).reduce(after, { columns: [] });
  const top = topSeriesIn(commands);
  const ranked = top?.ranking.by.map(({ name }) => name) ?? [];
  const role = shape.columns.some((column) => column.role) ? ('measure' as const) : undefined;
  const columns = columnsOf(source)?.map((column) => ({
    role,
    ...shape.columns.find(({ name }) => name === column.name),
    ...column,
    ...(ranked.includes(column.name) && { distinct: column.name === ranked[0] ? top?.count : 1 }),
  }));
  return { ...shape, columns: columns ?? (role ? shape.columns : EVENT_COLUMNS) };
}

/** Follows only what the list of columns leaves out: their roles, the order and the limit. */
function after(shape: Shape, command: Command): Shape {
  switch (command.kind) {
    case 'row':
      return { columns: command.fields.map(measure) };
    case 'stats':
      return { columns: [...command.aggregates.map(measure), ...command.by.map(key)] };
    case 'rename':
      return command.pairs.reduce(
        (before, { from, to }) => renamed(before, new Map([[from.name, to.name]])),
        shape,
      );
    case 'sort': {
      const sort = command.keys.flatMap(({ expression, descending }) =>
        expression.kind === 'column' ? [{ column: expression.name, descending }] : [],
      );
      return { ...shape, sort };
    }
    case 'limit':
      if (command.count.kind !== 'number' || command.by.length > 0) return shape;
      return { ...shape, limit: Math.min(command.count.value, shape.limit ?? Infinity) };
    default:
      return shape;
  }
}

function measure({ name = '', expression }: Field): ColumnShape {
  return { name, role: 'measure', aggregate: expression.kind === 'call' ? expression.name : '' };
}

function key({ name = '', expression }: Field): ColumnShape {
  return { name, role: 'key', interval: intervalIn(expression) };
}

function intervalIn(expression: Expression): number | undefined {
  const span = nodesIn(expression).find((node) => node.kind === 'duration');
  return (span && span.count * SECONDS[span.unit]) || undefined;
}
