import { createHash } from 'node:crypto';
import { compare, like } from './operators';
import { pcre } from './pcre';
import { wholeFilter } from './search';
import { unknown, type Row } from './table';
import { compareText, isNumeric, subnet } from './text';
import { relativeTime } from './time';
import { strftime, strptime } from './time-format';
import { FieldText, fromList, Num, toList, toNum, toText, type Kind, type Value } from './value';

// searchbnf.conf, [eval-function].

export interface Scope {
  readonly row: Row;
  readonly now: number;
}

export interface Definition {
  /** A letter for each argument: number, string, Boolean or any. `?` and `*` are as in patterns. */
  readonly takes: string;
  readonly gives: Kind;
  call(args: Value[], scope: Scope): Value;
}

/** A function that is null unless each argument is one value of its kind. */
function strict(takes: string, gives: Kind, work): Definition {
  const letters = takes.replaceAll('?', '');
  const call = (args: Value[]) => {
    const plain = args.map((arg, i) => (letters[i] === 'n' ? toNum(arg)?.value : toText(arg)));
    if (plain.some((arg) => arg === null || arg === undefined)) return null;
    const result = work(...plain) ?? null;
    return typeof result === 'number' ? new Num(result) : result;
  };
  return { takes, gives, call };
}

const loose = (takes: string, gives: Kind, work: (...args: Value[]) => Value): Definition => ({
  takes,
  gives,
  call: (args) => work(...args),
});

/** The result is as precise as the first argument. */
function measured(takes: string, work): Definition {
  const { call } = strict(takes, 'number', work);
  return loose(takes, 'number', (...args) => {
    const result = call(args, undefined) as Num | null;
    return result && new Num(result.value, toNum(args[0]).figures);
  });
}

/** A half rounds away from zero, as it is written: 2.555 gives 2.56. */
function round(x: number, decimals = 0): Num {
  if (decimals < 0 || !Number.isInteger(decimals)) unknown(`rounding to ${decimals} decimals`);
  const [digits, exponent] = Math.abs(x).toExponential().split('e');
  const scaled = Math.round(Number(`${digits}e${Number(exponent) + decimals}`));
  return Num.parse(((Math.sign(x) * scaled) / 10 ** decimals).toFixed(decimals));
}

/** As in SQLite: the first character is 1, and the last is -1. */
function substr(text: string, start: number, length = Infinity): string {
  if (start === 0 || length < 0) unknown('substr from 0, or of a negative length');
  const characters = [...text];
  const from = start > 0 ? start - 1 : characters.length + start;
  return characters.slice(Math.max(from, 0), Math.max(from + length, 0)).join('');
}

const trimmer = (left: boolean, right: boolean) =>
  strict('ss?', 'string', (text: string, unwanted = ' \t') => {
    const characters = [...text];
    while (left && characters.length > 0 && unwanted.includes(characters[0])) characters.shift();
    while (right && characters.length > 0 && unwanted.includes(characters.at(-1))) characters.pop();
    return characters.join('');
  });

function replace(text: string, source: string, replacement: string): string {
  const { regex, groups } = pcre(source);
  return text.replace(regex, (...found) =>
    replacement.replace(/\\(.)/gs, (escape, digit) =>
      /[1-9]/.test(digit) && groups[digit - 1]
        ? (found.at(-1)[groups[digit - 1]] ?? '')
        : unknown(`${escape} in a replacement`),
    ),
  );
}

function printf(format: Value, ...args: Value[]): Value {
  if (args.includes(null)) return null;
  return String(format).replace(/%(0?)(\d*)(?:\.(\d+))?(.)/g, (all, zero, width, places, type) => {
    if (type === '%') return '%';
    const arg = args.shift();
    const number = toNum(arg)?.value;
    const isKnown = type === 's' || ((type === 'd' || type === 'f') && number >= 0);
    if (!isKnown) unknown(`printf of ${arg} as ${all}`);
    const text =
      type === 's' ? arg : type === 'd' ? Math.trunc(number) : number.toFixed(places ?? 6);
    return String(text).padStart(Number(width), zero || ' ');
  });
}

function mvindex(list: Value, first: Value, last: Value = first): Value {
  const values = toList(list);
  const [from, to] = [first, last]
    .map((index) => toNum(index)?.value)
    .map((index) => (index < 0 ? index + values.length : index));
  return from >= 0 && to < values.length ? fromList(values.slice(from, to + 1)) : null;
}

function mvrange(start: number, end: number, step = 1): Value {
  if (step <= 0) unknown('mvrange that does not count up');
  const length = Math.max(Math.ceil((end - start) / step), 0);
  return fromList(Array.from({ length }, (_, i) => String(start + i * step)));
}

/** Strings are greater than numbers, and nulls are left out. */
const extreme = (end: 0 | -1) =>
  loose('aa*', 'any', (...args) => {
    const values = args.flatMap((arg): Value[] =>
      Array.isArray(arg) ? arg.map((text) => new FieldText(text)) : arg === null ? [] : [arg],
    );
    const numbers = values.flatMap((value) => toNum(value) ?? []).sort((a, b) => a.value - b.value);
    const strings = values.filter((value) => !toNum(value)).map(String);
    return [...numbers, ...strings.sort(compareText)].at(end) ?? null;
  });

const eachText = (work: (text: string) => string) =>
  loose('s', 'string', (value) =>
    Array.isArray(value) ? value.map(work) : value === null ? null : work(String(value)),
  );

const anyText = (value: Value, test: (text: string) => boolean) =>
  value === null ? null : toList(value).some(test);

const digest = (algorithm: string) =>
  strict('s', 'string', (text) => createHash(algorithm).update(text).digest('hex'));

export const FUNCTIONS: Record<string, Definition> = {
  true: loose('', 'boolean', () => true),
  false: loose('', 'boolean', () => false),
  null: loose('', 'any', () => null),
  coalesce: loose('aa*', 'any', (...args) => args.find((arg) => arg !== null) ?? null),
  nullif: loose('aa', 'any', (a, b) => (compare('==', a, b) ? null : a)),
  isnull: loose('a', 'boolean', (value) => value === null),
  isnotnull: loose('a', 'boolean', (value) => value !== null),
  isnum: loose('a', 'boolean', (value) => toNum(value) !== null),
  in: loose('aaa*', 'boolean', (value, ...list) =>
    value === null ? null : list.some((item) => compare('==', value, item)),
  ),
  like: loose('ss', 'boolean', like),
  match: loose('ss', 'boolean', (value, source) =>
    anyText(value, (text) => text.search(pcre(String(source)).regex) >= 0),
  ),
  cidrmatch: loose('ss', 'boolean', (block, address) =>
    anyText(address, subnet(String(block)) ?? unknown(`the block ${block}`)),
  ),
  searchmatch: {
    takes: 's',
    gives: 'boolean',
    call: ([text], { row, now }) => wholeFilter(String(text), now).test(row),
  },

  // Assumed: the result has no trailing zeros, so 1.0 and 1.00 become the same text.
  exact: strict('n', 'number', (x) => x),
  abs: measured('n', Math.abs),
  ceiling: strict('n', 'number', Math.ceil),
  ceil: strict('n', 'number', Math.ceil),
  floor: strict('n', 'number', Math.floor),
  round: strict('nn?', 'number', round),
  sqrt: measured('n', Math.sqrt),
  pow: measured('nn', Math.pow),
  exp: measured('n', Math.exp),
  ln: measured('n', Math.log),
  log: measured('nn?', (x, base) =>
    base === undefined ? Math.log10(x) : Math.log(x) / Math.log(base),
  ),
  pi: strict('', 'number', () => Math.PI),
  min: extreme(0),
  max: extreme(-1),
  tonumber: loose('a', 'number', (value) => {
    if (value instanceof Num) return value;
    if (!isNumeric(toText(value) ?? '')) return null;
    const number = Num.parse(String(value));
    return new Num(number.value, number.figures);
  }),
  // Search Reference, eval, "General": it also turns Booleans and nulls into strings.
  tostring: loose('a', 'string', (value) =>
    value === null ? 'Null' : value === true ? 'True' : value === false ? 'False' : toText(value),
  ),
  printf: loose('sa*', 'string', printf),

  len: strict('s', 'number', (text) => [...text].length),
  lower: eachText((text) => text.toLowerCase()),
  upper: eachText((text) => text.toUpperCase()),
  trim: trimmer(true, true),
  ltrim: trimmer(true, false),
  rtrim: trimmer(false, true),
  substr: strict('snn?', 'string', substr),
  replace: strict('sss', 'string', replace),
  md5: digest('md5'),
  sha1: digest('sha1'),
  sha256: digest('sha256'),

  split: strict('ss', 'any', (text, delimiter) => fromList(text.split(delimiter))),
  mvappend: loose('aa*', 'any', (...args) => fromList(args.flatMap(toList))),
  mvcount: loose('a', 'number', (list) => (list === null ? null : new Num(toList(list).length))),
  mvdedup: loose('a', 'any', (list) => fromList([...new Set(toList(list))])),
  mvsort: loose('a', 'any', (list) => fromList(toList(list).toSorted(compareText))),
  mvindex: loose('ann?', 'any', mvindex),
  mvjoin: loose('as', 'string', (list, glue) =>
    list === null ? null : toList(list).join(String(glue)),
  ),
  mvrange: strict('nnn?', 'any', mvrange),

  now: { takes: '', gives: 'number', call: (_, { now }) => new Num(Math.floor(now)) },
  relative_time: strict('ns', 'number', (time, modifier) =>
    Num.parse(relativeTime(time, modifier).toFixed(6)),
  ),
  strftime: strict('ns', 'string', strftime),
  strptime: strict('ss', 'number', (text, format) => {
    const time = strptime(text, format);
    return time === undefined ? null : Num.parse(time.toFixed(6));
  }),
};
