import { existsSync, readFileSync } from 'node:fs';
import Module, { register } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

type Compile = (this: Module, code: string, ...rest: unknown[]) => unknown;

/** Lets this process run TypeScript, in both kinds of module. */
export async function loadTsx(load: NodeJS.Require): Promise<void> {
  await import(pathToFileURL(load.resolve('tsx')).href);
}

/**
 * The same, when somebody is waiting. tsx's loader of ES modules starts a thread, which takes a
 * seventh of a preview's time, so a CommonJS app gets it only once a file has an `import()`.
 */
export async function loadTsxFor(entry: string, load: NodeJS.Require): Promise<void> {
  if (isInEsPackage(dirname(entry))) return loadTsx(load);
  load('tsx/cjs');
  const modules = Module.prototype as Module & { _compile: Compile };
  const compile = modules._compile;
  let isRegistered = false;
  modules._compile = function (code, ...rest) {
    if (!isRegistered && /\bimport\s*\(/.test(code)) {
      isRegistered = true;
      register('tsx/esm', { parentURL: pathToFileURL(load.resolve('tsx')), data: {} });
    }
    return compile.call(this, code, ...rest);
  };
}

function isInEsPackage(folder: string): boolean {
  const file = join(folder, 'package.json');
  if (!existsSync(file)) return dirname(folder) !== folder && isInEsPackage(dirname(folder));
  return (JSON.parse(readFileSync(file, 'utf8')) as { type?: string }).type === 'module';
}
