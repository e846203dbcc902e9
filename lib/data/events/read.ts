import { isUtf8 } from 'node:buffer';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { DashformError, messageOf } from '../../model/errors';
import { isObject, type JsonObject } from '../../model/json';
import { DEFAULT_TIME_FIELD } from '../../model/query';
import { instantOf } from '../../query/instants';

/** All records are held in memory. Within these limits they fit the heap that Node gives itself. */
export const LIMITS = { records: 500_000, megabytes: 256 };

/** Elasticsearch's own default is 20. */
const DEEPEST = 100;

const NEWLINE = 0x0a;

/** What the first bytes of a file say about it, and what to do then. */
const FOREIGN_FILES: readonly (readonly [RegExp, string])[] = [
  [/^(?:fffe|feff)/, 'is UTF-16. Save it as UTF-8.'],
  [/^1f8b/, 'is compressed. Unpack it with gunzip.'],
];

export async function openEvents(file: string, name: string): Promise<Readable> {
  const input = createReadStream(file);
  await once(input, 'readable').catch((cause: unknown) => {
    throw new DashformError(`Cannot read ${name}: ${messageOf(cause)}.`, { cause });
  });
  return input;
}

/** The records of NDJSON. A broken line is an error, since without it the numbers would be wrong. */
export async function readEvents(
  input: AsyncIterable<Buffer | string>,
  name: string,
): Promise<object[]> {
  const records: object[] = [];
  let number = 0;
  for await (const lines of linesIn(input, name)) {
    for (const line of lines) {
      const place = `Line ${++number} of ${name}`;
      const record = recordIn(line, place);
      if (record && records.push(record) > LIMITS.records) {
        throw tooLarge(name, `${LIMITS.records.toLocaleString('en')} records`);
      }
    }
  }
  return records;
}

/** The lines of each chunk that are complete. */
async function* linesIn(input: AsyncIterable<Buffer | string>, name: string) {
  let unfinished: Buffer[] = [];
  let size = 0;
  for await (const data of input) {
    const chunk = typeof data === 'string' ? Buffer.from(data) : data;
    const foreign = FOREIGN_FILES.find(([start]) => start.test(chunk.toString('hex', 0, 2)));
    if (size === 0 && foreign) throw new DashformError(`${name} ${foreign[1]}`);
    size += chunk.length;
    if (size > LIMITS.megabytes * 2 ** 20) throw tooLarge(name, `${LIMITS.megabytes} MB`);
    const lines = [];
    let start = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      const tail = chunk.subarray(start, end);
      lines.push(start === 0 ? Buffer.concat([...unfinished, tail]) : tail);
    }
    if (start > 0) unfinished = [];
    unfinished.push(chunk.subarray(start));
    yield lines;
  }
  yield [Buffer.concat(unfinished)];
}

/** Undefined for a blank line. */
function recordIn(line: Buffer, place: string): object | undefined {
  const fail = (cause: string, fix: string): never => {
    throw new DashformError(`${place} ${cause}.\nFix: ${fix}`);
  };
  if (!isUtf8(line)) fail('is not UTF-8', 'Save the file as UTF-8.');
  // This also takes off a byte order mark.
  const text = line.toString().trim();
  if (text === '') return undefined;
  const oneToALine = /^(?:\[(?:\s*\{|$)|\{$)/.test(text)
    ? "Write one object to a line, as jq -c '.[]' does for a list and jq -c for objects."
    : 'Correct or remove that line. Each must be one JSON object.';
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // Newer versions of Node quote the line, which may hold anything, or count its lines anew.
    const [, position] = /at position (\d+)/.exec(messageOf(error)) ?? [];
    fail(`is not valid JSON${position ? ` at column ${Number(position) + 1}` : ''}`, oneToALine);
  }
  if (!isObject(value)) return fail('is not a JSON object', oneToALine);
  if (isTooDeep(value)) fail(`nests more than ${DEEPEST} levels deep`, 'Remove that line.');
  const record = withoutEnvelope(value);
  const time = record[DEFAULT_TIME_FIELD];
  if (time !== undefined && time !== null && !isTime(String(time))) {
    const fix = 'Write it as 2025-03-10T12:00:00Z, or as milliseconds since 1970.';
    fail(`has ${JSON.stringify(time).slice(0, 60)} as its ${DEFAULT_TIME_FIELD}`, fix);
  }
  return record;
}

/** Seconds since 1970 would pass for milliseconds, and crowd all records into one January. */
function isTime(text: string): boolean {
  return instantOf(text) !== undefined && !/^\d{9,10}$/.test(text);
}

/** An export from Elasticsearch holds each record as the `_source` of a hit. */
function withoutEnvelope(record: JsonObject): JsonObject {
  const { _source, _index, _id } = record;
  return isObject(_source) ? { ..._source, _index, _id } : record;
}

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (depth === DEEPEST) return true;
  for (const member of Object.values(value)) if (isTooDeep(member, depth + 1)) return true;
  return false;
}

function tooLarge(name: string, limit: string): DashformError {
  return new DashformError(
    `${name} holds more than ${limit}, which is the most that dashform evaluates.\n` +
      'Fix: Take a part of it, such as its last lines or what dashform query --kql finds in it.',
  );
}
