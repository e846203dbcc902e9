import type { Expression, Field, Name, Node } from '../esql/ast';
import { isTimeSeriesFunction } from '../esql/functions';
import { unknownInput } from '../esql/inputs';
import type { Scalar } from '../records';
import { AGGREGATES } from './aggregates';
import { durationColumn } from './durations';
import { fail, placedAt, refuse, reject } from './errors';
import { FUNCTIONS } from './functions';
import { OPERATORS } from './operators';
import type { Parameter, Scope } from './scope';
import { unified } from './signature';
import { constant, fitted, listOf, valueOf, type Column, type DataType } from './values';

/** The value of an expression in each row of the scope's table. */
export function compile(node: Expression, scope: Scope): Column {
  return placedAt(scope.text, node, () => scope.substitute?.(node) ?? compileNode(node, scope));
}

/** The rows in which a condition holds. Null does not hold. */
export function compileCondition(node: Expression, scope: Scope): (row: number) => boolean {
  const { type, at } = compile(node, scope);
  if (type === 'boolean' || type === 'null') return (row) => at(row) === true;
  return placedAt(scope.text, node, () =>
    reject(`This is a ${type}, not a condition.`, 'Compare it with something.'),
  );
}

/** The function and the arguments of a call, even if a parameter names the function. */
export function calleeOf(node: Expression, scope: Scope): Pick<Node<'call'>, 'name' | 'args'> {
  if (node.kind !== 'call') return { name: '', args: [] };
  if (node.name !== '??') return node;
  const [name, ...args] = node.args;
  return { name: nameOf(name as Name, scope).toUpperCase(), args };
}

/** The column that `name` or `??name` stands for. */
export function nameOf(node: Name, scope: Scope): string {
  if (node.kind === 'column') return node.name;
  if (sourceOf(node, scope).includes('.')) refuse('A parameter in a part of a name');
  const name = parameterOf(node, scope);
  if (typeof name === 'string') return name;
  return reject(`??${node.name} must name one field.`, 'Give it text.');
}

/** The name of the column that a field yields. */
export function fieldName({ name, expression }: Field, scope: Scope): string {
  if (name !== undefined) return name;
  if (expression.kind !== 'parameter') return refuse('A column that a parameter names');
  return expression.identifier ? nameOf(expression, scope) : sourceOf(expression, scope);
}

export function sourceOf({ offset, end }: Expression, { text }: Scope): string {
  return text.slice(offset, end);
}

function compileNode(node: Expression, scope: Scope): Column {
  const compileAll = (args: readonly Expression[]) => args.map((arg) => compile(arg, scope));
  switch (node.kind) {
    case 'column':
      return scope.table.column(node.name);
    case 'string':
    case 'boolean':
      return literal(node.value);
    case 'number':
      return node.whole ? literal(node.value) : constant('double', node.value);
    case 'null':
      return constant('null', null);
    case 'duration':
      return durationColumn(node);
    case 'list':
      return literals(compileAll(node.args));
    case 'parameter':
      if (node.identifier) return scope.table.column(nameOf(node, scope));
      return literals(listOf(parameterOf(node, scope)).map(literal));
    case 'operation': {
      const definition = OPERATORS[node.operator] ?? refuse(`The operator ${node.operator}`);
      return definition(compileAll(node.args), scope, node.operator);
    }
    case 'call': {
      const { name, args } = calleeOf(node, scope);
      const definition = FUNCTIONS.get(name) ?? failForFunction(name);
      return definition(compileAll(args), scope, name);
    }
    case 'star':
      return reject('Only COUNT takes a star.', 'Name a column.');
    case 'map':
      return refuse('A function with named options');
    case 'subquery':
      return refuse('A subquery');
  }
}

function failForFunction(name: string): never {
  const misplaced = (fix: string) => reject(`${name} cannot stand here.`, fix);
  if (isTimeSeriesFunction(name))
    misplaced('Use it in the first STATS of a query that starts with TS.');
  if (AGGREGATES.has(name)) misplaced('Use it in STATS, outside any other aggregate.');
  return refuse(`The function ${name}`);
}

function parameterOf({ name }: Node<'parameter'>, { parameters }: Scope): Parameter {
  if (Object.hasOwn(parameters, name)) return parameters[name]!;
  const given = Object.keys(parameters).filter((other) => !other.startsWith('_t'));
  return fail(unknownInput(name, given));
}

function literal(value: Scalar): Column {
  if (typeof value !== 'number') {
    return constant(typeof value === 'string' ? 'keyword' : 'boolean', value);
  }
  const fits = (type: DataType) => Number.isInteger(value) && fitted(type, value) !== null;
  return constant((['integer', 'long'] as const).find(fits) ?? 'double', value);
}

function literals(items: readonly Column[]): Column {
  if (!items.every(({ isConstant }) => isConstant)) refuse('A tuple');
  return constant(unified(items).type, valueOf(items.flatMap(({ at }) => listOf(at(0)))));
}
