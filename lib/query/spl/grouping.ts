import type { CommandOf, Expression, Field } from '../esql/ast';
import { timeBucketIn } from '../esql/buckets';
import { isComputed } from '../esql/infer';
import { nodesIn } from '../esql/walk';
import { columnsIn, isAggregate, picksByTime } from './aggregates';
import type { Expressions } from './expression';
import { TIME } from './field-names';
import { splField, splString } from './quote';
import { NULL_GROUP, type Binding, type Scope } from './scope';
import { binOption } from './spans';

export type Stats = CommandOf<'stats' | 'inline-stats'>;

export interface Grouping {
  readonly keys: ReadonlyMap<string, Binding>;
  /** The option that cuts `_time` into buckets, if that is a key. */
  readonly span: string | undefined;
  /** These change fields in place, so they must wait until the aggregates have their inputs. */
  readonly commands: readonly string[];
  readonly overwritten: ReadonlySet<string>;
}

/** Gives each key of a `STATS` a field that no event lacks. */
export function group(expressions: Expressions, command: Stats): Grouping {
  const { scope } = expressions;
  const by = byName(scope, command.by);
  const read = columnsReadBy(scope, command, by);
  const keys = new Map<string, Binding>();
  const commands: string[] = [];
  const overwritten = new Set<string>();
  let span: string | undefined;

  const isTime = ({ expression }: Field) =>
    expression.kind === 'column' && scope.lookUp(expression).field === TIME;
  const needsExactTime = command.kind === 'inline-stats' || command.by.some(isTime);
  const picks = command.aggregates.some(({ expression }) => nodesIn(expression).some(picksByTime));
  const optionFor = (key: Expression) => {
    const bucket = timeBucketIn(key);
    if (!bucket || needsExactTime || span || scope.lookUp(bucket.input).field !== TIME)
      return undefined;
    // After `bin`, the events of a bucket all have one time, so none is the last.
    return picks && !('buckets' in bucket.size) ? undefined : binOption(bucket.size);
  };
  for (const [name, key] of by) {
    const { expression } = key;
    const option = optionFor(expression);
    if (option) {
      span = option;
      overwritten.add(TIME);
      keys.set(name, { field: TIME, type: 'date', nonNull: true, binned: true });
    } else if (expression.kind === 'column' && !isComputed(key)) {
      keys.set(name, scope.bindingOf(expression));
    } else {
      const field = read.has(name) ? scope.names.unused(name) : scope.names.computed(name);
      keys.set(name, expressions.store(field, expression));
    }
  }

  const nullable = new Set<string>();
  for (const [name, { field, type, isList, nonNull, filled }] of keys) {
    if (nonNull || filled) continue;
    nullable.add(splField(field));
    overwritten.add(field);
    keys.set(name, { field, type, isList, filled: true });
  }
  if (nullable.size > 0) {
    commands.push(`fillnull value=${splString(NULL_GROUP)} ${[...nullable].join(' ')}`);
  }
  return { keys, span, commands, overwritten };
}

/** Of several fields with one name, the last stays. */
export function byName(scope: Scope, fields: readonly Field[]): Map<string, Field> {
  return new Map(fields.map((field) => [scope.nameOf(field), field]));
}

/**
 * The input columns of a command. One whose name a key also takes could mean either, and is
 * refused.
 */
function columnsReadBy(scope: Scope, command: Stats, by: ReadonlyMap<string, Field>): Set<string> {
  const read = new Set<string>();
  const visit = (expression: Expression, own?: Field) => {
    for (const column of columnsIn(scope, expression)) {
      read.add(column.name);
      const key = by.get(column.name);
      if (!key || key === own || !isComputed(key)) continue;
      const fix = 'Compute the key in an EVAL first, or give it another name.';
      scope.refuse(column, `"${column.name}" is also the name of a key here.`, fix);
    }
  };
  for (const key of by.values()) visit(key.expression, key);
  for (const { expression, filter } of command.aggregates) {
    for (const node of nodesIn(expression)) if (isAggregate(node)) visit(node);
    if (filter) visit(filter);
  }
  return read;
}
