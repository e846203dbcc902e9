import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Diagnostic } from '../model/diagnostic';
import type { Document } from '../model/document';
import { DashformError } from '../model/errors';
import type { StackModel } from '../model/stack';
import { formatFor } from '../platforms';
import type { CompiledStack } from './compile-stack';

const VERSION = 1;
const MANIFEST = 'dashform.json';
const MODEL = 'model.json';
const PAYLOADS = 'dashboards';

/** A synthesized stack as the command reads it back. */
export interface StackOutput extends Omit<StackModel, 'dashboards'> {
  readonly folder: string;
  readonly documents: readonly Document[];
  readonly diagnostics: readonly Diagnostic[];
}

interface Manifest extends Omit<StackOutput, 'folder' | 'documents'> {
  readonly version: number;
  readonly documents: readonly (Omit<Document, 'content' | 'target'> & { target: string })[];
}

/** The part of CDKTF's own manifest that we read. */
interface AppManifest {
  readonly stacks?: Readonly<Record<string, { readonly workingDirectory: string }>>;
}

export function writeOutput(
  folder: string,
  { model, documents, diagnostics }: CompiledStack,
): void {
  const names = model.targets.map(({ name }) => name);
  keepOnly(join(folder, PAYLOADS), names);
  for (const name of names) {
    const own = documents.filter(({ target }) => target.name === name);
    writePayloads(join(folder, PAYLOADS, name), own);
  }
  const { dashboards, ...settings } = model;
  const manifest: Manifest = {
    version: VERSION,
    ...settings,
    documents: documents.map(({ content, ...rest }) => ({ ...rest, target: rest.target.name })),
    diagnostics,
  };
  writeFileSync(join(folder, MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`);
  writeFileSync(join(folder, MODEL), JSON.stringify(dashboards));
}

function writePayloads(folder: string, documents: readonly Document[]): void {
  mkdirSync(folder, { recursive: true });
  const names = documents.flatMap(({ id, target, content }) =>
    Object.entries(formatFor(target).files(content)).map(([extension, text]) => {
      const name = `${id}.${extension}`;
      writeIfChanged(join(folder, name), text);
      return name;
    }),
  );
  keepOnly(folder, names);
}

/** An edit changes few payloads, and reading a file takes less time than replacing it. */
function writeIfChanged(file: string, text: string): void {
  if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFileSync(file, text);
}

/** CDKTF leaves files that it did not write, so the payloads of removed dashboards would stay. */
function keepOnly(folder: string, names: readonly string[]): void {
  const kept = new Set(names);
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    if (!kept.has(name)) rmSync(join(folder, name), { recursive: true });
  }
}

export function hasOutput(folder: string): boolean {
  return existsSync(join(folder, MANIFEST));
}

/** The folder of each dashform stack in a synthesized app, by name. Undefined if there is no app. */
export function findStackFolders(outdir: string): Map<string, string> | undefined {
  const file = join(outdir, 'manifest.json');
  if (!existsSync(file)) return undefined;
  const { stacks = {} } = readJson<AppManifest>(file);
  const folders = Object.entries(stacks).map(
    ([name, { workingDirectory }]) => [name, join(outdir, workingDirectory)] as const,
  );
  return new Map(folders.filter(([, folder]) => hasOutput(folder)));
}

/** What every stack of a synthesized app declares. Undefined if there is no app. */
export function readApp(outdir: string) {
  const folders = findStackFolders(outdir);
  return folders && [...folders.values()].map(readDeclarations);
}

/** Which dashboards a stack has where, without reading their payloads. */
export function readDeclarations(folder: string) {
  const { name, owner, project, targets, documents } = readManifest(folder);
  const places = documents.map(({ id, liveId, target }) => ({ id, liveId, target }));
  return { name, owner, project, targets, documents: places };
}

export function readOutput(folder: string): StackOutput {
  const manifest = readManifest(folder);
  const documents = manifest.documents.map((entry): Document => {
    const { target } = entry;
    const read = (extension: string) =>
      readFileSync(payloadPath(folder, { id: entry.id, target }, extension), 'utf8');
    return { ...entry, content: reading(folder, () => formatFor(target).load(read, target)) };
  });
  return { ...manifest, folder, documents };
}

/** The whole model, for lint and preview. Deploying never needs it. */
export function readModel({
  folder,
  documents,
  diagnostics,
  ...settings
}: StackOutput): StackModel {
  return { ...settings, dashboards: readJson(join(folder, MODEL)) };
}

function readManifest(folder: string) {
  const { version, ...manifest } = readJson<Manifest>(join(folder, MANIFEST));
  if (version !== VERSION) {
    throw new DashformError(`${folder} was written by another dashform. Synthesize it again.`);
  }
  const documents = manifest.documents.map((entry) => ({
    ...entry,
    target: manifest.targets.find(({ name }) => name === entry.target)!,
  }));
  return { ...manifest, documents };
}

function payloadPath(folder: string, document: Pick<Document, 'id' | 'target'>, extension: string) {
  return join(folder, PAYLOADS, document.target.name, `${document.id}.${extension}`);
}

function readJson<T>(file: string): T {
  return reading(file, () => JSON.parse(readFileSync(file, 'utf8')) as T);
}

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : cause;
    throw new DashformError(`${path} is damaged (${reason}). Synthesize it again.`, { cause });
  }
}
