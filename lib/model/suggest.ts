import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function closest(word: string, candidates: readonly string[]): string | undefined {
  let best: string | undefined;
  let limit = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < limit && edits < word.length) [best, limit] = [candidate, edits];
  }
  return best;
}

/** A fix for a wrong name: the name that was probably meant, or else every choice. */
export function suggest(word: string, candidates: readonly string[]): string {
  const match = closest(word, candidates);
  return match ? `Did you mean "${match}"?` : `Use one of: ${candidates.join(', ')}.`;
}
