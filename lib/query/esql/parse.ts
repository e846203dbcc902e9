import { distance } from 'fastest-levenshtein';
import { attempt } from '../../model/errors';
import { memoize } from '../memoize';
import type { Command } from './ast';
import { FOREIGN_COMMANDS } from './habits';
import { parseConstant, parseMap } from './parse-constant';
import { CORE_COMMANDS, type CommandParser } from './parse-core';
import { parseName } from './parse-name';
import { OTHER_COMMANDS, skipArguments } from './parse-others';
import { Scanner } from './scanner';

const SOURCE_COMMANDS = ['FROM', 'TS', 'ROW', 'SHOW', 'PROMQL'];

const KNOWN_COMMANDS = Object.keys({ ...CORE_COMMANDS, ...OTHER_COMMANDS });

/** The commands of two words, by their first. */
const SECOND_WORDS = new Map([
  ['INLINE', 'STATS'],
  ['LOOKUP', 'JOIN'],
]);

/** The commands of a query, any `SET` first. Throws a `QueryError` at the first syntax error. */
export const parseEsql = memoize((text): readonly Command[] => {
  const scanner = new Scanner(text, parsePipeline);
  const settings: Command[] = [];
  while (scanner.word === 'SET') settings.push(parseSetting(scanner));
  const commands = parsePipeline(scanner, true);
  if (scanner.char) scanner.unexpected('"|" or the end of the query');
  return [...settings, ...commands];
});

/** The commands of a query, or undefined if it does not parse. `checkQueries` says why. */
export function tryParseEsql(text: string): readonly Command[] | undefined {
  return attempt(
    () => parseEsql(text),
    () => undefined,
  );
}

function parsePipeline(scanner: Scanner, withSource: boolean): Command[] {
  const commands = [parseCommand(scanner, withSource)];
  while (scanner.take('|')) commands.push(parseCommand(scanner, false));
  return commands;
}

function parseSetting(scanner: Scanner): Command {
  const { offset } = scanner;
  scanner.expect('SET');
  parseName(scanner);
  scanner.expect('=');
  const value = scanner.char === '{' ? parseMap(scanner) : parseConstant(scanner);
  scanner.expect(';');
  return { kind: 'other', name: 'SET', args: [value], adds: [], offset, end: scanner.end };
}

function parseCommand(scanner: Scanner, isSource: boolean): Command {
  const { offset } = scanner;
  const name = parseCommandName(scanner, isSource);
  const parse: CommandParser | undefined = CORE_COMMANDS[name] ?? OTHER_COMMANDS[name];
  if (!parse) {
    refuseSlip(scanner, name, isSource, offset);
    skipArguments(scanner);
    return { kind: 'unknown', name, offset, end: scanner.end };
  }
  if (isSource !== SOURCE_COMMANDS.includes(name)) {
    if (isSource) scanner.fail(`A query cannot start with ${name}.`, 'Start with FROM.', offset);
    scanner.fail(`${name} can only start a query.`, 'List every index in the first FROM.', offset);
  }
  return Object.assign(parse(scanner), { name, offset, end: scanner.end });
}

function parseCommandName(scanner: Scanner, isSource: boolean): string {
  const word = scanner.word || scanner.unexpected(isSource ? 'FROM' : 'a command');
  scanner.advance(word.length);
  const second = SECOND_WORDS.get(word);
  if (!second) return word === 'INLINESTATS' ? 'INLINE STATS' : word;
  scanner.expect(second);
  return `${word} ${second}`;
}

/** ES|QL keeps gaining commands, so only what is plainly a mistake is refused. */
function refuseSlip(scanner: Scanner, name: string, isSource: boolean, offset: number): void {
  const refuse = (fix: string) => scanner.fail(`${name} is no ES|QL command.`, fix, offset);
  const habit = FOREIGN_COMMANDS.get(name);
  if (habit) refuse(habit);
  const meant = KNOWN_COMMANDS.find(
    (known) =>
      distance(known, name) === 1 || (known.length === name.length && isAnagram(known, name)),
  );
  if (meant) refuse(`Did you mean ${meant}?`);
  const takesArguments =
    !scanner.done && scanner.offset > scanner.end && !/[=:]/.test(scanner.char);
  if (isSource && !takesArguments) {
    refuse('Start with FROM and an index. For SPL, wrap the text in SplQuery.parse().');
  }
  if (scanner.word === 'JOIN') refuse('Use LOOKUP JOIN.');
}

function isAnagram(a: string, b: string): boolean {
  return [...a].sort().join('') === [...b].sort().join('');
}
