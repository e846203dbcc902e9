import { DashformError } from '../model/errors';
import type { Draft, ReadOptions } from './converter';
import { SourceError } from './read/limits';

/** One dashboard that was read, and where from. */
export interface FoundDashboard {
  /** A file's path as the user gave it, or a live id. */
  readonly source: string;
  /** What to call it if it has no id of its own: a file's name without its extension. */
  readonly name: string;
  readonly draft: Draft;
}

/** The result of reading files or a server. Each failure and each skip is a line that starts with its source. */
export interface ReadResult {
  readonly found: FoundDashboard[];
  readonly failures: string[];
  readonly skipped: string[];
}

/** Reads each of the things in one source. One that fails goes to `onFailure`, if there is one. */
export function readEach<Item, Result>(
  items: readonly Item[],
  read: (item: Item) => Result,
  { onFailure }: ReadOptions = {},
): Result[] {
  return items.flatMap((item) => {
    try {
      return [read(item)];
    } catch (error) {
      if (!onFailure || !(error instanceof DashformError)) throw error;
      onFailure(error);
      return [];
    }
  });
}

/** A failure as `name:line: cause`. An error that the user cannot act on is rethrown. */
export function describeFailure(source: string, error: unknown): string {
  if (!(error instanceof DashformError)) throw error;
  const line = error instanceof SourceError && error.line ? `:${error.line}` : '';
  return `${source}${line}: ${error.message}`;
}
