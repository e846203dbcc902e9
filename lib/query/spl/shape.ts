import { secondsOf } from '../../model/duration';
import { renamed, type ResultColumn, type ResultShape } from '../shape';

const TIME: ResultColumn = { name: '_time', type: 'date' };
const EVENTS: ResultShape = {
  columns: [TIME, { name: 'host' }, { name: 'log_level' }, { name: '_raw' }],
};

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const COMMAND = new RegExp(String.raw`(?:${QUOTED}|\[[^[\]]*\]|[^|])+`, 'g');
const WORD = new RegExp(String.raw`${QUOTED}|[(),]|[^\s(),"]+`, 'g');

type CommandEffect = (words: readonly string[], before: ResultShape) => ResultShape;

const EFFECTS = new Map<string, CommandEffect>(
  Object.entries({
    stats,
    tstats: stats,
    mstats: (words) =>
      optionIn(words, 'span') ? stats(withKeys([TIME.name], words)) : stats(words),
    timechart: (words) => chart([TIME.name], words),
    chart: (words) => chart([], words),
    top: (words) => top(words, true),
    rare: (words) => top(words, false),
    table,
    fields,
    xyseries: (words, before) => ({ ...table(words, before), spread: namesIn(words)[1] }),
    untable,
    transpose: (_, before) => ({ ...before, spread: undefined, isComplete: false }),
    rename: (words, before) => renamed(before, new Map(aliasesIn(words))),
    eval: evaluate,
    sort,
    head: (words, before) => ({ ...before, limit: countIn(words) ?? 10 }),
  } satisfies Record<string, CommandEffect>),
);

/** These add no column. */
const KEEPS_COLUMNS = ['search', 'where', 'dedup', 'tail', 'reverse', 'regex', 'mvexpand'];

/** Wildcards, tokens, macros, subsearches and options that may name columns which the text does not. */
const HIDES_NAMES =
  /[*$`[\]]|\b(?:groupby|prestats|append|chart|countfield|percentfield|format|sep)\b/i;

/** The same in an `eval`, where a star multiplies. */
const HIDES_TARGETS = /[`{[\]]|\$\s*=|'[^']*\s[^']*'\s*=(?!=)/;

/**
 * Follows the commands that commonly shape a result. Any other leaves the columns as they were, as
 * a guess that is no longer complete.
 */
export function splShape(text: string): ResultShape {
  // The bar of a token's filter is no pipe.
  const commands = text.replace(/\|[a-z](?=\$)/g, '').match(COMMAND) ?? [];
  return commands.reduce((before, command) => {
    const [first = '', ...words] = wordsIn(command);
    const name = first.toLowerCase();
    const args = words.join(' ');
    const effect = EFFECTS.get(name);
    if (!effect) {
      const isHarmless =
        KEEPS_COLUMNS.includes(name) || (name === 'fillnull' && !namesIn(words)[0]);
      return isHarmless && !args.includes('`') ? before : { ...before, isComplete: false };
    }
    const after = effect(words, before);
    const hides = name === 'eval' ? HIDES_TARGETS : HIDES_NAMES;
    return hides.test(args) ? { ...after, isComplete: false } : after;
  }, EVENTS);
}

/** Splits at spaces and commas, but keeps a call or `name="value"` in one piece. */
function wordsIn(command: string): string[] {
  const words: string[] = [];
  let [depth, end] = [0, -1];
  for (const { 0: token, index } of command.matchAll(WORD)) {
    if (token === ',' && depth === 0) continue;
    if (depth > 0 || index === end) words.push(words.pop() + command.slice(end, index) + token);
    else words.push(token);
    depth = Math.max(0, depth + (token === '(' ? 1 : token === ')' ? -1 : 0));
    end = index + token.length;
  }
  return words;
}

function stats(words: readonly string[]): ResultShape {
  const clause = words.findIndex((word) => /^(by|over|from|where)$/i.test(word));
  const by = words.findIndex((word) => /^(by|over)$/i.test(word));
  const keys = by < 0 ? [] : namesIn(words.slice(by).filter((word) => !/^(by|over)$/i.test(word)));
  const measures = aliasesIn(clause < 0 ? words : words.slice(0, clause)).map(
    ([call, name]): ResultColumn => ({ name, role: 'measure', aggregate: call.split('(')[0] }),
  );
  const span = optionIn(words, 'span');
  const interval = (span && secondsOf(span)) || undefined;
  const key = (name: string): ResultColumn => ({ name, role: 'key', interval });
  // Splunk respells a call with quotes or blanks in it, when that is to be the column's name.
  const isComplete = measures.every(
    ({ name }) => !/\(.*["'\s(]/.test(name) || !words.includes(name),
  );
  return { columns: [...keys.map(key), ...measures], isComplete };
}

function chart(implied: readonly string[], words: readonly string[]): ResultShape {
  const shape = stats(withKeys(implied, words));
  return { ...shape, spread: shape.columns.filter(({ role }) => role === 'key')[1]?.name };
}

function withKeys(implied: readonly string[], words: readonly string[]): string[] {
  const by = words.findIndex((word) => /^(by|over)$/i.test(word));
  return words.toSpliced(by < 0 ? words.length : by, 0, 'by', ...implied);
}

function top(words: readonly string[], descending: boolean): ResultShape {
  const keys = namesIn(words).filter((word) => !/^(by|\d+)$/i.test(word));
  return {
    ...stats(['count', 'percent', 'by', ...keys]),
    sort: [{ column: 'count', descending }],
    limit: countIn(words) ?? 10,
  };
}

function table(words: readonly string[], before: ResultShape): ResultShape {
  const names = namesIn(words).filter((word) => word !== '+');
  if (names[0] === '-') {
    return { ...before, columns: before.columns.filter(({ name }) => !names.includes(name)) };
  }
  if (names[0]?.startsWith('-') || before.spread || names.some((name) => name.includes('*')))
    return before;
  const named = (name: string) => before.columns.find((column) => column.name === name) ?? { name };
  return { ...before, columns: names.map(named), isComplete: true };
}

function untable(words: readonly string[]): ResultShape {
  const roleAt = (i: number) => (i < 2 ? 'key' : 'measure');
  return {
    columns: namesIn(words).map((name, i) => ({ name, role: roleAt(i) })),
    isComplete: true,
  };
}

/** Unlike `table`, it keeps the internal fields. */
function fields(words: readonly string[], before: ResultShape): ResultShape {
  const after = table(words, before);
  const time = words[0]?.startsWith('-')
    ? undefined
    : before.columns.find(({ name }) => name === TIME.name);
  const lacksTime = time && !after.columns.includes(time);
  return lacksTime ? { ...after, columns: [...after.columns, time] } : after;
}

function evaluate(words: readonly string[], before: ResultShape): ResultShape {
  // After a pivot, a new column is one more series.
  if (before.spread) return before;
  const role = before.columns.some((column) => column.role) ? ('measure' as const) : undefined;
  const added = words
    .map(
      (word, i) =>
        /^("[^"]+"|'[^']+'|[^\s"'(=<>!]+)=(?!=)/.exec(word + (words[i + 1] ?? '')[0])?.[1],
    )
    .flatMap((name) => (name === undefined ? [] : unquote(name)))
    .filter((name) => !before.columns.some((column) => column.name === name));
  return { ...before, columns: [...before.columns, ...added.map((name) => ({ name, role }))] };
}

function sort(words: readonly string[], before: ResultShape): ResultShape {
  const keys = words.flatMap((word, i) => {
    if (/^([+-]|\d+|desc|limit=.*)$/i.test(word)) return [];
    const descending = word.startsWith('-') || words[i - 1] === '-' || words.at(-1) === 'desc';
    const column = unquote(word.replace(/^[+-]/, '').replace(/^(?:num|str)\((.*)\)$/, '$1'));
    return [{ column, descending }];
  });
  return { ...before, sort: keys, limit: countIn(words) ?? before.limit };
}

/** Each name with the one that `AS` gives it, or else with itself. */
function aliasesIn(words: readonly string[]): [string, string][] {
  const names = namesIn(words);
  const isAs = (i: number) => names[i]?.toLowerCase() === 'as';
  return names.flatMap((name, i): [string, string][] =>
    isAs(i) || isAs(i - 1) ? [] : [[name, isAs(i + 1) ? (names[i + 2] ?? name) : name]],
  );
}

function namesIn(words: readonly string[]): string[] {
  return words.filter((word) => !/^\w+=/.test(word)).map(unquote);
}

function optionIn(words: readonly string[], name: string): string | undefined {
  return words.find((word) => word.startsWith(`${name}=`))?.slice(name.length + 1);
}

/** Zero means no limit. */
function countIn(words: readonly string[]): number | undefined {
  return Number(optionIn(words, 'limit') ?? words[0]) || undefined;
}

function unquote(word: string): string {
  return /^(["']).*\1$/.test(word) ? word.slice(1, -1).replace(/\\(.)/g, '$1') : word;
}
