import type { Expression } from '../esql/ast';
import { isNumber, isWhole } from '../esql/types';
import { DATE_FUNCTIONS, isoText, milliseconds } from './dates';
import { escapeRegex, matchesGlob, piecesGlob } from './patterns';
import { literalNumber, literalText, rule, type Rule, type Operands } from './rule';
import {
  call,
  concatenation,
  infix,
  junction,
  NULL,
  number,
  string,
  TRUE,
  type Term,
} from './term';

/** A function that SPL has too, perhaps under another name. */
const same = (name: string, least = 1, most = least) =>
  rule(least, most, (terms, args) => call(name, ...args.map((arg) => terms.value(arg))));

const numeric = (name: string, least = 1, most = least) =>
  rule(least, most, (terms, args) => call(name, ...args.map((arg) => terms.number(arg))));

/** SPL gives `nan` or `inf` where ES|QL gives null. Only a finite number times 0 is 0. */
const finiteOrNull = (value: Term) =>
  call('if', infix(infix(value, '*', number(0)), '==', number(0)), value, NULL);

/** A function that has no result for some numbers. */
const partial = (name: string) =>
  rule(1, 1, (terms, [value]) => finiteOrNull(call(name, terms.number(value))));

/** SPL's `max` and `min` pass over a null argument, where ES|QL gives null. */
const extreme = (name: string) =>
  rule(1, Infinity, (terms, args) => {
    const values = args.map((arg) => terms.value(arg));
    const nullable = values.filter((_, i) => args[i]?.kind !== 'number');
    const anyNull = junction(
      'OR',
      nullable.map((value) => call('isnull', value)),
    );
    return call('if', anyNull, NULL, call(name, ...values));
  });

const toWhole = rule(1, 1, (terms, [value]) => {
  const type = terms.scope.typeOf(value);
  const whole = isWhole(type) || type === 'date' || type === 'boolean';
  return whole ? toNumber(terms, value) : call('round', toNumber(terms, value));
});

const toDouble = rule(1, 1, (terms, [value]) => toNumber(terms, value));

const toText = rule(1, 1, (terms, [value]) => {
  const type = terms.scope.typeOf(value);
  if (type === 'date') return isoText(terms.time(value));
  const term = terms.value(value);
  // A field's value is text to SPL whenever it is used as text.
  if (!isNumber(type) || value.kind === 'column') return term;
  return call('if', call('isnull', term), NULL, call('tostring', term));
});

const toDate = rule(1, 1, (terms, [value]) =>
  isNumber(terms.scope.typeOf(value))
    ? call('exact', infix(terms.operand(value), '/', number(1000)))
    : terms.time(value),
);

/** The scalar functions that have a faithful form in SPL. */
export const FUNCTIONS: Readonly<Record<string, Rule>> = {
  ...DATE_FUNCTIONS,

  CASE: rule(2, Infinity, (terms, args, node) => {
    const result = resultsOf(terms, node);
    if (args.length <= 3) {
      return call('if', terms.is(true, args[0]), result(args[1]), args[2] ? result(args[2]) : NULL);
    }
    const last = args.length - 1;
    // SPL's `case` has no default, so the last value gets a condition that always holds.
    const pairs = args.flatMap((arg, i) => {
      if (i % 2 === 1) return [result(arg)];
      return i === last ? [TRUE, result(arg)] : [terms.is(true, arg)];
    });
    return call('case', ...pairs);
  }),
  COALESCE: rule(1, Infinity, (terms, args, node) =>
    call('coalesce', ...args.map(resultsOf(terms, node))),
  ),
  GREATEST: extreme('max'),
  LEAST: extreme('min'),

  ABS: numeric('abs'),
  CEIL: numeric('ceiling'),
  FLOOR: numeric('floor'),
  ROUND: rule(1, 2, (terms, [value, digits]) => {
    if (!digits) return call('round', terms.number(value));
    // SPL would write 3 as 3.0.
    const isKept =
      digits.kind === 'number' && digits.value >= 0 && isWhole(terms.scope.typeOf(value));
    if (isKept) return terms.number(value);
    if (digits.kind !== 'number' || digits.value >= 0) {
      return call('round', terms.number(value), terms.number(digits));
    }
    // Splunk's grammar knows only decimal places.
    const step = number(10 ** -digits.value);
    return infix(call('round', call('exact', infix(terms.operand(value), '/', step))), '*', step);
  }),
  SQRT: partial('sqrt'),
  POW: rule(2, 2, (terms, [base, exponent]) => {
    const power = call('pow', terms.number(base), terms.number(exponent));
    const isProduct = exponent.kind === 'number' && exponent.whole && exponent.value >= 0;
    return isProduct ? power : finiteOrNull(power);
  }),
  EXP: partial('exp'),
  PI: numeric('pi', 0),
  LOG10: partial('log'),
  LOG: rule(1, 2, (terms, [first, second]) => {
    if (!second) return finiteOrNull(call('ln', terms.number(first)));
    const base = terms.number(first);
    const logarithm = finiteOrNull(call('log', terms.number(second), base));
    // To the base 0, floating point makes it 0.
    const isPositive = first.kind === 'number' && first.value > 0;
    return isPositive ? logarithm : call('if', infix(base, '>', number(0)), logarithm, NULL);
  }),

  CONCAT: rule(2, Infinity, (terms, args) => concatenation(args.map((arg) => terms.value(arg)))),
  LENGTH: same('len'),
  TO_LOWER: same('lower'),
  TO_UPPER: same('upper'),
  TRIM: same('trim'),
  LTRIM: same('ltrim'),
  RTRIM: same('rtrim'),
  SPLIT: same('split', 2),
  MD5: same('md5'),
  SHA1: same('sha1'),
  SHA256: same('sha256'),
  LEFT: rule(2, 2, (terms, [text, count]) =>
    call('substr', terms.value(text), number(1), terms.number(count)),
  ),
  RIGHT: rule(2, 2, (terms, [text, count]) => {
    const value = terms.value(text);
    return call('substr', value, fromEnd(value, literalNumber(terms, count)));
  }),
  SUBSTRING: rule(2, 3, (terms, [text, start, length]) => {
    const [value, position] = [terms.value(text), literalNumber(terms, start)];
    const from = position < 0 ? fromEnd(value, -position) : number(Math.max(position, 1));
    return call('substr', value, from, ...(length ? [terms.number(length)] : []));
  }),
  LOCATE: rule(2, 2, (terms, [text, part]) => {
    const [value, sought] = [terms.value(text), literalText(terms, part)];
    const before = call('replace', value, string(`(?s)${escapeRegex(sought)}.*`), string(''));
    return call(
      'case',
      ...[
        matchesGlob(value, piecesGlob(['', sought, ''])),
        infix(call('len', before), '+', number(1)),
      ],
      ...[call('isnotnull', value), number(0)],
    );
  }),
  REPLACE: rule(3, 3, (terms, [text, pattern, replacement]) => {
    const written = literalText(terms, replacement);
    if (/\\|\$(?![1-9](?!\d))/.test(written)) {
      terms.scope.refuse(replacement, 'SPL takes only plain text and $1 to $9 as a replacement.');
    }
    const groups = string(written.replaceAll('$', '\\'));
    return call('replace', terms.value(text), string(literalText(terms, pattern)), groups);
  }),

  // SPL counts no values as null, as ES|QL does.
  MV_COUNT: same('mvcount'),
  MV_CONCAT: same('mvjoin', 2),
  MV_DEDUPE: same('mvdedup'),
  MV_FIRST: rule(1, 1, (terms, [list]) => call('mvindex', terms.value(list), number(0))),
  MV_SLICE: rule(2, 3, (terms, [list, start, end = start]) => {
    const [values, first, last] = [
      terms.value(list),
      literalNumber(terms, start),
      literalNumber(terms, end),
    ];
    if (first < 0 || last < 0)
      terms.scope.refuse(start, 'SPL can slice only from the start of a list.');
    // `mvindex` gives null for an end past the last value.
    const lastIndex = infix(call('mvcount', values), '-', number(1));
    return call('mvindex', values, number(first), call('min', number(last), lastIndex));
  }),
  MV_LAST: rule(1, 1, (terms, [list]) => call('mvindex', terms.value(list), number(-1))),

  ...{ TO_STRING: toText, TO_STR: toText, TO_DATETIME: toDate, TO_DT: toDate },
  ...{
    TO_INTEGER: toWhole,
    TO_INT: toWhole,
    TO_LONG: toWhole,
    TO_DOUBLE: toDouble,
    TO_DBL: toDouble,
  },
};

/** Translates the results of a choice, which must all be times if one is. */
function resultsOf(terms: Operands, choice: Expression): (result: Expression) => Term {
  const dated = terms.scope.typeOf(choice) === 'date';
  return (result) => (dated ? terms.time(result) : terms.value(result));
}

/** The position so many characters before the end, or the start if the text is shorter. */
function fromEnd(text: Term, count: number): Term {
  return call('max', infix(call('len', text), '-', number(count - 1)), number(1));
}

function toNumber(terms: Operands, value: Expression): Term {
  const type = terms.scope.typeOf(value);
  if (type === 'date') return milliseconds(terms.time(value));
  if (type === 'boolean') {
    return call('case', terms.is(true, value), number(1), terms.is(false, value), number(0));
  }
  return isNumber(type) ? terms.value(value) : call('tonumber', terms.value(value));
}
