import { copyFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { manifestIn } from './licences';

/** The name of a library's file in `dist/vendor`. */
export function fileFor(specifier: string): string {
  return `${specifier.replace(/^@|\.js$/g, '').replaceAll('/', '-')}.js`;
}

/** Writes a library as one file, and returns the folders of the packages that are in it. */
export function bundle(specifier: string, folder: string): string[] {
  const outfile = join(folder, fileFor(specifier));
  if (specifier.endsWith('.min.js')) {
    // It is a script for the preview's page, not a module.
    copyFileSync(require.resolve(specifier), outfile);
    return packagesIn(require.resolve(specifier));
  }
  const { metafile } = buildSync({
    stdin: { contents: `module.exports = require('${specifier}');`, resolveDir: __dirname },
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    // The UMD build of jsonc-parser loads its parts in a way that no bundler can follow.
    mainFields: ['module', 'main'],
    preserveSymlinks: true,
    metafile: true,
    logLevel: 'error',
  });
  return Object.keys(metafile.inputs).flatMap((input) => packagesIn(resolve(input)));
}

/** A minified file is a bundle itself, and holds its package's dependencies. */
function packagesIn(file: string): string[] {
  const own = packageOf(file);
  if (!own) return [];
  const names = file.endsWith('.min.js') ? Object.keys(manifestIn(own).dependencies ?? {}) : [];
  return [own, ...names.map((name) => packageOf(createRequire(file).resolve(name))!)];
}

function packageOf(file: string): string | undefined {
  return /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];
}
