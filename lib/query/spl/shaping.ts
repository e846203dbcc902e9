import type { CommandOf, Name, SortKey, Wildcard } from '../esql/ast';
import { keptBy } from '../esql/infer';
import { matchesPieces } from '../wildcard';
import type { Expressions } from './expression';
import { TIME } from './field-names';
import { token } from './inputs';
import { splField, splString } from './quote';
import { nullTest, referenceTo, type Binding, type Scope } from './scope';
import { call, number } from './term';

/** Without the 0, `sort` keeps only 10,000 rows. */
export function translateSort(expressions: Expressions, keys: readonly SortKey[]): void {
  const fields = keys.flatMap((key) => sortFields(expressions, key));
  expressions.scope.commands.push(`sort 0 ${fields.join(', ')}`);
}

function sortFields(expressions: Expressions, key: SortKey): string[] {
  const { scope } = expressions;
  const { expression, descending, nullsFirst } = key;
  const binding =
    expression.kind === 'column'
      ? scope.bindingOf(expression)
      : expressions.store(scope.newTemporary('sort key'), expression);
  const name = splField(binding.field);
  // SPL orders digits as a number unless told otherwise, and takes a last "d" for "descending".
  const sign = descending ? '-' : /^d(?:esc)?$/i.test(name) ? '+' : '';
  const field = sign + (binding.type === 'string' ? `str(${name})` : name);
  // SPL puts nulls last in both directions, and a filled one wherever its label falls.
  if (binding.nonNull || (!nullsFirst && !binding.filled)) return [field];
  const flag = scope.newTemporary('is null');
  scope.assign(flag, call('if', nullTest(true, binding), number(1), number(0)));
  return [nullsFirst ? `-${flag}` : flag, field];
}

export function translateLimit(scope: Scope, command: CommandOf<'limit'>): void {
  const { count, by } = command;
  if (by.length > 0) scope.refuse(command, 'LIMIT … BY has no faithful form in SPL.');
  if (count.kind === 'parameter') scope.commands.push(`head limit=${token(scope, count).text}`);
  if (count.kind !== 'number') return;
  // To `head` and `sort`, 0 is no limit.
  if (count.value > 0) keepFirst(scope, count.value);
  else scope.commands.push('where false()');
}

/** Keeps the first rows. A `sort` that knows how many are wanted holds no more than those. */
export function keepFirst({ commands, searchesIndex }: Scope, rows: number): void {
  const last = commands.findLastIndex((command) => !/^(?:eval|rename|fields|rex) /.test(command));
  const order = /^sort 0 (.*)$/s.exec(commands[last] ?? '')?.[1];
  if (order === undefined) {
    commands.push(`head ${rows}`);
    return;
  }
  const keepsOrder = (command: string) =>
    /^(?:where|eval|rename|fields|rex|addinfo)\b/.test(command);
  // A search finds the newest events first, and `head` stops it once it has enough.
  const isSorted =
    order === `-${TIME}` && searchesIndex && commands.slice(0, last).every(keepsOrder);
  commands[last] = isSorted ? `head ${rows}` : `sort ${rows} ${order}`;
}

/**
 * `table` gathers all events on the search head, so it waits for the end, if a `STATS` has not made
 * it needless by then. Only a pattern over the index's fields must be applied on the spot.
 */
export function translateKeep(
  scope: Scope,
  command: CommandOf<'keep' | 'drop'>,
  verb: 'table' | 'fields',
): void {
  const { offset, end } = command;
  for (const column of command.columns)
    if (column.kind !== 'wildcard') bindingOfName(scope, column);
  const patterns = scope.hasIndexFields
    ? command.columns.filter((column) => column.kind === 'wildcard')
    : [];
  const names = keptBy(command.columns, (pattern) => columnsMatching(scope, pattern));
  const columns = new Map(names.map((name) => [name, scope.bindingOf({ name, offset, end })]));
  if (patterns.length === 0) {
    scope.close(columns);
    scope.hasDroppedFields = true;
    return;
  }
  const fields = [...columns.values()].map(({ field }) => splField(field));
  scope.commands.push(
    `${verb} ${[...new Set([...fields, ...patterns.map(wildcardOf)])].join(', ')}`,
  );
  scope.columns = columns;
}

export function translateDrop(scope: Scope, { columns }: CommandOf<'keep' | 'drop'>): void {
  const fields = new Set<string>();
  for (const column of columns) {
    if (column.kind === 'wildcard' && scope.hasIndexFields) fields.add(droppable(scope, column));
    const names = column.kind === 'wildcard' ? columnsMatching(scope, column) : [column.name];
    for (const name of names) {
      const { field } =
        column.kind === 'wildcard'
          ? scope.bindingOf({ ...column, name })
          : bindingOfName(scope, column);
      if (!scope.names.isShared(name, field)) fields.add(splField(field));
      scope.columns.delete(name);
    }
  }
  if (fields.size > 0 && !scope.hasDroppedFields)
    scope.commands.push(`fields - ${[...fields].join(', ')}`);
}

export function translateRename(scope: Scope, { pairs }: CommandOf<'rename'>): void {
  for (const { from, to } of pairs) {
    const binding = bindingOfName(scope, from);
    const name = scope.nameOf({ name: to.kind === 'column' ? to.name : undefined, expression: to });
    if (name === from.name) continue;
    const field = binding.field === TIME ? TIME : scope.names.computed(name);
    if (field !== TIME && scope.names.isShared(from.name, binding.field)) {
      scope.assign(field, referenceTo({ field: binding.field }));
    } else if (field !== TIME) {
      scope.commands.push(`rename ${splField(binding.field)} AS ${splField(field)}`);
    }
    scope.columns.delete(from.name);
    scope.columns.set(name, { ...binding, field, indexed: false });
  }
}

function bindingOfName(scope: Scope, name: Name): Binding {
  if (name.kind === 'column') return scope.bindingOf(name);
  return scope.refuse(name, 'SPL cannot take the name of a column from an input.');
}

/** The known columns that a pattern matches. Their fields may have names that it does not. */
function columnsMatching(scope: Scope, { pieces }: Wildcard): string[] {
  const mapped = scope.hasIndexFields ? Object.keys(scope.context.fields) : [];
  return [...new Set([...scope.columns.keys(), ...mapped])].filter((name) =>
    matchesPieces(pieces, name),
  );
}

/** A pattern for `fields -`, unless it would take along the field of a column that is to stay. */
function droppable(scope: Scope, wildcard: Wildcard): string {
  const matches = (name: string) => matchesPieces(wildcard.pieces, name);
  const bound = Array.from(scope.columns, ([name, { field }]) => [name, field] as const);
  for (const [name, field] of [...Object.entries(scope.context.fields), ...bound]) {
    if (matches(name) || !matches(field)) continue;
    scope.refuse(
      wildcard,
      `In Splunk this also matches ${field}, which holds ${name}.`,
      'Name each column.',
    );
  }
  return wildcardOf(wildcard);
}

function wildcardOf({ pieces }: Wildcard): string {
  const pattern = pieces.join('*');
  return /^[\w.*]+$/.test(pattern) ? pattern : splString(pattern);
}
