import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { asObject, isObject } from '../model/json';
import { kqlMatcher } from '../query/kql/match';
import { parseKql } from '../query/kql/parse';

/** Copies the lines of NDJSON that match, as they come. Returns how many lines were not records. */
export async function filterRecords(
  kql: string,
  input: Readable,
  output: Writable,
): Promise<number> {
  const matches = kqlMatcher(parseKql(kql));
  let unreadable = 0;
  async function* matching() {
    for await (const line of createInterface({ input, crlfDelay: Infinity })) {
      const record = parseRecord(line);
      if (record && matches(record)) yield `${line}\n`;
      if (!record && line.trim()) unreadable++;
    }
  }
  await pipeline(matching, output, { end: false }).catch((error: unknown) => {
    // A reader such as `head` may stop early.
    if (asObject(error).code !== 'EPIPE') throw error;
  });
  return unreadable;
}

function parseRecord(line: string): object | undefined {
  try {
    const value: unknown = JSON.parse(line.replace(/^\uFEFF/, ''));
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
