import { fstatSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Events, StackParts } from '../data/events/events';
import { openEvents, readEvents } from '../data/events/read';
import { DashformError } from '../model/errors';
import { instantIn } from '../query/instants';
import { printable } from '../report/lines';
import type { Shell } from './shell';

/** In place of a file's name. */
export const STANDARD_INPUT = '-';

export interface EventsOptions {
  readonly events?: string;
  readonly now?: string;
}

export function nowOf({ events, now }: EventsOptions): number | undefined {
  if (now === undefined) return undefined;
  if (events === undefined) throw new DashformError('--now needs --events.');
  const instant = instantIn(now);
  if (instant !== undefined) return instant;
  throw new DashformError('--now takes a time in ISO 8601, such as 2025-03-10T12:00:00Z.');
}

export async function loadEvents(
  file: string,
  stack: StackParts,
  now: number | undefined,
  { cwd, stdin }: Shell,
): Promise<Events> {
  if (file === STANDARD_INPUT && stdin.isTTY) {
    throw new DashformError('--events - reads standard input. Pipe NDJSON into it.');
  }
  const records = await (file === STANDARD_INPUT
    ? readEvents(stdin, 'standard input')
    : readEvents(await openEvents(resolve(cwd, file), file), file));
  if (records.length === 0 && file !== STANDARD_INPUT) {
    throw new DashformError(`${file} holds no records.`);
  }
  return new (await import('../data/events/events.js')).Events(records, stack, now);
}

export function warnOfEvents({ warnings }: Events, { stderr }: Shell): void {
  for (const warning of warnings) stderr.write(`${printable(warning)}\n`);
}

/** Whether a shell has put a pipe or a file in the place of standard input. */
export function isRedirected({ stdin }: Shell): boolean {
  const input = 'fd' in stdin && typeof stdin.fd === 'number' ? fstatSync(stdin.fd) : undefined;
  return input !== undefined && (input.isFIFO() || input.isFile());
}
