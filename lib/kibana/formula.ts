import { ProblemError } from '../model/errors';

export type Formula = number | Name | Call;

/** A field, or the text of a named argument. */
export type Name = string;

export interface Call {
  readonly name: string;
  readonly args: readonly Formula[];
  readonly named: ReadonlyMap<string, number | string>;
}

/** The field that stands for whole documents. */
export const RECORDS = '___records___';

const words = (text: string) => text.split(' ');

export const OF_FIELD = words(
  'count sum average min max median standard_deviation unique_count last_value percentile percentile_rank',
);
export const OF_SERIES = words(
  'counter_rate cumulative_sum differences moving_average normalize_by_unit overall_sum overall_min overall_max overall_average',
);
export const OF_CONTEXT = words('time_range now interval');
export const MATH = words(
  'abs add cbrt ceil clamp cube defaults divide eq exp fix floor gt gte ifelse log lt lte mod multiply pick_max pick_min pow round sqrt square subtract',
);
export const FUNCTIONS = [...OF_FIELD, ...OF_SERIES, ...OF_CONTEXT, ...MATH];

/** The operators, loosest first, each as the function that it stands for. */
const LEVELS: readonly (readonly [RegExp, Readonly<Record<string, string>>])[] = [
  [/<=|>=|==|<|>/y, { '<': 'lt', '>': 'gt', '<=': 'lte', '>=': 'gte', '==': 'eq' }],
  [/[+-]/y, { '+': 'add', '-': 'subtract' }],
  [/[*/]/y, { '*': 'multiply', '/': 'divide' }],
];

const NUMBER = /-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?(?![\w.@[\]])/iy;
const FUNCTION = /[a-z_]\w*(?=\s*\()/iy;
const ARGUMENT_NAME = /[a-z_]+(?=\s*=(?!=))/iy;
const QUOTED = /'(?:\\'|[^'])*'|"(?:\\"|[^"])*"/y;
const BARE = /[\w.@[\]-]+/y;
const MAX_DEPTH = 100;

/** Parses the language of Lens formulas, such as `sum(bytes, kql='ok: true') / count()`. */
export function parseFormula(text: string): Formula {
  let offset = 0;
  let depth = 0;

  const take = (pattern: RegExp): string | undefined => {
    while (/\s/.test(text[offset] ?? '')) offset++;
    pattern.lastIndex = offset;
    const [found] = pattern.exec(text) ?? [];
    offset += found?.length ?? 0;
    return found;
  };
  const fail = (expected: string): never => {
    throw formulaError(text, `expected ${expected} at character ${offset + 1}`, 'Correct it.');
  };

  const expression = (level = 0): Formula => {
    const operators = LEVELS[level];
    if (!operators) return operand();
    let left = expression(level + 1);
    for (let sign = take(operators[0]); sign; sign = take(operators[0])) {
      left = { name: operators[1][sign]!, args: [left, expression(level + 1)], named: new Map() };
    }
    return left;
  };

  const operand = (): Formula => {
    const name = take(FUNCTION);
    if (!take(/\(/y)) return literal();
    if (++depth > MAX_DEPTH) fail('less nesting');
    const inner = name ? call(name) : expression();
    depth--;
    return take(/\)/y) ? inner : fail('")"');
  };

  const call = (name: string): Call => {
    const args: Formula[] = [];
    const named = new Map<string, number | string>();
    while (take(/(?=\)|$)/y) === undefined) {
      const key = take(ARGUMENT_NAME);
      if (key && take(/=/y)) named.set(key, literal());
      else args.push(expression());
      if (!take(/,/y)) break;
    }
    return { name, args, named };
  };

  const literal = (): number | string => {
    const number = take(NUMBER);
    if (number) return Number(number);
    const quoted = take(QUOTED);
    if (quoted) return quoted.slice(1, -1).replaceAll(`\\${quoted[0]}`, quoted[0]!);
    return take(BARE) ?? fail('a number, a field or a function');
  };

  const formula = expression();
  return take(/$/y) === undefined ? fail('an operator') : formula;
}

/** The search that Lens's editor gives `last_value`. */
export function hasField(field: string) {
  return { expression: `${JSON.stringify(field)}: *`, language: 'kql' };
}

export function formulaError(formula: string, reason: string, fix: string): ProblemError {
  const message = `Lens cannot run the formula \`${formula}\`: ${reason}.`;
  return new ProblemError({ code: 'invalid-formula', message, fix });
}
