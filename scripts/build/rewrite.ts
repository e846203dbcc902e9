import ts from 'typescript';

/** JavaScript with each node replaced by what `change` makes of it, from the inside out. */
export function rewrite(code: string, change: (node: ts.Node) => ts.Node | undefined): string {
  const visit = (node: ts.Node): ts.Node => {
    const inner = ts.visitEachChild(node, visit, undefined);
    return change(inner) ?? inner;
  };
  const file = ts.createSourceFile('module.js', code, ts.ScriptTarget.Latest, true);
  return ts.createPrinter().printFile(visit(file) as ts.SourceFile);
}
