import ts from 'typescript';
import { rewrite } from './rewrite';

/** What tsc makes of an import of names: a variable of its own, such as `json_1`. */
const IMPORT = /^const (\w+_\d+) = ((?:__importDefault\()?require\("[^"]+"\)\)?);$/gm;

/**
 * Loads each import when it is first used, so that a command pays only for the files that it runs.
 * No source is imported for what it does while it loads.
 */
export function withLazyImports(code: string): string {
  const loads = new Map(Array.from(code.matchAll(IMPORT), ([, name, load]) => [name, load]));
  if (loads.size === 0) return code;
  return rewrite(code.replace(IMPORT, 'let $1;'), (node) => {
    if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
    const { text } = node.expression;
    if (!loads.has(text)) return undefined;
    const loaded = ts.factory.createIdentifier(`(${text} ??= ${loads.get(text)})`);
    return ts.factory.updatePropertyAccessExpression(node, loaded, node.name);
  });
}
