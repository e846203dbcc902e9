import { diffArrays } from 'diff';

/** Beyond this many edits, two texts have little to do with each other. */
const MAX_EDITS = 2000;

/** Lines keep what a compiler adds to a query apart, and words find an edit within a line. */
const LINES = /\n|[^\n]+/g;
const WORDS = /\s+|\w+|[^]/gu;

/**
 * What `source` may have to be to compile to `edited`, given that it compiles to `compiled`. Each
 * result is `source` with the differences between those two, without what the compiler added.
 */
export function mergeText(source: string, compiled: string, edited: string): string[] {
  const merges = [LINES, WORDS].flatMap((splitter) => {
    const [own, base, theirs] = [source, compiled, edited].map(
      (text) => text.match(splitter) ?? [],
    );
    const [ours, edits] = [alignedWith(base!, own!), alignedWith(base!, theirs!)];
    if (!ours || !edits || !ours.some(({ isKept }) => isKept)) return [];
    const merged = ours.map(({ inserted, isKept, token }, i) => {
      const edit = edits[i]!;
      return inserted + edit.inserted + (isKept && edit.isKept ? token : '');
    });
    return [merged.join('')];
  });
  return [...merges, ...withSameWordsReplaced(source, compiled, edited)];
}

/** A translated query has its words in another order, so each edited word is looked for anywhere. */
function withSameWordsReplaced(source: string, compiled: string, edited: string): string[] {
  const [own, base, theirs] = [wordsOf(source), wordsOf(compiled), wordsOf(edited)];
  if (base.length !== theirs.length) return [];
  const changed = new Map(
    base.flatMap((word, i) => (word === theirs[i] ? [] : [[word, theirs[i]!]])),
  );
  const isUnique = (word: string) => own.indexOf(word) === own.lastIndexOf(word);
  return [own.map((word) => (isUnique(word) ? (changed.get(word) ?? word) : word)).join('')];
}

/** What became of `part` of the compiled text, if that has it as whole words. */
export function editedPart(part: string, compiled: string, edited: string): string | undefined {
  const [own, base, theirs] = [wordsOf(part), wordsOf(compiled), wordsOf(edited)];
  const start = base.findLastIndex((_, i) => own.every((word, j) => word === base[i + j]));
  if (own.length === 0 || start < 0) return undefined;
  const fates = alignedWith(base, theirs)?.slice(start, start + own.length + 1);
  // What replaces a word comes after it.
  return fates
    ?.map(
      ({ inserted, isKept, token }, i) =>
        (i > 0 ? inserted : '') + (isKept && i < own.length ? token : ''),
    )
    .join('');
}

function wordsOf(text: string): string[] {
  return text.match(WORDS) ?? [];
}

/** What became of a token of the base, and what was inserted before it. */
interface Fate {
  readonly token: string;
  readonly isKept: boolean;
  readonly inserted: string;
}

/** One entry for each token of `base`, and a last one for what was appended. */
function alignedWith(base: string[], other: string[]): Fate[] | undefined {
  const parts = diffArrays(base, other, { maxEditLength: MAX_EDITS });
  if (!parts) return undefined;
  const fates: Fate[] = [];
  let inserted = '';
  for (const { value, added, removed } of parts) {
    if (added) inserted += value.join('');
    for (const token of added ? [] : value) {
      fates.push({ token, isKept: !removed, inserted });
      inserted = '';
    }
  }
  return [...fates, { token: '', isKept: false, inserted }];
}
