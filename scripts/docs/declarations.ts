import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

export type Declaration =
  ts.ClassDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.FunctionDeclaration;

export const nameOf = (declaration: Declaration) => declaration.name!.text;

/** Every declaration that the package exports or that one of those refers to, in source order. */
export function publicDeclarations(): Declaration[] {
  const found = new Set(exportsOf(parse('index.ts')));
  for (const declaration of found) {
    for (const used of referencesOf(declaration)) found.add(used);
  }
  // Two files may each have the same private type.
  const distinct = new Map([...found].map((declaration) => [declaration.getText(), declaration]));
  return [...distinct.values()].sort((a, b) => a.pos - b.pos);
}

/** The declarations of ours that the public part of `node` names. */
export function referencesOf(node: ts.Node): Declaration[] {
  const found = new Set<Declaration>();
  const visit = (child: ts.Node): void => {
    if (ts.isBlock(child) || (ts.isClassElement(child) && !isPublic(child))) return;
    const declaration = resolve(child);
    if (declaration) found.add(declaration);
    child.forEachChild(visit);
  };
  visit(node);
  return [...found];
}

export function isPublic(member: ts.ClassElement): boolean {
  const isHidden =
    ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  return !isHidden && !/^[_#]/.test(member.name?.getText() ?? '');
}

/** Props are read-only. Any other interface is a table of types, which is best read as source. */
export function isProps(declaration: Declaration): declaration is ts.InterfaceDeclaration {
  return ts.isInterfaceDeclaration(declaration) && /^ {2}readonly \w/m.test(declaration.getText());
}

/** The text of a doc comment, and that of its `@default`. */
export function commentOf(node: ts.Node): { text: string; byDefault: string } {
  const comment = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc);
  const tag = (name: string) => comment?.tags?.find(({ tagName }) => tagName.text === name);
  const plain = (text: ts.JSDoc['comment']) =>
    (ts.getTextOfJSDocComment(text) ?? '').replace(/\s+/g, ' ');
  const deprecated = tag('deprecated');
  if (deprecated) return { text: `Deprecated. ${plain(deprecated.comment)}`, byDefault: '- none' };
  return { text: plain(comment?.comment), byDefault: plain(tag('default')?.comment) };
}

function resolve(node: ts.Node): Declaration | undefined {
  if (!ts.isTypeReferenceNode(node) && !ts.isExpressionWithTypeArguments(node)) return undefined;
  const name = (ts.isTypeReferenceNode(node) ? node.typeName : node.expression).getText();
  const file = node.getSourceFile();
  const imported = file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ importClause }) => importClause?.getText().split(/\W+/).includes(name))
    .flatMap(({ moduleSpecifier }) => exportsOfModule(file, moduleSpecifier));
  return [...declarationsIn(file), ...imported].find((each) => nameOf(each) === name);
}

function exportsOf(file: ts.SourceFile): Declaration[] {
  const own = declarationsIn(file).filter(
    (declaration) => ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export,
  );
  const passedOn = file.statements.filter(ts.isExportDeclaration).flatMap((statement) => {
    const names = statement.exportClause?.getText().split(/\W+/);
    return exportsOfModule(file, statement.moduleSpecifier).filter(
      (declaration) => names?.includes(nameOf(declaration)) ?? true,
    );
  });
  return [...own, ...passedOn];
}

function exportsOfModule(from: ts.SourceFile, specifier: ts.Expression | undefined): Declaration[] {
  if (!specifier || !ts.isStringLiteral(specifier) || !specifier.text.startsWith('.')) return [];
  const path = posix.join(posix.dirname(from.fileName), specifier.text);
  return exportsOf(parse(existsSync(`${path}.ts`) ? `${path}.ts` : `${path}/index.ts`));
}

function declarationsIn(file: ts.SourceFile): Declaration[] {
  return file.statements
    .filter(
      (statement) =>
        ts.isClassDeclaration(statement) ||
        ts.isInterfaceDeclaration(statement) ||
        ts.isTypeAliasDeclaration(statement) ||
        ts.isFunctionDeclaration(statement),
    )
    .filter((each) => !ts.getJSDocTags(each).some(({ tagName }) => tagName.text === 'internal'));
}

const parsed = new Map<string, ts.SourceFile>();

function parse(path: string): ts.SourceFile {
  const file =
    parsed.get(path) ??
    ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true);
  parsed.set(path, file);
  return file;
}
