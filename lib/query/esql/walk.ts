import type { Command, CommandOf, Expression, Field, Node, Operator } from './ast';

/** Every command, with those inside `FORK` branches and subqueries. */
export function commandsIn(commands: readonly Command[], found: Command[] = []): Command[] {
  for (const command of commands) {
    found.push(command);
    for (const pipeline of pipelinesIn(command)) commandsIn(pipeline, found);
  }
  return found;
}

/** The pipelines directly inside a command. */
export function pipelinesIn(command: Command): readonly (readonly Command[])[] {
  if (command.kind === 'fork') return command.branches;
  const pipelines = [];
  for (const node of nodesOfCommand(command))
    if (node.kind === 'subquery') pipelines.push(node.commands);
  return pipelines;
}

/** The outermost expressions that a command reads. */
export function expressionsIn(command: Command): readonly Expression[] {
  switch (command.kind) {
    case 'from':
      return command.subqueries;
    case 'row':
    case 'eval':
      return expressionsOfFields(command.fields);
    case 'where':
      return [command.condition];
    case 'stats':
    case 'inline-stats':
      return expressionsOfFields([...command.aggregates, ...command.by]);
    case 'sort':
      return command.keys.map(({ expression }) => expression);
    case 'limit':
      return [command.count, ...command.by];
    case 'keep':
    case 'drop':
      return command.columns.filter((column) => column.kind !== 'wildcard');
    case 'rename':
      return command.pairs.map(({ from }) => from);
    case 'other':
      return command.args;
    case 'fork':
    case 'unknown':
      return [];
  }
}

function expressionsOfFields(fields: readonly Field[]): Expression[] {
  const expressions = fields.map(({ expression }) => expression);
  for (const { filter } of fields) if (filter) expressions.push(filter);
  return expressions;
}

/** An expression and everything in it, parents first. It does not enter subqueries. */
export function nodesIn(expression: Expression, found: Expression[] = []): Expression[] {
  found.push(expression);
  if ('args' in expression) for (const arg of expression.args) nodesIn(arg, found);
  return found;
}

/** Each check and each compiler asks about every command. */
const knownNodes = new WeakMap<Command, readonly Expression[]>();

/** Every node of every expression of a command. */
export function nodesOfCommand(command: Command): readonly Expression[] {
  const known = knownNodes.get(command);
  if (known) return known;
  const found: Expression[] = [];
  for (const expression of expressionsIn(command)) nodesIn(expression, found);
  knownNodes.set(command, found);
  return found;
}

/** The name of every column that a command reads or writes. */
export function namesIn(command: Command): string[] {
  const names: string[] = [];
  for (const node of nodesOfCommand(command)) if (node.kind === 'column') names.push(node.name);
  for (const { name } of writtenBy(command)) if (name !== undefined) names.push(name);
  return names;
}

/** The columns that a command computes, each with its expression. */
export function fieldsIn(command: Command): readonly Field[] {
  if ('fields' in command) return command.fields;
  return 'aggregates' in command ? [...command.aggregates, ...command.by] : [];
}

/** The columns that a command writes. */
export function writtenBy(command: Command): readonly { readonly name: string | undefined }[] {
  if ('pairs' in command) return command.pairs.map(({ to }) => to);
  return ('adds' in command && command.adds) || fieldsIn(command);
}

/** The columns that a query treats as lists, by `MV_EXPAND` or an `MV_` function. */
export function listedColumns(commands: readonly Command[]): Set<string> {
  const listed = new Set<string>();
  const note = ({ name, args: [list] }: CommandOf<'other'> | Node<'call'>) => {
    if (name.startsWith('MV_') && list?.kind === 'column') listed.add(list.name);
  };
  for (const command of commands) {
    if (command.kind === 'other') note(command);
    for (const node of nodesOfCommand(command)) if (node.kind === 'call') note(node);
  }
  return listed;
}

/** The conditions that must all hold for this one to hold. */
export function conjunctsOf(condition: Expression): Expression[] {
  return isOperation(condition, 'AND') ? condition.args.flatMap(conjunctsOf) : [condition];
}

export function isOperation<Name extends Operator>(
  node: Expression,
  operator: Name,
): node is Node<'operation'> & { readonly operator: Name } {
  return node.kind === 'operation' && node.operator === operator;
}

export function isCall<Name extends string>(
  node: Expression,
  name: Name,
): node is Node<'call'> & { readonly name: Name } {
  return node.kind === 'call' && node.name === name;
}
