import ts from 'typescript';

/** What tsc makes of an import of names: a variable of its own, such as `json_1`. */
const IMPORT = /^const (\w+_\d+) = ((?:__importDefault\()?require\("[^"]+"\)\)?);$/gm;

/**
 * Loads each import when it is first used, so that a command pays only for the files that it runs.
 * No source is imported for what it does while it loads.
 */
export function withLazyImports(source: string): string {
  const loads = new Map(Array.from(source.matchAll(IMPORT), ([, name, load]) => [name, load]));
  if (loads.size === 0) return source;
  const code = source.replace(IMPORT, 'let $1;');
  const file = ts.createSourceFile('module.js', code, ts.ScriptTarget.Latest);
  let [result, copied] = ['', 0];
  const visit = (node: ts.Node): void => {
    const owner = ts.isPropertyAccessExpression(node) ? node.expression : undefined;
    if (!owner || !ts.isIdentifier(owner) || !loads.has(owner.text)) {
      return ts.forEachChild(node, visit);
    }
    result += `${code.slice(copied, owner.getStart(file))}(${owner.text} ??= ${loads.get(owner.text)})`;
    copied = owner.end;
  };
  visit(file);
  return result + code.slice(copied);
}
