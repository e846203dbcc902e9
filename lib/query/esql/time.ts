import type { Problem } from '../../model/diagnostic';
import { DEFAULT_TIME_FIELD, type EsqlSource } from '../../model/query';
import { problemAt } from '../syntax-error';
import type { Command, Expression, Node } from './ast';
import { timeBucketIn } from './buckets';
import { tryParseEsql } from './parse';
import { typeOf } from './types';
import { conjunctsOf, isCall, nodesOfCommand, writtenBy } from './walk';

/** One end of the time picker's range, applied to a column. */
export interface PickerBound {
  readonly column: string;
  readonly side: 'start' | 'end';
}

/**
 * The field that holds an event's time. Like Kibana, this takes the hint of a query that never
 * mentions `@timestamp` and bounds or buckets another field by the time picker.
 */
export function timeFieldOf({ text, timeField }: EsqlSource): string {
  if (timeField && timeField !== DEFAULT_TIME_FIELD) return timeField;
  if (!text.includes('?_tstart') || text.includes(DEFAULT_TIME_FIELD)) return DEFAULT_TIME_FIELD;
  const commands = tryParseEsql(text) ?? [];
  const bucketed = datedFields(commands).find(({ followsPicker }) => followsPicker);
  return boundedColumns(commands)[0] ?? bucketed?.column.name ?? DEFAULT_TIME_FIELD;
}

/** A warning if the time picker limits `@timestamp` by default, in a query about another time. */
export function otherTimeField(source: EsqlSource): Problem | undefined {
  const { text, timeField } = source;
  if (timeField !== undefined || text.includes(DEFAULT_TIME_FIELD)) return undefined;
  const commands = tryParseEsql(text) ?? [];
  const column = datedFields(commands)[0]?.column;
  if (!column || column.name === DEFAULT_TIME_FIELD || timeFieldOf(source) !== DEFAULT_TIME_FIELD)
    return undefined;
  return problemAt(text, column.offset, {
    code: 'other-time-field',
    severity: 'warning',
    cause: `This reads ${column.name} as a time, but the time picker limits ${DEFAULT_TIME_FIELD}. On an index without that field, the panel shows nothing.`,
    fix: `Name the field that the picker is to limit: EsqlQuery.parse(text, { timeField: '${column.name}' }), or { timeField: '${DEFAULT_TIME_FIELD}' }.`,
  });
}

/** The index's fields that a query cuts into buckets of time, or compares with a time. */
function datedFields(
  commands: readonly Command[],
): { column: Node<'column'>; followsPicker: boolean }[] {
  if (commands[0]?.name !== 'FROM') return [];
  const computed = new Set<string | undefined>();
  const isDate = (node: Expression) => typeOf(node, () => undefined) === 'date';
  return commands.flatMap((command) => {
    const found = nodesOfCommand(command).flatMap((node) => {
      const bucket = timeBucketIn(node);
      if (bucket) return { column: bucket.input, followsPicker: 'buckets' in bucket.size };
      const isCompared =
        node.kind === 'operation' && /^[<>]/.test(node.operator) && node.args.some(isDate);
      const column = isCompared && node.args.find((arg) => arg.kind === 'column');
      return column ? { column, followsPicker: false } : [];
    });
    const own = found.filter(({ column }) => !computed.has(column.name));
    for (const { name } of writtenBy(command)) computed.add(name);
    return own;
  });
}

/** The index's fields that a pipeline limits to the time picker's range, at both ends. */
export function boundedColumns(commands: readonly Command[]): string[] {
  const bounds: PickerBound[] = [];
  const computed = new Set<string | undefined>();
  for (const command of commands) {
    if (command.kind === 'where') {
      const found = conjunctsOf(command.condition).flatMap(pickerBoundsIn);
      for (const bound of found) if (!computed.has(bound.column)) bounds.push(bound);
    } else if (command.kind === 'eval') {
      for (const { name } of command.fields) computed.add(name);
    } else if (!['FROM', 'TS', 'SET', 'SORT', 'KEEP', 'DROP'].includes(command.name)) {
      break;
    }
  }
  const ended = new Set(bounds.filter(({ side }) => side === 'end').map(({ column }) => column));
  return bounds
    .filter(({ side, column }) => side === 'start' && ended.has(column))
    .map(({ column }) => column);
}

/** What a condition such as `@timestamp >= ?_tstart` bounds. */
export function pickerBoundsIn(condition: Expression): PickerBound[] {
  if (!('args' in condition)) return [];
  const [left, right] = condition.args;
  if (!left || !right) return [];
  if (isCall(condition, 'TRANGE') && sideOf(left) === 'start' && sideOf(right) === 'end') {
    return (['start', 'end'] as const).map((side) => ({ column: DEFAULT_TIME_FIELD, side }));
  }
  if (condition.kind !== 'operation' || !/^[<>]/.test(condition.operator)) return [];
  const [earlier, later] = condition.operator.startsWith('<') ? [left, right] : [right, left];
  if (later.kind === 'column' && sideOf(earlier) === 'start') {
    return [{ column: later.name, side: 'start' }];
  }
  const ends = earlier.kind === 'column' && sideOf(later) === 'end';
  return ends ? [{ column: earlier.name, side: 'end' }] : [];
}

function sideOf(node: Expression | undefined): PickerBound['side'] | undefined {
  if (node && isCall(node, 'TO_DATETIME')) return sideOf(node.args[0]);
  if (node?.kind !== 'parameter') return undefined;
  if (node.name === '_tstart') return 'start';
  return node.name === '_tend' ? 'end' : undefined;
}
