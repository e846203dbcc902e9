import type TS from 'typescript';
import { isDashboard, type Node } from '../edits';
import { findAll, type SourceFile } from './file';

type Call = TS.NewExpression | TS.CallExpression;

/** The call that creates a construct. */
export interface Creation {
  readonly call: Call;
  readonly id: TS.Expression;
  readonly props?: TS.Expression;
}

/** Thrown where the code cannot be changed as wanted. `at` is what users should look at. */
export class NotEditable extends Error {
  constructor(
    reason: string,
    readonly at?: TS.Node,
  ) {
    super(reason);
  }
}

const CLASSES = {
  row: 'Row',
  column: 'Column',
  grid: 'Grid',
  kpis: 'KpiRow',
  card: 'ShadowCard',
  tab: 'Tab',
};

/** Finds a construct's call in the file as it is now, from the line that synthesis saw. */
export function creationOf(node: Node, file: SourceFile): Creation {
  const { ts, original } = file;
  const isCall = (part: TS.Node): part is Call =>
    ts.isNewExpression(part) || ts.isCallExpression(part);
  const lineOf = (offset: number) => original.getLineAndCharacterOfPosition(offset).line + 1;
  const { line } = node.origin.location!;
  const onLine = findAll(original, isCall).filter(
    (call) =>
      call.arguments && lineOf(call.getStart()) <= line && line <= lineOf(call.arguments.pos),
  );
  const [found, other] = onLine.filter((call) => {
    const id = partsOf(call, node, file)?.id;
    return id && (!ts.isStringLiteralLike(id) || id.text === node.id);
  });
  if (!found || other) {
    const maker = onLine.findLast(ts.isNewExpression)?.expression.getText();
    const isShared = maker !== undefined && maker !== classOf(node);
    throw new NotEditable(
      isShared
        ? `The shared construct ${maker} creates it.`
        : 'This line does not create it directly.',
    );
  }
  // The parenthesis before the arguments is never part of a change.
  const start = file.offsetNow(found.arguments!.pos - 1) + 1;
  const call = findAll(file.current, isCall).find(
    (candidate) => candidate.arguments?.pos === start,
  );
  return partsOf(call!, node, file)!;
}

function partsOf(call: Call, node: Node, file: SourceFile): Creation | undefined {
  const { ts } = file;
  const callee = call.expression;
  const name = ts.isPropertyAccessExpression(callee) ? callee.name.text : callee.getText();
  const isKpi = name === 'addKpi' && classOf(node) === 'Panel';
  const isNew = ts.isNewExpression(call) && importedNameOf(name, file) === classOf(node);
  if (!isKpi && !isNew && name !== 'super') return undefined;
  const [id, props] = call.arguments!.slice(isKpi ? 0 : 1);
  return id && !call.arguments!.some(ts.isSpreadElement) ? { call, id, props } : undefined;
}

function importedNameOf(local: string, { current, ts }: SourceFile): string {
  const imports = current.statements.filter(ts.isImportDeclaration);
  const specifiers = imports.flatMap((declaration) => findAll(declaration, ts.isImportSpecifier));
  return specifiers.find(({ name }) => name.text === local)?.propertyName?.text ?? local;
}

function classOf(node: Node): string {
  if (isDashboard(node)) return 'Dashboard';
  if (!('node' in node)) return 'Input';
  return node.node === 'panel' ? 'Panel' : CLASSES[node.type];
}
