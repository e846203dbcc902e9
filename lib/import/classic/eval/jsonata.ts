import { apply, hasRequiredTokens, isSame, literal, NULL, operandsOf } from './expression';
import { Unconvertible } from './expression';
import type { Application, Expression, TokenRead, ValueType } from './expression';
import { FUNCTIONS } from './functions';
import { stringCode } from './literals';
import { inBasicTerms, typeOf } from './types';

/** JSONata's operators, from the loosest to the tightest. */
const LEVELS = ['?', 'or', 'and', '= < <= > >=', '& + -', '* / %'].map((level) => level.split(' '));
const OPERAND = LEVELS.length;

interface Code {
  readonly text: string;
  /** The index in `LEVELS` of its outermost operator. */
  readonly level: number;
}

interface Context {
  /** JSONata for the seconds since 1970 that a token of a time picker stands for. */
  readonly secondsOf: (token: string) => string;
  /** The tests that are known to hold here, which need not be repeated. */
  readonly known: readonly Expression[];
  readonly mostLength: number;
}

/**
 * An expression as Studio evaluates it. Studio pastes each token into the text: `$a|s$` as a
 * string, `$a$` as a number if it looks like one, several values with commas between them, and an
 * unset token as a variable with no value. Throws `Unconvertible` for what JSONata cannot say.
 */
export function toJsonata(
  expression: Expression,
  type: ValueType,
  secondsOf: Context['secondsOf'],
  mostLength = Infinity,
): string {
  const isList = type === 'any' && typeOf(expression) === 'list';
  return print(expression, isList ? 'list' : type, { secondsOf, known: [], mostLength }).text;
}

/** Some functions repeat an argument, so nesting them doubles the text at each level. */
function print(given: Expression, type: ValueType, context: Context): Code {
  const code = codeOf(given, type, context);
  if (code.text.length > context.mostLength)
    throw new Unconvertible('an expression of this length');
  return code;
}

function codeOf(given: Expression, type: ValueType, context: Context): Code {
  if (given.kind === 'literal') return operand(literalCode(given.value, type));
  if (given.kind !== 'apply') return tokenCode(given, type, context);
  const expression = inBasicTerms(given);
  if (expression !== given) return print(expression, type, context);
  if (given.name === 'if') return conditional(given, type, context);
  if (given.name === '.' || given.name === 'mvjoin') {
    // JSONata joins a missing value as empty text, which would start a search for the wrong thing.
    const missing = unknownTests(hasRequiredTokens(given), context);
    if (missing.length > 0)
      return print(apply('if', apply('and', ...missing), given), type, context);
  }
  return converted(operation(given, context), typeOf(given), type);
}

function literalCode(value: string | number | boolean | null, type: ValueType): string {
  // JSONata's functions refuse null, but pass on the nothing that an empty block gives.
  if (value === null) return '()';
  if (type === 'boolean') return String(Boolean(value));
  if (type === 'number') return Number.isFinite(Number(value)) ? String(Number(value)) : '()';
  return typeof value === 'string' || type === 'text' ? stringCode(String(value)) : String(value);
}

function tokenCode(token: TokenRead, type: ValueType, context: Context): Code {
  const held = token.kind === 'studio' ? token.type : 'any';
  const [plain, quoted] = [`$${token.name}$`, `$${token.name}|s$`];
  if (type === 'list') return operand(`[${quoted}]`);
  if ((type === 'number' || (type === 'comparable' && held === 'field')) && held !== 'list') {
    return operand(held === 'time' ? context.secondsOf(token.name) : plain);
  }
  if (held === 'list' || held === 'field') {
    return print(apply('mvjoin', token, literal(',')), type, context);
  }
  if (type === 'boolean') return operand(`$not(${quoted} & "" in ["", "false", "0"])`);
  return operand(type === 'comparable' ? plain : quoted);
}

function conditional({ args }: Application, type: ValueType, context: Context): Code {
  const [test = NULL, then = NULL, otherwise = NULL] = args;
  const tests = unknownTests(test, context);
  if (tests.length === 0) return print(then, type, context);
  const inner = { ...context, known: [...context.known, ...tests] };
  const question = within(print(apply('and', ...tests), 'boolean', context), 1);
  const rest = isSame(otherwise, NULL) ? '' : ` : ${print(otherwise, type, context).text}`;
  return { text: `${question} ? ${within(print(then, type, inner), 1)}${rest}`, level: 0 };
}

function unknownTests(test: Expression, { known }: Context): Expression[] {
  return operandsOf('and', test).filter(
    (part) => ![literal(true), ...known].some((other) => isSame(other, part)),
  );
}

function operation(expression: Application, context: Context): Code {
  const { name, args } = expression;
  const [first = NULL, second = NULL] = args;
  const infix = (operator: string, type: ValueType, operands = args): Code => {
    const level = LEVELS.findIndex((operators) => operators.includes(operator));
    const codes = operands.map((arg) => print(arg, type, context));
    if (codes.length === 1) return codes[0]!;
    const texts = codes.map((code, i) => within(code, i === 0 ? level : level + 1));
    return { text: texts.join(` ${operator} `), level };
  };
  const types = args.map(typeOf);

  if (name === '.') return infix('&', 'text', operandsOf('.', expression));
  if (name === 'and' || name === 'or') return infix(name, 'boolean');
  if (/^[/%]$/.test(name) && second.kind !== 'literal') {
    // JSONata stops at the infinity that a division by zero gives.
    return infix(name, 'number', [first, apply('nullif', second, literal(0))]);
  }
  if (/^[-+*/%]$/.test(name)) return infix(name, 'number');
  if (/^[<>]=?$/.test(name)) return infix(name, types.includes('text') ? 'text' : 'number');
  if (name === '=') {
    if (isSame(second, NULL)) return print(apply('isnull', first), 'boolean', context);
    // A cleared input is empty text in a classic view, and an unset token in Studio.
    const left = isSame(second, literal('')) ? apply('coalesce', first, second) : first;
    const isText = types.includes('text') || types.includes('boolean');
    const isTime = types.includes('time') && types.includes('number');
    return infix('=', isText ? 'text' : isTime ? 'number' : 'comparable', [left, second]);
  }
  if (name === 'not') return operand(`$not(${definite(first, context)})`);
  if (name === 'isnotnull') return presence(first, context);
  if (name === 'relative_time' && isSame(first, apply('now')) && second.kind === 'studio') {
    return operand(context.secondsOf(second.name));
  }

  const [, write] = FUNCTIONS.get(name) ?? [];
  if (!write) throw new Unconvertible(`${name}()`);
  const argument = (i: number, type: ValueType) => print(args[i] ?? NULL, type, context);
  return operand(
    write({
      given: args,
      bare: (i, type) => argument(i, type).text,
      operand: (i, type) => within(argument(i, type), OPERAND),
    }),
  );
}

/** A test that is true or false. One that meets an unset token may be neither, even when negated. */
function definite(test: Expression, context: Context): string {
  const code = print(test, 'boolean', context);
  const isDefinite = test.kind === 'apply' && /^(=|and|or|not|is\w+)$/.test(test.name);
  return isDefinite ? code.text : `${within(code, OPERAND)} = true`;
}

function presence(value: Expression, context: Context): Code {
  // Studio counts a multi-select with nothing selected as set.
  if (typeOf(value) === 'list') {
    return print(apply('>', apply('mvcount', value), literal(0)), 'boolean', context);
  }
  if (value.kind === 'studio') return operand(`$isSet($${value.name}$)`);
  const isJoined = value.kind === 'apply' && /^(\.|mvjoin|\|[su])$/.test(value.name);
  if (isJoined) return print(hasRequiredTokens(value), 'boolean', context);
  return operand(`$exists(${print(value, 'any', context).text})`);
}

function converted(code: Code, from: ValueType, to: ValueType): Code {
  if (from === to || to === 'any' || to === 'comparable' || to === 'boolean') return code;
  if (from === 'list') return converted(operand(`$join(${code.text}, ",")`), 'text', to);
  if (to !== 'number') return from === 'text' ? code : operand(`$string(${code.text})`);
  // JSONata stops at text that is no number, and with it every expression that comes after.
  return operand(`$number($match($string(${code.text}), /^-?\\d+(\\.\\d+)?$$/).match)`);
}

function operand(text: string): Code {
  return { text, level: OPERAND };
}

function within({ text, level }: Code, least: number): string {
  return level < least ? `(${text})` : text;
}
