import ts from 'typescript';
import { rewrite } from './rewrite';

/** What tsc makes of an import of names: a variable of its own, such as `json_1`. */
const IMPORT = /^const (\w+_\d+) = ((?:__importDefault\()?require\("[^"]+"\)\)?);$/gm;

/**
 * Loads each import when it is first used, so that a command pays only for the files that it runs.
 * No source is imported for what it does while it loads.
 */
export function withLazyImports(code: string): string {
  const names = new Set(Array.from(code.matchAll(IMPORT), ([, name]) => name));
  if (names.size === 0) return code;
  // The call stays at the top, since a function may have a `require` of its own.
  const deferred = code.replace(IMPORT, 'let $1; const __load_$1 = () => $2;');
  return rewrite(deferred, (node) => {
    if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
    const { text: name } = node.expression;
    if (!names.has(name)) return undefined;
    const loaded = ts.factory.createIdentifier(`(${name} ??= __load_${name}())`);
    return ts.factory.updatePropertyAccessExpression(node, loaded, node.name);
  });
}
