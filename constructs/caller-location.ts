import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SourceLocation } from '../lib/model/diagnostic';

const OWN_FOLDERS = ['constructs', 'sections', 'lib'].map(
  (name) => join(dirname(__dirname), name) + sep,
);
const FRAME = /^\s+at (?:.*? \((.+):(\d+):\d+\)|(?:async )?(.+):(\d+):\d+)$/gm;

/** A cache by call site. Printing a stack through source maps is slow, and loops repeat sites. */
const locations = new Map<string, SourceLocation | undefined>();

/** The innermost line on the call stack that is the user's. */
export function callerLocation(): SourceLocation | undefined {
  const sites = readStack((_, all) => all, Error.stackTraceLimit) as NodeJS.CallSite[];
  const depth = sites.findIndex((site) => userFileAt(site.getFileName() ?? ''));
  const site = sites[depth];
  if (!site) return undefined;
  const key = `${process.cwd()} ${site.getFileName()}:${site.getPosition()}`;
  if (!locations.has(key)) {
    locations.set(key, locationIn(readStack(Error.prepareStackTrace, depth + 1) as string));
  }
  return locations.get(key);
}

/** What `prepare` makes of the innermost frames above `callerLocation`. */
function readStack(prepare: typeof Error.prepareStackTrace, frames: number): unknown {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace = { stack: undefined };
  Error.prepareStackTrace = prepare;
  Error.stackTraceLimit = frames;
  try {
    Error.captureStackTrace(trace, callerLocation);
    return trace.stack;
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function locationIn(stack: string): SourceLocation | undefined {
  for (const frame of stack.matchAll(FRAME)) {
    const file = userFileAt(frame[1] ?? frame[3] ?? '');
    const line = Number(frame[2] ?? frame[4]);
    if (file) return { file: relative(process.cwd(), file).replaceAll(sep, '/'), line };
  }
  return undefined;
}

function userFileAt(address: string): string | undefined {
  const file = address.startsWith('file:') ? fileURLToPath(address) : address;
  const isOwn = OWN_FOLDERS.some((folder) => file.startsWith(folder));
  return !isOwn && isAbsolute(file) ? file : undefined;
}
