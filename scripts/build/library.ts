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
    supported: { 'dynamic-import': false, 'object-rest-spread': false },
    plugins: [keepFolders(root)],
    logLevel: 'error',
  });
  writeFileSync(outfile, withFastSpread(withClassNames(readFileSync(outfile, 'utf8'))));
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

/**
 * Node 20 is slow to add a member to an object that began as `{ ...other }`, which cost a sixth of
 * synthesis. `Object.assign` is not. It differs for the key `__proto__`, which keeps esbuild's own
 * helpers, and for a getter beside a spread, which ESLint forbids.
 */
function withFastSpread(code: string): string {
  const helpers = /^var __spread(Values|Props) = /gm;
  if (code.match(helpers)?.length !== 2) throw new Error("esbuild's spread helpers have changed.");
  const assign = '(a, b) => b == null || !Object.hasOwn(b, "__proto__") ? Object.assign(a, b)';
  return code.replace(helpers, `$&${assign} : __define$1(a, b), __define$1 = `);
}

/** esbuild renames a class that refers to itself, and its `keepNames` would slow every closure. */
function withClassNames(code: string): string {
  return code.replace(/ = class _(\w+?)\d* [^{]*\{$/gm, '$& static name = "$1";');
}
