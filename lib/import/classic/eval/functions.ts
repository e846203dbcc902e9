import { Unconvertible, type Expression, type ValueType } from './expression';
import { escapedForPattern, fixedText, patternCode, stringCode } from './literals';
import { durationCode, NOW, pictureCode, relativeTimeCode } from './time';

/** The arguments of one call. Each is printed only if asked for, as the type that it is asked as. */
export interface Arguments {
  readonly given: readonly Expression[];
  /** In parentheses, if it has an operator. */
  operand(index: number, type: ValueType): string;
  bare(index: number, type: ValueType): string;
}

/** What a function gives, and its JSONata, which must need no parentheses around it. */
type EvalFunction = readonly [gives: ValueType, print: (args: Arguments) => string];

/** A function that JSONata has under another name. */
function renamed(name: string, takes: readonly ValueType[], gives: ValueType): EvalFunction {
  return [gives, ({ bare }) => `$${name}(${takes.map((type, i) => bare(i, type)).join(', ')})`];
}

function extreme(name: string): EvalFunction {
  return [
    'number',
    ({ given, bare }) => `$${name}([${given.map((_, i) => bare(i, 'number')).join(', ')}])`,
  ];
}

function trimming(ends: string): EvalFunction {
  return [
    'text',
    ({ given, bare }) => {
      const chars = given[1] ? escapedForPattern(fixedText(given[1], 'a list to trim')) : ' \\t';
      const pattern = patternCode(
        ends.replaceAll('_', () => `[${chars}]+`),
        true,
      );
      return `$replace(${bare(0, 'text')}, ${pattern}, "")`;
    },
  ];
}

function ofType(type: string): EvalFunction {
  return ['boolean', ({ bare }) => `($type(${bare(0, 'comparable')}) = "${type}")`];
}

/** JSONata's own `$round` takes a half to the even neighbour. */
function round({ given, operand }: Arguments): string {
  const digits = given[1] ? Number(fixedText(given[1], 'a precision')) : 0;
  if (!Number.isInteger(digits)) throw new Unconvertible('a precision that is no whole number');
  const value = operand(0, 'number');
  const scale = 10 ** digits;
  return digits === 0 ? `$floor(${value} + 0.5)` : `($floor(${value} * ${scale} + 0.5) / ${scale})`;
}

/** `eval` counts from 1, and JSONata from 0. Both count back from -1. */
function substring({ given, bare, operand }: Arguments): string {
  const [, first, length] = given;
  const start = operand(1, 'number');
  const from =
    first?.kind === 'literal'
      ? Math.max(0, Number(first.value) - 1)
      : `${start} > 0 ? ${start} - 1 : ${start}`;
  return `$substring(${bare(0, 'text')}, ${from}${length ? `, ${bare(2, 'number')}` : ''})`;
}

function toText({ given, bare }: Arguments): string {
  if (!given[1]) return `$string(${bare(0, 'text')})`;
  const format = fixedText(given[1], 'a format');
  if (format === 'duration') return durationCode(bare(0, 'number'));
  if (format === 'commas') return `$formatNumber(${bare(0, 'number')}, "#,##0.##")`;
  throw new Unconvertible(`the format "${format}"`);
}

function like({ given, bare }: Arguments): string {
  const text = escapedForPattern(fixedText(given[1], 'a pattern'));
  const pattern = `^${text.replaceAll('%', '.*').replaceAll('_', '.')}$`;
  return `$contains(${bare(0, 'text')}, ${patternCode(pattern)})`;
}

function replace({ given, bare }: Arguments): string {
  const pattern = patternCode(fixedText(given[1], 'a pattern'), true);
  const [, , by] = given;
  const replacement =
    by?.kind === 'literal'
      ? stringCode(String(by.value).replace(/\\(\d)/g, '$$$1'))
      : bare(2, 'text');
  return `$replace(${bare(0, 'text')}, ${pattern}, ${replacement})`;
}

function mvindex({ given, bare, operand }: Arguments): string {
  if (given[2]) throw new Unconvertible('mvindex() of a range');
  return `${operand(0, 'list')}[${bare(1, 'number')}]`;
}

const picture = ({ given }: Arguments) => pictureCode(fixedText(given[1], 'a time format'));

/** The functions of `eval` that Studio can compute, but for those that choose among values. */
export const FUNCTIONS: ReadonlyMap<string, EvalFunction> = new Map(
  Object.entries<EvalFunction>({
    abs: renamed('abs', ['number'], 'number'),
    ceil: renamed('ceil', ['number'], 'number'),
    ceiling: renamed('ceil', ['number'], 'number'),
    floor: renamed('floor', ['number'], 'number'),
    pow: renamed('power', ['number', 'number'], 'number'),
    sqrt: renamed('sqrt', ['number'], 'number'),
    max: extreme('max'),
    min: extreme('min'),
    negative: ['number', ({ operand }) => `(-${operand(0, 'number')})`],
    random: ['number', () => '$floor($random() * 2147483648)'],
    round: ['number', round],
    tonumber: ['number', ({ operand }) => operand(0, 'number')],

    len: renamed('length', ['text'], 'number'),
    lower: renamed('lowercase', ['text'], 'text'),
    upper: renamed('uppercase', ['text'], 'text'),
    urldecode: renamed('decodeUrlComponent', ['text'], 'text'),
    urlencode: renamed('encodeUrlComponent', ['text'], 'text'),
    '|u': renamed('encodeUrlComponent', ['text'], 'text'),
    '|s': ['text', ({ bare }) => `$match($string([${bare(0, 'text')}]), /".*"/).match`],
    trim: trimming('^_|_$'),
    ltrim: trimming('^_'),
    rtrim: trimming('_$'),
    replace: ['text', replace],
    substr: ['text', substring],
    tostring: ['text', toText],

    isnum: ofType('number'),
    isstr: ofType('string'),
    like: ['boolean', like],
    match: [
      'boolean',
      ({ given, bare }) =>
        `$contains(${bare(0, 'text')}, ${patternCode(fixedText(given[1], 'a pattern'))})`,
    ],

    split: renamed('split', ['text', 'text'], 'list'),
    mvcount: renamed('count', ['list'], 'number'),
    mvdedup: renamed('distinct', ['list'], 'list'),
    mvjoin: renamed('join', ['list', 'text'], 'text'),
    mvsort: renamed('sort', ['list'], 'list'),
    mvindex: ['text', mvindex],
    mvappend: [
      'list',
      ({ given, bare }) =>
        given
          .map((_, i) => bare(i, 'list'))
          .reduce((all, next) => `$append(${all}, ${next})`, '[]'),
    ],

    // No view can call this, which reads the dates of a job.
    'seconds of': ['number', ({ bare }) => `($toMillis(${bare(0, 'text')}) / 1000)`],
    now: ['number', () => NOW],
    time: ['number', () => '($millis() / 1000)'],
    relative_time: ['number', ({ bare }) => relativeTimeCode(bare(0, 'number'), bare(1, 'text'))],
    strftime: [
      'text',
      (args) => `$fromMillis(${args.operand(0, 'number')} * 1000, ${picture(args)})`,
    ],
    strptime: ['number', (args) => `($toMillis(${args.bare(0, 'text')}, ${picture(args)}) / 1000)`],
  }),
);
