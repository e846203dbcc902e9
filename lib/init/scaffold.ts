import { randomBytes, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import type { Platform } from '../model/values';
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

/** The files of a new project in `folder`, by their paths within it, for one platform or both. */
export function scaffold(folder: string, platform?: Platform): Map<string, string> {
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
    ...templateFiles(platform),
  ]);
}

function templateFiles(platform?: Platform): [string, string][] {
  const template = join(PACKAGE.root, 'template');
  return readdirSync(template, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(template, path)).isFile())
    .sort()
    .map((path) => [
      // npm leaves any file named .gitignore out of a package.
      path === 'gitignore' ? '.gitignore' : path.replaceAll(sep, '/'),
      linesFor(platform, readFileSync(join(template, path), 'utf8')),
    ]);
}

/** A line of the template that names a platform is for that platform alone. */
function linesFor(platform: Platform | undefined, text: string): string {
  if (platform === undefined) return text;
  const isWanted = (line: string) => (/kibana|splunk/.exec(line)?.[0] ?? platform) === platform;
  return text
    .split('\n')
    .filter((line) => isWanted(line.toLowerCase()))
    .join('\n');
}
