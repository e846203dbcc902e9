import type TS from 'typescript';
import { isArray, isObject, sameJson, type Json } from '../../model/json';
import { code as asCode } from '../../report/markdown-page';
import { writtenItem, writtenPath, type PropEdit } from '../edits';
import { valueAt, withValueAt } from '../paths';
import { withItems } from './array-literal';
import { NotEditable, type Creation } from './creation';
import { findAll, type SourceFile, type Splice } from './file';
import { literalValueOf, nameOf, printLike, printValue, unwrapped, usualQuoteOf } from './literals';
import { withoutProperty, withProperty } from './object-literal';

/** Calls whose literal arguments reach the model as they are. */
const VALUE_CALL =
  /^(\w+\.)?(EsqlQuery|SplQuery|LensQuery|KqlFilter|Drilldown|DataView|StaticData)\s*\.|\.chain\(/;

/** What to change in a file, and where users will find that. */
export interface SourceChange {
  readonly splice: Splice;
  readonly at: TS.Node;
}

/** The change to a file that makes an edit. Throws `NotEditable` unless it is of a literal. */
export function setProp(edit: PropEdit, { id, props }: Creation, file: SourceFile): SourceChange {
  const { ts } = file;
  const { node, value } = edit;
  const path = writtenPath(edit.path);
  const before = valueAt(node, edit.path);
  const quote = usualQuoteOf(file);
  /** What the model holds at the first `depth` keys of the path. */
  const modelAt = (depth: number) =>
    valueAt(node, edit.path.slice(0, edit.path.length - (path.length - depth)));

  const replace = (literal: TS.Expression, next: Json): SourceChange => {
    const text = printLike(literal.getText(), next, quote);
    return { splice: { start: literal.getStart(), end: literal.end, text }, at: literal };
  };

  const within = (expression: TS.Expression, depth: number): SourceChange => {
    const part = unwrapped(expression, ts);
    const literal = literalValueOf(part, ts);
    const key = path[depth];
    if (ts.isCallExpression(part) && VALUE_CALL.test(part.getText())) return inArguments(part);
    if (key === undefined) {
      if (ts.isArrayLiteralExpression(part) && isArray(before) && isArray(value)) {
        const isItemByItem =
          part.elements.length === before.length && !part.elements.some(ts.isSpreadElement);
        const print = (item: Json) => printValue(writtenItem(path, item), quote, false);
        if (isItemByItem && before.length > 0 && value.length > 0) {
          return { splice: withItems(part, before, value, print), at: part };
        }
      }
      // One column may stand for a list of one.
      const isAsSynthesized = [literal, [literal!]].some((given) => sameJson(given, before));
      if (literal === undefined || !isAsSynthesized) throw notLiteral(part, file);
      return replace(part, value!);
    }
    if (ts.isObjectLiteralExpression(part)) return inObject(part, key, depth);
    if (ts.isArrayLiteralExpression(part) && !part.elements.some(ts.isSpreadElement)) {
      const item = part.elements[Number(key)];
      if (item) return within(item, depth + 1);
    }
    if (typeof literal === 'string') return inShorthand(part, literal, depth);
    throw notLiteral(part, file);
  };

  const inObject = (
    object: TS.ObjectLiteralExpression,
    key: string,
    depth: number,
  ): SourceChange => {
    const property = object.properties.findLast((one) => nameOf(one, ts) === key);
    const spread = object.properties.findLast((one) => nameOf(one, ts) === undefined);
    if (!property) {
      if (spread && modelAt(depth + 1) !== undefined) throw notLiteral(spread, file);
      if (value === undefined || key === 'type') throw notLiteral(object, file);
      const member = withValueAt(undefined, path.slice(depth + 1), value)!;
      return { splice: withProperty(object, key, member, quote), at: object };
    }
    if (!ts.isPropertyAssignment(property)) throw notLiteral(property, file);
    if (value !== undefined || depth + 1 < path.length) {
      return within(property.initializer, depth + 1);
    }
    if (literalValueOf(property.initializer, ts) === undefined) {
      throw notLiteral(property.initializer, file);
    }
    if (spread) throw notLiteral(spread, file);
    return { splice: withoutProperty(object, property), at: property };
  };

  /** Text that stands for a query, a list of one, a table's column or a choice. */
  const inShorthand = (part: TS.Expression, text: string, depth: number): SourceChange => {
    const whole = modelAt(depth);
    const uses =
      isObject(whole) || isArray(whole) ? Object.values(whole).filter((one) => one === text) : [];
    if (before === text && uses.length <= 1 && value !== undefined) return replace(part, value);
    if (uses.length === 0 || path.includes('query')) throw notLiteral(part, file);
    return replace(part, withValueAt(whole, path.slice(depth), value)!);
  };

  const inArguments = (call: TS.CallExpression): SourceChange => {
    const holdsValue = (part: TS.Node): part is TS.Expression =>
      ts.isExpression(part) &&
      part === unwrapped(part, ts) &&
      isWholeArgument(part, file) &&
      sameJson(literalValueOf(part, ts), before);
    const [literal, other] = before === undefined ? [] : findAll(call, holdsValue);
    if (!literal || other || value === undefined) throw notLiteral(call, file);
    return replace(literal, value);
  };

  if (props) return within(props, 0);
  const text = `, ${printValue(withValueAt(undefined, path, value)!, quote)}`;
  return { splice: { start: id.end, end: id.end, text }, at: id };
}

/** False for a literal that is only an operand, a key or a part of a template. */
function isWholeArgument(node: TS.Node, { ts }: SourceFile): boolean {
  const { parent } = node;
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node;
  return (
    ts.isArrayLiteralExpression(parent) ||
    (ts.isCallExpression(parent) && VALUE_CALL.test(parent.getText()))
  );
}

function notLiteral(node: TS.Node, file: SourceFile): NotEditable {
  const { ts } = file;
  const code = node.getText().replace(/\s+/g, ' ');
  const shown = asCode(code, 50);
  const name = /^(?:\.\.\.)?([\w$]+)[\w$.]*$/.exec(code)?.[1];
  if (name === undefined) {
    return new NotEditable(`It comes from ${shown}, which is not one literal.`, node);
  }
  const [declaration, other] = findAll(node.getSourceFile(), ts.isVariableDeclaration).filter(
    (variable) => variable.name.getText() === name,
  );
  const where =
    declaration && !other ? `, which is set in line ${file.locationOf(declaration).line}` : '';
  return new NotEditable(`It comes from the variable ${shown}${where}.`, node);
}
