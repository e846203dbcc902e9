import { childrenOf, textOf, type XmlNode } from '../../read/xml';
import type { Conversion } from '../conversion';
import { allOf, apply, classicToken, isSame, isSet, joined, literal } from '../eval/expression';
import { mapTokens, NULL, TRUE, Unconvertible, type Expression } from '../eval/expression';
import { toJsonata } from '../eval/jsonata';
import { parseEval, parseTemplate } from '../eval/parse';
import type { Assignment, Trigger } from './assignments';

/** What a `<change>`, `<done>`, `<drilldown>` or `<init>` can read, and when it has run. */
export interface Scope {
  readonly trigger: Trigger;
  readonly hasRun: Expression;
  /** A token that only this event has, such as `value`. Throws `Unconvertible` if Studio lacks it. */
  readonly tokenOf: (name: string) => Expression | undefined;
  /** The values of an input's fixed choices, by their labels. */
  readonly choices?: ReadonlyMap<string, string>;
}

/** The actions of one `<condition>`, or those of a handler that has none. */
export interface Branch {
  readonly node: XmlNode;
  /** Undefined if it could not be converted. */
  readonly test: Expression | undefined;
  /** As in `Assignment`. */
  readonly appliesTo?: true | string;
}

/** Of one expression in JSONata. */
const MOST_LENGTH = 20_000;

const ACTIONS = ['set', 'unset', 'eval'];

/** The assignments of a handler. Of two that apply, the later one wins. */
export function assignmentsOf(
  handler: XmlNode,
  scope: Scope,
  conversion: Conversion,
): Assignment[] {
  const { notes, names } = conversion;
  const isClick = scope.trigger.kind === 'click';
  const conditions = branchesOf(handler, scope, conversion);
  const tokensIn = ({ node }: Branch) => actionsIn(node).map((action) => tokenOf(action));
  const tokenOf = ({ attributes }: XmlNode) => names.of(attributes.token ?? '');

  const ofBranch = (branch: Branch, earlier: readonly Branch[]): Assignment[] => {
    const extra = isClick ? ['link'] : [];
    const tests = ['value', 'label', 'match', 'field', 'series', 'target'];
    notes.addOthers(branch.node, [...ACTIONS, 'condition', ...extra], tests);
    const own = tokensIn(branch);
    const values = new Map<string, Expression>();
    // Setting both `x` and `form.x` is a classic idiom, and the second gives the first.
    const actions = actionsIn(branch.node).filter((one) => !own.includes(`form.${tokenOf(one)}`));
    return actions.map((node) => {
      const token = tokenOf(node);
      const value = convert(node, () => valueOf(node), scope, conversion, values);
      // A click is over before Studio computes anything, so it must not read what it has just set.
      if (value && isClick) values.set(token, value);

      // The first condition that holds is the only one that runs.
      const rivals = earlier.filter((b) => !tokensIn(b).includes(token) && !excludes(b, branch));
      const isKnown = [...earlier, branch].every(({ test }) => test);
      const when = isKnown
        ? allOf(scope.hasRun, ...rivals.map(({ test }) => apply('not', test!)), branch.test!)
        : NULL;
      if (!isKnown) notes.add(node, 'A token under such a condition is not set', `$${token}$`);
      const isKept = branch.node !== handler && isKeptBySome(conditions, token, tokensIn);
      if (isKnown && isKept && !branch.appliesTo && value && !isSame(value, NULL)) {
        notes.add(
          node,
          'A token is set only while its condition holds, where it used to stay set',
          `$${token}$`,
        );
      }
      const { trigger } = scope;
      const { appliesTo } = branch;
      return { token, node, trigger, value: isKnown ? value : undefined, when, appliesTo };
    });
  };
  return [
    ...ofBranch({ node: handler, test: TRUE, appliesTo: true }, []),
    ...conditions
      .map((branch, i) => ofBranch(branch, conditions.slice(0, i)))
      .reverse()
      .flat(),
  ];
}

/** The `<condition>` elements of a handler, up to the first that always holds. */
export function branchesOf(handler: XmlNode, scope: Scope, conversion: Conversion): Branch[] {
  const branches: Branch[] = [];
  for (const node of childrenOf(handler, 'condition')) {
    const given = convert(node, () => testOf(node, scope), scope, conversion);
    // Views ask this before they compute with a time range, which Studio always has.
    const asksForRange = conversion.names.pickers.some((token) =>
      ['earliest', 'latest'].some((edge) => isSame(given, isSet(classicToken(`${token}.${edge}`)))),
    );
    const test = asksForRange ? TRUE : given;
    const isAlways = isSame(test, TRUE);
    // Studio can limit a handler to some columns, but not to all others.
    const isFirst = branches.length === 0 || undefined;
    const column = branches.every(({ appliesTo }) => appliesTo) ? columnOf(node) : undefined;
    branches.push({ node, test, appliesTo: isAlways ? isFirst : column });
    if (isAlways) break;
  }
  return branches;
}

function actionsIn(node: XmlNode): XmlNode[] {
  return childrenOf(node).filter(
    ({ name, attributes }) => ACTIONS.includes(name) && attributes.token,
  );
}

function valueOf(action: XmlNode): Expression {
  if (action.name === 'unset') return NULL;
  if (action.name === 'eval') return parseEval(textOf(action));
  const { prefix = '', suffix = '' } = action.attributes;
  return joined(literal(prefix), parseTemplate(textOf(action).trim()), literal(suffix));
}

function testOf({ attributes }: XmlNode, { choices }: Scope): Expression {
  const chosen = choices?.get(attributes.label ?? '');
  const { match, value = chosen, field = attributes.series } = attributes;
  const label = chosen === undefined ? attributes.label : undefined;
  if (match !== undefined) return parseEval(match);
  const wanted = Object.entries({ value, label, 'click.name2': field });
  return allOf(
    ...wanted
      .filter(([, text]) => text !== undefined && text !== '*')
      .map(([name, text]) => apply('=', classicToken(name), literal(text!))),
  );
}

/** The column, if the condition only asks which one was clicked. */
function columnOf({ attributes: { field, series, match } }: XmlNode): string | undefined {
  if (match === undefined) return field ?? series;
  return /^\s*[$']click\.name2[$']\s*==?\s*"([^"\\$]*)"\s*$/.exec(match)?.[1];
}

/** Whether two conditions compare the same thing with different values. */
function excludes({ test: left }: Branch, { test: right }: Branch): boolean {
  if (left?.kind !== 'apply' || right?.kind !== 'apply') return false;
  const isEquality = [left, right].every(
    ({ name, args }) => name === '=' && args[1]?.kind === 'literal',
  );
  return isEquality && isSame(left.args[0], right.args[0]) && !isSame(left.args[1], right.args[1]);
}

/** Whether some event leaves the token as it was, which an expression cannot do. */
function isKeptBySome(
  branches: readonly Branch[],
  token: string,
  tokensIn: (branch: Branch) => string[],
): boolean {
  // One condition for each choice of an input leaves no event out.
  const coversAll = branches.length > 1 || isSame(branches[0]?.test, TRUE);
  return !coversAll || branches.some((branch) => !tokensIn(branch).includes(token));
}

/** Reads an expression in its scope. Undefined, with a note, if Studio cannot compute it. */
function convert(
  node: XmlNode,
  parse: () => Expression,
  scope: Scope,
  { notes, names }: Conversion,
  values: ReadonlyMap<string, Expression> = new Map(),
): Expression | undefined {
  try {
    const expression = mapTokens(parse(), ({ name }) => {
      const token = names.of(name);
      return scope.tokenOf(name) ?? values.get(token) ?? classicToken(token);
    });
    toJsonata(expression, 'any', () => '', MOST_LENGTH);
    const text = node.name === 'condition' ? node.attributes.match : textOf(node);
    if (
      /\b(strftime|strptime)\s*\(|job\.(earliest|latest)Time|relative_time\s*\([^"]*"[^"]*@/i.test(
        text ?? '',
      )
    ) {
      notes.add(node, "A date is computed in UTC, and not in the reader's time zone.");
    }
    return expression;
  } catch (error) {
    if (!(error instanceof Unconvertible)) throw error;
    const what = node.name === 'condition' ? 'A condition' : 'The value of a token';
    notes.add(node, `${what} needs what Studio cannot compute`, error.message);
    return undefined;
  }
}
