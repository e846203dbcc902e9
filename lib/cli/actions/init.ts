import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { dependenciesFor, scaffold } from '../../init/scaffold';
import { DashformError, messageOf } from '../../model/errors';
import { asObject } from '../../model/json';
import type { Platform } from '../../model/values';
import type { Action } from '../define';
import { readJson } from '../app/config';
import { EXIT } from '../shell';

interface Options {
  readonly platform?: Platform;
}

export const init: Action<Options> = async ([name = '.'], { platform }, { cwd, stdout }) => {
  const folder = resolve(cwd, name);
  const files = scaffold(folder, platform);
  const kept = [...files.keys()].filter((path) => exists(join(folder, path)));
  const install = kept.includes('package.json') ? missingInstalls(folder) : ['npm install'];

  for (const [path, text] of files) {
    if (!kept.includes(path)) create(join(folder, path), text);
    stdout.write(`${kept.includes(path) ? 'kept   ' : 'created'} ${path}\n`);
  }

  const steps = [
    ...(folder === cwd ? [] : [`cd ${quote(name)}`]),
    ...install,
    'npx dashform preview dev    # see the dashboard; --events app.ndjson draws your own log',
    'npx dashform sandbox        # in a second terminal: a stand-in for the servers',
    'npx cdktf deploy dev        # without Terraform: npx dashform apply dev',
  ];
  stdout.write(`\nNext:\n${steps.map((step) => `  ${step}\n`).join('')}`);
  if (
    kept.includes('.gitignore') &&
    !/cdktf\.out/.test(readFileSync(join(folder, '.gitignore'), 'utf8'))
  ) {
    stdout.write('\nAdd cdktf.out/, .dashform/ and *.tfstate* to your .gitignore.\n');
  }
  const { dashform } = dependenciesFor(folder).dependencies;
  // A file inside the project is committed with it.
  if (/^(git\+file:|file:\.\.)/.test(dashform)) {
    stdout.write(
      `\ndashform comes from ${dashform}. The workflows need a source that GitHub can reach.\n`,
    );
  }
  return EXIT.fine;
};

/** An existing package.json is left as it is, so the user adds what it lacks. */
function missingInstalls(folder: string): string[] {
  const manifest = readJson(join(folder, 'package.json'));
  const listed = { ...asObject(manifest.dependencies), ...asObject(manifest.devDependencies) };
  return Object.entries(dependenciesFor(folder)).flatMap(([section, wanted]) => {
    const missing = Object.entries(wanted).filter(([name]) => !(name in listed));
    const specifiers = missing.map(([name, version]) => quote(`${name}@${version}`)).join(' ');
    return specifiers
      ? `npm install ${section === 'devDependencies' ? '-D ' : ''}${specifiers}`
      : [];
  });
}

function exists(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch (cause) {
    throw new DashformError(`Cannot write ${path}: ${messageOf(cause)}. Name a folder.`, { cause });
  }
}

function create(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, { flag: 'wx' });
}

function quote(word: string): string {
  return /^[\w@^./:+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
