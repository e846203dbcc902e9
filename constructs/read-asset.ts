import { readFileSync, statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import type { Report } from '../lib/model/diagnostic';
import { attempt, ProblemError } from '../lib/model/errors';
import type { PanelModel } from '../lib/model/panel';

/** A file travels inside the dashboard, and Kibana refuses a request above 1 MB by default. */
const MAX_KILOBYTES = 500;

const JPEG = { type: 'image/jpeg', signature: /^\xff\xd8/ };
const FORMATS = new Map([
  ['.png', { type: 'image/png', signature: /^\x89PNG/ }],
  ['.jpg', JPEG],
  ['.jpeg', JPEG],
  ['.gif', { type: 'image/gif', signature: /^GIF8/ }],
  ['.webp', { type: 'image/webp', signature: /^RIFF.{4}WEBP/s }],
  ['.svg', { type: 'image/svg+xml', signature: /<svg[\s>]/ }],
]);

/** A local image as a data URL. CDKTF runs the app in the project's folder. */
export function readAsset(path: string): string {
  const format = FORMATS.get(extname(path).toLowerCase());
  if (!format) {
    const known = [...FORMATS.keys()].join(', ');
    throw refuse(`"${path}" is not an image file.`, `Give a URL, or a file ending in ${known}.`);
  }
  let bytes = readFile(path, 'Shrink it, or serve it and give its URL.');
  const content = bytes.toString('latin1');
  if (!format.signature.test(content)) {
    throw refuse(`"${path}" does not hold ${format.type}.`, 'Check the file and its extension.');
  }
  // Git may check an SVG out with either line ending, which must not show as a change.
  if (path.toLowerCase().endsWith('.svg')) {
    bytes = Buffer.from(content.replaceAll('\r\n', '\n'), 'latin1');
  }
  return `data:${format.type};base64,${bytes.toString('base64')}`;
}

/** Gives a panel the content of its local file, so that compilers read no files. */
export function embedFile(panel: PanelModel, report: Report): PanelModel {
  const read = <T>(work: () => T) => attempt(work, (problem) => report(panel.origin, problem));
  if (panel.type === 'vega') return { ...panel, spec: read(() => specOf(panel)) ?? {} };
  if (panel.type !== 'image' || /^([a-z][a-z\d+.-]+:|\/\/|\/static\/|\$)/i.test(panel.src)) {
    return panel;
  }
  return { ...panel, src: read(() => readAsset(panel.src)) ?? 'data:,' };
}

function specOf({ spec, file }: PanelModel<'vega'>) {
  if ((spec === undefined) === (file === undefined)) {
    throw refuse('A vega panel needs either "spec" or "file".', 'Give one of them.');
  }
  const bytes = file === undefined ? undefined : readFile(file, 'Load its data from an index.');
  // The decoder drops a byte order mark.
  const given = spec ?? new TextDecoder().decode(bytes).replaceAll('\r\n', '\n');
  // Every specification has members, in JSON and in HJSON alike.
  if (typeof given !== 'string' || (given.includes(':') && !given.includes('\0'))) return given;
  const source = file === undefined ? '"spec"' : `"${file}"`;
  throw refuse(
    `${source} is not a Vega specification.`,
    'Give JSON or HJSON, and a path as "file".',
  );
}

function readFile(path: string, toShrink: string): Buffer {
  try {
    if (statSync(path).size <= MAX_KILOBYTES * 1000) return readFileSync(path);
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code;
    const message = `"${path}" cannot be read (${cause} at ${resolve(path)}).`;
    throw refuse(message, "Give the path from the project's folder, where cdktf.json is.");
  }
  throw refuse(`"${path}" is larger than the ${MAX_KILOBYTES} kB that can be embedded.`, toShrink);
}

function refuse(message: string, fix: string): ProblemError {
  return new ProblemError({ code: 'invalid-asset', message, fix });
}
