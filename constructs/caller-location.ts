import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SourceLocation } from '../lib/model/diagnostic';

const OWN_FOLDERS = ['constructs', 'sections', 'lib'].map(
  (name) => join(dirname(__dirname), name) + sep,
);
const FRAME = /^\s+at (?:.*? \((.+):(\d+):\d+\)|(?:async )?(.+):(\d+):\d+)$/gm;

/** A cache by call stack. Printing a stack through source maps is slow, and loops repeat stacks. */
const locations = new Map<string, SourceLocation | undefined>();

/** The innermost line on the call stack that is the user's. */
export function callerLocation(): SourceLocation | undefined {
  const key = process.cwd() + printStack(printPositions);
  if (!locations.has(key)) locations.set(key, locationIn(printStack(Error.prepareStackTrace)));
  return locations.get(key);
}

function printPositions(_: Error, sites: readonly NodeJS.CallSite[]): string {
  return sites.map((site) => `${site.getFileName()}:${site.getPosition()}`).join();
}

function printStack(print: typeof Error.prepareStackTrace): string {
  const usual = Error.prepareStackTrace;
  const trace = { stack: '' };
  Error.prepareStackTrace = print;
  try {
    Error.captureStackTrace(trace, callerLocation);
    return trace.stack;
  } finally {
    Error.prepareStackTrace = usual;
  }
}

function locationIn(stack: string): SourceLocation | undefined {
  for (const frame of stack.matchAll(FRAME)) {
    const address = frame[1] ?? frame[3] ?? '';
    const file = address.startsWith('file:') ? fileURLToPath(address) : address;
    if (!isAbsolute(file) || OWN_FOLDERS.some((folder) => file.startsWith(folder))) continue;
    const line = Number(frame[2] ?? frame[4]);
    return { file: relative(process.cwd(), file).replaceAll(sep, '/'), line };
  }
  return undefined;
}
