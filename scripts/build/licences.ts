import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
  readonly dependencies?: Readonly<Record<string, string>>;
}

/** Licences that let a copy be shipped under ours, given their notice. */
const PERMISSIVE = /^(MIT|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|BlueOak-1\.0\.0|Python-2\.0)$/;

const NOTICE_FILE = /^(licen[cs]e|notice|copying|third-party)/i;

export function manifestIn(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

/** The licences and notices of the packages in these folders, as one text. */
export function licencesOf(folders: readonly string[]): string {
  const sections = folders.map((folder) => {
    const { name, version, license = 'no licence', author } = manifestIn(folder);
    if (!PERMISSIVE.test(license)) throw new Error(`${name} has ${license}: do not bundle it.`);
    const by = typeof author === 'object' ? author.name : author;
    const heading = `==== ${name} ${version} (${license})${by ? `, by ${by}` : ''}`;
    const names = readdirSync(folder).filter((file) => NOTICE_FILE.test(file));
    return [heading, ...names.flatMap((file) => textsAt(join(folder, file)))].join('\n\n');
  });
  return `${[...new Set(sections)].sort().join('\n\n')}\n`;
}

function textsAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [readFileSync(path, 'utf8').trim()];
  return readdirSync(path).flatMap((file) => textsAt(join(path, file)));
}
