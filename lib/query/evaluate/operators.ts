import type { Comparison, Operator } from '../esql/ast';
import { durationColumn, durationOfColumn, negated, shifted } from './durations';
import { reject } from './errors';
import { SEARCH_FUNCTIONS } from './functions/search';
import { likePattern, lucenePattern } from './patterns';
import { applied, checked, constantOf, derived, firstType, scalar, unified } from './signature';
import type { Definition } from './signature';
import { constant, isList, orderOf, type Column } from './values';

export const OPERATORS: Readonly<Partial<Record<Operator, Definition>>> = {
  '==': comparison((order) => order === 0),
  '!=': comparison((order) => order !== 0),
  '<': comparison((order) => order < 0),
  '<=': comparison((order) => order <= 0),
  '>': comparison((order) => order > 0),
  '>=': comparison((order) => order >= 0),
  '+': orTimeShift(arithmetic((a, b) => a + b)),
  '-': orTimeShift(arithmetic((a, b) => a - b)),
  '*': arithmetic((a, b) => a * b),
  '/': arithmetic((a, b, isWhole) => (isWhole ? Math.trunc(a / b) : a / b)),
  '%': arithmetic((a, b) => a % b),
  NEGATE: (args, scope) =>
    args[0]!.type === 'duration'
      ? durationColumn(negated(durationOfColumn(args[0]!)))
      : scalar('number', firstType, (value: number) => -value)(args, scope, '-'),
  AND: junction(false),
  OR: junction(true),
  NOT: scalar('boolean', 'boolean', (value: boolean) => !value),
  'IS NULL': (args) => derived('boolean', args, (row) => args[0]!.at(row) === null),
  IN: ([value, ...choices], scope) => {
    const tests = choices.map((choice) => OPERATORS['==']!([value!, choice], scope, 'IN'));
    return OPERATORS.OR!(tests, scope, 'IN');
  },
  LIKE: matching(likePattern),
  RLIKE: matching(lucenePattern),
  ':': SEARCH_FUNCTIONS.MATCH,
};

function comparison(holds: (order: number) => boolean): Definition {
  return (args, _, name) => {
    const { type, columns } = unified(checked('any any', args, name));
    const operator = name as Comparison;
    if (type === 'boolean' && /[<>]/.test(operator)) {
      reject(`${operator} cannot compare Booleans.`, 'Use == or !=.');
    }
    const order = orderOf(type);
    // Nearly every row passes through a comparison, so this one does without `applied`.
    const [left, right] = columns as [Column, Column];
    return derived('boolean', columns, (row) => {
      const a = left.at(row);
      const b = right.at(row);
      return typeof a === 'object' || typeof b === 'object' ? null : holds(order(a, b));
    });
  };
}

function arithmetic(compute: (a: number, b: number, isWhole: boolean) => number): Definition {
  return (args, _, name) => {
    const { type, columns } = unified(checked('number number', args, name));
    return applied(columns, type, (a: number, b: number) => compute(a, b, type !== 'double'));
  };
}

function orTimeShift(ofNumbers: Definition): Definition {
  return (args, scope, name) => {
    if (!args.some(({ type }) => type === 'duration' || type === 'date')) {
      return ofNumbers(args, scope, name);
    }
    const durationFirst = name === '+' && args[0]!.type === 'duration';
    const [time, amount] = checked('date duration', durationFirst ? args.toReversed() : args, name);
    if (amount!.type === 'null') return constant('date', null);
    const duration = durationOfColumn(amount!);
    const step = name === '-' ? negated(duration) : duration;
    return applied([time!], 'date', (instant: number) => shifted(instant, step));
  };
}

/** One `decisive` operand settles it. Otherwise one that is unknown leaves it unknown. */
function junction(decisive: boolean): Definition {
  return (args, _, name) => {
    const operands = checked('boolean*', args, name);
    return derived('boolean', operands, (row) => {
      let result: boolean | null = !decisive;
      for (const operand of operands) {
        const value = operand.at(row);
        if (value === decisive) return decisive;
        if (value === null || isList(value)) result = null;
      }
      return result;
    });
  };
}

function matching(compile: (pattern: string) => RegExp): Definition {
  return (args, _, name) => {
    const [value, ...others] = checked('string string*', args, name) as [Column, ...Column[]];
    const patterns = others.map((pattern) => compile(String(constantOf(pattern, 'pattern'))));
    return applied([value], 'boolean', (text: string) => patterns.some((one) => one.test(text)));
  };
}
