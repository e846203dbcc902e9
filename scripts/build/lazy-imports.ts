import ts from 'typescript';
import { rewrite } from './rewrite';

/** An import of names: tsc gives it a variable such as `json_1`, and esbuild one such as `import_zod`. */
const IMPORT =
  /^ *(?:const |var )?(\w+_\d+|import_\w+) = ((?:__importDefault\()?require\("[^"]+"\)\)?);$/gm;

/**
 * Loads each import when it is first used, so that a run pays only for the files that it needs.
 * No source is imported for what it does while it loads.
 */
export function withLazyImports(code: string): string {
  const loads = new Map(Array.from(code.matchAll(IMPORT), ([, name, load]) => [name, load]));
  if (loads.size === 0) return code;
  const rewritten = rewrite(code.replace(IMPORT, ''), (node) => {
    if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
    const { text: name } = node.expression;
    if (!loads.has(name)) return undefined;
    const loaded = ts.factory.createIdentifier(`(${name} ??= __load_${name}())`);
    return ts.factory.updatePropertyAccessExpression(node, loaded, node.name);
  });
  // The calls stand at the top level, since a function may have a `require` of its own.
  const loaders = Array.from(
    loads,
    ([name, load]) => `var ${name}; function __load_${name}() { return ${load}; }`,
  );
  return [rewritten, ...loaders].join('\n');
}
