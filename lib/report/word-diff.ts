import { diffArrays } from 'diff';

/** A word, a quoted text, an operator or one other character, with the white space before it. */
const TOKEN = /\s*(?:"(?:[^"\\\n]|\\.)*"|[\p{L}\p{N}_@.]+|[<>=!]=|\S)/gu;
/** More than this is a rewrite, which reads better line by line. */
const MAX_REPLACEMENTS = 4;
const MAX_TOKENS = 24;
/** Two changes with no more than this between them are one. */
const MAX_GAP = 2;
const CONTEXT_TOKENS = 6;

/** Some words of a text that became others, with the rest of their line or command. */
export interface Replacement {
  readonly left: readonly string[];
  readonly before: readonly string[];
  readonly after: readonly string[];
  readonly right: readonly string[];
}

/** The few replacements that turn one text into the other, or undefined if it takes more. */
export function replacementsBetween(before: string, after: string): Replacement[] | undefined {
  const [from, to] = [before.match(TOKEN) ?? [], after.match(TOKEN) ?? []];
  const parts = diffArrays(from, to, {
    comparator: (one, other) => one.trim() === other.trim(),
    maxEditLength: 2 * MAX_REPLACEMENTS * MAX_TOKENS,
  });
  if (!parts) return undefined;

  const spans: { from: [number, number]; to: [number, number] }[] = [];
  let [i, j] = [0, 0];
  for (const { added, removed, count } of parts) {
    const [nextI, nextJ] = [added ? i : i + count, removed ? j : j + count];
    const last = spans.at(-1);
    if (added || removed) {
      if (last && i - last.from[1] <= MAX_GAP) [last.from[1], last.to[1]] = [nextI, nextJ];
      else spans.push({ from: [i, nextI], to: [j, nextJ] });
    }
    [i, j] = [nextI, nextJ];
  }
  // Context ends at a neighbouring replacement, whose old words the new text does not have.
  const replacements = spans.map(({ from: [start, end], to: range }, index) => {
    const [previous, next] = [spans[index - 1]?.from[1], spans[index + 1]?.from[0]];
    return {
      left: restOfLineBefore([
        ...(previous === undefined ? [] : ['… ']),
        ...from.slice(previous, start),
      ]),
      before: from.slice(start, end),
      after: to.slice(...range),
      right: restOfLineAfter([...from.slice(end, next), ...(next === undefined ? [] : [' …'])]),
    };
  });
  const isSmall = (one: Replacement) => Math.max(one.before.length, one.after.length) <= MAX_TOKENS;
  const isFew = replacements.length > 0 && replacements.length <= MAX_REPLACEMENTS;
  return isFew && replacements.every(isSmall) ? replacements : undefined;
}

/** Equal for the same edit in two texts. A bare value says little, so what precedes it counts. */
export function keyOf({ left, before, after }: Replacement): string {
  const isValue = [...before, ...after].every((token) => /^\s*["\d]/.test(token));
  const words = (tokens: readonly string[]) => tokens.map((token) => token.trim());
  return JSON.stringify([words(isValue ? left.slice(-1) : []), words(before), words(after)]);
}

/** The old and the new words of equal replacements, amid what all of their texts have in common. */
export function inCommonContext(all: readonly [Replacement, ...Replacement[]]): [string, string] {
  const lefts = all.map(({ left }) => left.toReversed());
  const rights = all.map(({ right }) => right);
  const [left, right] = [commonStart(lefts), commonStart(rights)];
  const start = lefts.some(({ length }) => length > left.length) ? ['… '] : [];
  const end = rights.some(({ length }) => length > right.length) ? [' …'] : [];
  const amid = (words: readonly string[]) =>
    [...start, ...left.toReversed(), ...words, ...right, ...end]
      .join('')
      .replace(/\s+/g, ' ')
      .trim();
  return [amid(all[0].before), amid(all[0].after)];
}

function commonStart([first = [], ...others]: readonly (readonly string[])[]): string[] {
  const differs = (token: string, i: number) =>
    others.some((one) => one[i]?.trim() !== token.trim());
  const end = first.findIndex(differs);
  return first.slice(0, Math.min(end < 0 ? first.length : end, CONTEXT_TOKENS));
}

function restOfLineBefore(tokens: string[]): string[] {
  return tokens.slice(Math.max(tokens.findLastIndex(startsLine), 0));
}

function restOfLineAfter(tokens: string[]): string[] {
  const end = tokens.findIndex(startsLine);
  return end < 0 ? tokens : tokens.slice(0, end);
}

function startsLine(token: string): boolean {
  return token.includes('\n') || token.trim() === '|';
}
