import { randomBytes, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { PACKAGE } from '../package';
import { originOf } from './origin';

/** The tools that a new project needs, at the versions that we test with. */
const TOOLS = [
  '@swc/core',
  '@swc/jest',
  '@types/jest',
  '@types/node',
  'cdktf-cli',
  'jest',
  'tsx',
  'typescript',
];

/** What a project in `folder` depends on: the packages it imports, and its tools. */
export function dependenciesFor(folder: string) {
  const versions = (names: string[]) =>
    Object.fromEntries(names.map((name) => [name, PACKAGE.devDependencies[name]!]));
  return {
    dependencies: {
      ...versions(['cdktf', 'constructs']),
      dashform: originOf(PACKAGE.root, folder),
    },
    devDependencies: versions(TOOLS),
  };
}

/** The files of a new project in `folder`, by their paths within it. */
export function scaffold(folder: string): Map<string, string> {
  const manifest = {
    name:
      basename(folder)
        .toLowerCase()
        .replace(/[^a-z\d]+/g, '-')
        .replace(/^-|-$/g, '') || 'dashboards',
    private: true,
    scripts: { test: 'tsc && jest' },
    ...dependenciesFor(folder),
  };
  const config = {
    language: 'typescript',
    app: 'npx tsx main.ts',
    projectId: randomUUID(),
    // Two teams will choose the same package name, and must not pass for one owner.
    dashformId: randomBytes(4).toString('hex'),
    sendCrashReports: false,
  };
  const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;
  return new Map([
    ['package.json', json(manifest)],
    ['cdktf.json', json(config)],
    ...templateFiles(),
  ]);
}

function templateFiles(): [string, string][] {
  const template = join(PACKAGE.root, 'template');
  return readdirSync(template, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(template, path)).isFile())
    .sort()
    .map((path) => [
      // npm leaves any file named .gitignore out of a package.
      path === 'gitignore' ? '.gitignore' : path.replaceAll(sep, '/'),
      readFileSync(join(template, path), 'utf8'),
    ]);
}
