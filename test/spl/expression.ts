import { FUNCTIONS, type Scope } from './functions';
import { calculate, compare, concatenate, like } from './operators';
import type { Reader } from './reader';
import { reject, rowOf, unknown } from './table';
import { fromCell, fromList, Num, toList, type Kind, type Value } from './value';

export interface Expression {
  readonly kind: Kind;
  /** The fields that it reads. */
  readonly fields: readonly string[];
  evaluate(scope: Scope): Value;
}

const node = (kind: Kind, parts: Expression[], evaluate: Expression['evaluate']): Expression => ({
  kind,
  fields: [...new Set(parts.flatMap(({ fields }) => fields))],
  evaluate,
});

/** searchbnf.conf, [eval-command]: an expression is checked before the search runs. */
function check(expression: Expression, wanted: Kind, user: string): Expression {
  const { kind } = expression;
  const isField = kind === 'any' && wanted !== 'boolean';
  return kind === wanted || isField ? expression : reject(`${user} takes a ${wanted}`);
}

export const parseCondition = (reader: Reader) =>
  check(parseExpression(reader), 'boolean', 'a condition');

/** Search Reference, eval, "Boolean expressions": NOT binds tightest, then AND, then OR. */
export const parseExpression = (reader: Reader): Expression =>
  junction(reader, /OR\b/iy, true, () => junction(reader, /AND\b/iy, false, () => not(reader)));

function junction(reader: Reader, word: RegExp, decisive: boolean, operand): Expression {
  const parts = [operand()];
  while (reader.take(word)) parts.push(operand());
  if (parts.length === 1) return parts[0];
  parts.forEach((part) => check(part, 'boolean', 'AND or OR'));
  return node('boolean', parts, (scope) => {
    let result = !decisive;
    for (const part of parts) {
      const value = part.evaluate(scope);
      if (value === decisive) return decisive;
      if (value === null) result = null;
    }
    return result;
  });
}

function not(reader: Reader): Expression {
  if (!reader.take(/NOT\b|!(?!=)/iy)) return comparison(reader);
  const operand = check(not(reader), 'boolean', 'NOT');
  return node('boolean', [operand], (scope) => {
    const value = operand.evaluate(scope);
    return value === null ? unknown('whether NOT of a test on a null passes') : !value;
  });
}

function comparison(reader: Reader): Expression {
  const left = additive(reader);
  if (reader.take(/IN\s*\(/iy)) return call('in', [left, ...argumentsOf(reader)]);
  const operator = reader.take(/[=!<>]=|[=<>]|LIKE\b/iy)?.[0].toUpperCase();
  if (!operator) return left;
  const right = additive(reader);
  const kinds = new Set([left.kind, right.kind].filter((kind) => kind !== 'any'));
  if (kinds.has('boolean') || kinds.size > 1)
    reject(`${operator} takes two numbers or two strings`);
  return node('boolean', [left, right], (scope) => {
    const [a, b] = [left.evaluate(scope), right.evaluate(scope)];
    return operator === 'LIKE' ? like(a, b) : compare(operator, a, b);
  });
}

const additive = (reader: Reader) =>
  chain(reader, /[-+.]/y, () => chain(reader, /[*/%]/y, () => primary(reader)));

function chain(reader: Reader, operators: RegExp, operand: () => Expression): Expression {
  let left = operand();
  for (let match; (match = reader.take(operators));) left = binary(match[0], left, operand());
  return left;
}

function binary(operator: string, left: Expression, right: Expression): Expression {
  const parts = [left, right];
  if (parts.some(({ kind }) => kind === 'boolean')) reject(`${operator} takes no Boolean`);
  if (operator === '.') {
    return node('string', parts, (scope) =>
      concatenate(left.evaluate(scope), right.evaluate(scope)),
    );
  }
  const kind = operator === '+' ? (left.kind === 'any' ? right : left).kind : 'number';
  parts.forEach((part) => check(part, kind, operator));
  return node(kind, parts, (scope) =>
    calculate(operator, left.evaluate(scope), right.evaluate(scope)),
  );
}

function primary(reader: Reader): Expression {
  const number = reader.take(/-?\d+(\.\d+)?(e[-+]?\d+)?/iy);
  if (number) return node('number', [], () => Num.parse(number[0]));
  const text = reader.quoted();
  if (text !== undefined) return node('string', [], () => text);
  if (reader.take(/-/y))
    return binary(
      '*',
      node('number', [], () => new Num(-1)),
      primary(reader),
    );
  if (reader.take(/\(/y)) {
    const inner = parseExpression(reader);
    reader.expect(/\)/y, ')');
    return inner;
  }
  const called = reader.take(/(\w+)\s*\(/y);
  if (called) return call(called[1].toLowerCase(), argumentsOf(reader));
  // Search Reference, eval, "Field names": any other character needs single quotes.
  const [, quoted, bare] = reader.expect(/'((?:[^'\\]|\\.)*)'|([a-z_]\w*)/iy, 'a value');
  const field = bare ?? quoted.replace(/\\(['\\])/g, '$1');
  return { kind: 'any', fields: [field], evaluate: ({ row }) => fromCell(row[field]) };
}

function argumentsOf(reader: Reader): Expression[] {
  const args = [];
  if (reader.take(/\)/y)) return args;
  do args.push(parseExpression(reader));
  while (reader.take(/,/y));
  reader.expect(/\)/y, ')');
  return args;
}

function call(name: string, args: Expression[]): Expression {
  if (name === 'if' || name === 'case') return choice(name, args);
  if (name === 'mvfilter' || name === 'mvmap') return overValues(name, args);
  if (!Object.hasOwn(FUNCTIONS, name)) unknown(`the function ${name}`);
  const { takes, gives, call } = FUNCTIONS[name];
  const letters = args.map(({ kind }) => (kind === 'any' ? 'f' : kind[0])).join('');
  const accepted = takes.replace(/[nsa]/g, (letter) => (letter === 'a' ? '.' : `[${letter}f]`));
  if (!new RegExp(`^${accepted}$`).test(letters)) reject(`the arguments of ${name}`);
  return node(gives, args, (scope) =>
    call(
      args.map((arg) => arg.evaluate(scope)),
      scope,
    ),
  );
}

/** A condition that is null counts as false. */
function choice(name: string, args: Expression[]): Expression {
  const fits = name === 'if' ? args.length === 3 : args.length > 0 && args.length % 2 === 0;
  if (!fits) reject(`the arguments of ${name}`);
  const pairs = name === 'if' ? args.toSpliced(2, 0, call('true', [])) : args;
  const conditions = pairs.filter((_, i) => i % 2 === 0).map((arg) => check(arg, 'boolean', name));
  const results = pairs.filter((_, i) => i % 2 === 1);
  const kinds = new Set(results.map(({ kind }) => kind));
  return node(kinds.size === 1 ? results[0].kind : 'any', args, (scope) => {
    const chosen = conditions.findIndex((condition) => condition.evaluate(scope) === true);
    return chosen < 0 ? null : results[chosen].evaluate(scope);
  });
}

/** The last argument runs once for each value of the one field that the first names. */
function overValues(name: string, args: Expression[]): Expression {
  const isFilter = name === 'mvfilter';
  if (args.length !== (isFilter ? 1 : 2) || args[0].fields.length !== 1) {
    reject(`the arguments of ${name}`);
  }
  const [field] = args[0].fields;
  const body = isFilter ? check(args[0], 'boolean', name) : args[1];
  return node('any', args, (scope) => {
    const values = toList(isFilter ? fromCell(scope.row[field]) : args[0].evaluate(scope));
    const run = (value) => body.evaluate({ ...scope, row: rowOf(scope.row, { [field]: value }) });
    return fromList(isFilter ? values.filter(run) : values.flatMap((value) => toList(run(value))));
  });
}
