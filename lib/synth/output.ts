import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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
  // CDKTF leaves files that it did not write, so the payloads of removed dashboards would stay.
  rmSync(join(folder, 'dashboards'), { recursive: true, force: true });
  for (const { name } of model.targets) {
    mkdirSync(join(folder, 'dashboards', name), { recursive: true });
  }
  for (const document of documents) {
    const files = formatFor(document.target).files(document.content);
    for (const [extension, text] of Object.entries(files)) {
      writeFileSync(payloadPath(folder, document, extension), text);
    }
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
  return join(folder, 'dashboards', document.target.name, `${document.id}.${extension}`);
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
