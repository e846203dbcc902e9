import type TS from 'typescript';
import { printPanel } from '../../import/one-panel';
import { formatted } from '../../import/print';
import { nodesOf } from '../../model/tree';
import type { PanelAddition } from '../edits';
import { NotEditable, type Creation } from './creation';
import { endOfLine, findAll, indentOf, type SourceFile, type Splice } from './file';
import { usualQuoteOf } from './literals';

/** Where the statement that creates a panel goes. */
export interface Insertion {
  /** The expression for its parent. */
  readonly scope: string;
  /** The statement that it follows. */
  readonly after: TS.Statement;
}

/** After the last statement that uses the parent or creates something in it. Throws `NotEditable`. */
export function insertionFor(
  { node, panel }: PanelAddition,
  { call }: Creation,
  file: SourceFile,
): Insertion {
  const { ts } = file;
  const { parent } = call;
  const isVariable = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name);
  const scope = isVariable
    ? parent.name.getText()
    : call.expression.getText() === 'super' && 'this';
  const first = ts.findAncestor(
    call,
    (part) => ts.isVariableStatement(part) || ts.isExpressionStatement(part),
  );
  const block = first?.parent;
  if (!scope || !first || !block || !(ts.isBlock(block) || ts.isSourceFile(block))) {
    throw new NotEditable('Its parent is in no variable that the new code could use.', call);
  }
  importsFor(printPanel(panel.element, scope).classes, file);

  const lines = ('children' in node ? nodesOf(node) : []).flatMap(({ origin: { location } }) =>
    location?.file === file.name ? file.lineNow(location.line) : [],
  );
  const lineOf = (offset: number) => file.current.getLineAndCharacterOfPosition(offset).line + 1;
  const isScope = (part: TS.Node): part is TS.Identifier =>
    ts.isIdentifier(part) && part.text === scope;
  const belongs = (statement: TS.Statement) =>
    findAll(statement, isScope).length > 0 ||
    lines.some((line) => lineOf(statement.getStart()) <= line && line <= lineOf(statement.end));
  const following = block.statements.filter((statement) => statement.pos >= first.pos);
  const exit = following.findIndex(
    (statement) => ts.isReturnStatement(statement) || /\.synth\(/.test(statement.getText()),
  );
  const before = exit < 0 ? following : following.slice(0, exit);
  return { scope, after: before.findLast(belongs) ?? (first as TS.Statement) };
}

/** The formatted statement, indented as the one that it follows. */
export async function codeOf(
  { panel }: PanelAddition,
  { scope, after }: Insertion,
  file: SourceFile,
) {
  const { statement } = printPanel(panel.element, scope);
  // Within blocks, Prettier indents the code and leaves the lines of its texts alone.
  const depth = Math.ceil(indentOf(after).replaceAll('\t', '  ').length / 2);
  const nested = `${'{'.repeat(depth)}${statement}${'}'.repeat(depth)}`;
  const lines = (await formatted(nested, { singleQuote: usualQuoteOf(file) === "'" }))
    .trimEnd()
    .split('\n');
  return lines.slice(depth, lines.length - depth).join('\n');
}

export function addPanel(
  addition: PanelAddition,
  code: string,
  { after, scope }: Insertion,
  file: SourceFile,
): void {
  const { text } = file.current;
  const lineEnd = endOfLine(text, after.end);
  const at = /^\s*(\/\/.*)?$/.test(text.slice(after.end, lineEnd)) ? lineEnd : after.end;
  file.splice({ start: at, end: at, text: `\n${code}` });
  for (const name of printPanel(addition.panel.element, scope).classes) {
    for (const splice of importsFor([name], file)) file.splice(splice);
  }
}

/** For each class that the file does not import yet, the change that imports it. */
function importsFor(classes: readonly string[], file: SourceFile): Splice[] {
  const { ts, current } = file;
  const lists = findAll(current, ts.isNamedImports).filter(
    ({ parent }) =>
      !parent.isTypeOnly && /^.dashform.$/.test(parent.parent.moduleSpecifier.getText()),
  );
  const isImported = (name: string) =>
    lists.some(({ elements }) => elements.some((specifier) => specifier.getText() === name));
  return classes
    .filter((name) => !isImported(name))
    .map((name) => {
      const isName = (part: TS.Node): part is TS.Identifier =>
        ts.isIdentifier(part) && part.text === name;
      const taken = findAll(current, isName).find(
        ({ parent }) => !ts.isPropertyAccessExpression(parent),
      );
      const elements = lists[0]?.elements ?? [];
      const last = elements.at(-1);
      if (taken || !last) {
        throw new NotEditable(
          `It needs \`import { ${name} } from 'dashform'\`, which cannot be added here.`,
          taken,
        );
      }
      const next = elements.find((specifier) => specifier.isTypeOnly || specifier.name.text > name);
      const gap = lists[0]!.getText().includes('\n') ? `\n${indentOf(last)}` : ' ';
      return next
        ? { start: next.getStart(), end: next.getStart(), text: `${name},${gap}` }
        : { start: last.end, end: last.end, text: `,${gap}${name}` };
    });
}
