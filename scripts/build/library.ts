import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { build, type Plugin } from 'esbuild';

/**
 * What `require('dashform')` loads, as one file. It lies in a folder of ours, so that its frames are
 * never taken for the user's, and its extension keeps tsx from searching it for syntax to convert.
 */
export const LIBRARY = 'constructs/dashform.cjs';

export async function bundleLibrary(root: string, dist: string): Promise<void> {
  const outfile = join(dist, LIBRARY);
  await build({
    absWorkingDir: root,
    entryPoints: ['index.ts'],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    supported: { 'dynamic-import': false },
    plugins: [keepFolders(root)],
    logLevel: 'error',
  });
  writeFileSync(outfile, withClassNames(readFileSync(outfile, 'utf8')));
}

/** Gives each source the `__dirname` that its own file in `dist` has. */
function keepFolders(root: string): Plugin {
  const pathTo = (file: string) =>
    relative(dirname(join(root, LIBRARY)), dirname(file)).replaceAll(sep, '/');
  return {
    name: 'keep-folders',
    setup: ({ onLoad }) =>
      onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        loader: 'ts',
        // Generated programs have a `__dirname` of their own, which they never give to these two.
        contents: readFileSync(path, 'utf8').replace(
          /\b(join|dirname)\(__dirname\b/g,
          `$1(require('node:path').join(__dirname, '${pathTo(path)}')`,
        ),
      })),
  };
}

/** esbuild renames a class that refers to itself, and its `keepNames` would slow every closure. */
function withClassNames(code: string): string {
  return code.replace(/ = class _(\w+?)\d* [^{]*\{$/gm, '$& static name = "$1";');
}
