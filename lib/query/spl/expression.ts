import { MAX_LENGTH } from '../cursor';
import type { Expression, Node } from '../esql/ast';
import { isPickerBound, isWhole } from '../esql/types';
import { isCall, isOperation } from '../esql/walk';
import { instantIn } from '../instants';
import { arithmetic, isArithmetic } from './arithmetic';
import { pickerBound } from './dates';
import { fullTextFilter, isFullText } from './full-text';
import { FUNCTIONS } from './functions';
import { inputOf, numberToken, token } from './inputs';
import { kqlCondition } from './kql-condition';
import {
  choiceTest,
  comparison,
  guardedChoice,
  isComparison,
  membership,
  patternTest,
  PREDICATES,
  unwrapped,
} from './predicates';
import type { Rule, Operands } from './rule';
import { nullTest, type Binding, type Scope } from './scope';
import { call, FALSE, infix, junction, not, NULL, number, string, TRUE, type Term } from './term';

/**
 * Translates expressions. A condition is asked for as "is true" or "is false", and the question is
 * passed down to each comparison: so nothing depends on what SPL's `NOT` makes of null.
 */
export class Expressions implements Operands {
  readonly #nonNull = new Map<Expression, boolean>();

  constructor(readonly scope: Scope) {}

  value(node: Expression): Term {
    const term = this.unrounded(node);
    // `eval` rounds a result to the significant figures of its operands unless told otherwise.
    return computes(node) && !this.isWhole(node) ? call('exact', term) : term;
  }

  number(node: Expression): Term {
    return node.kind === 'parameter' ? this.operand(node) : this.value(node);
  }

  operand(node: Expression): Term {
    const isInput = node.kind === 'parameter' && !isPickerBound(node);
    return isInput ? numberToken(this.scope, node) : this.unrounded(node);
  }

  time(node: Expression): Term {
    const instant = node.kind === 'string' ? instantIn(node.value) : undefined;
    if (instant !== undefined) return number(instant / 1000);
    if (node.kind === 'null' || this.scope.typeOf(node) === 'date') return this.unrounded(node);
    return this.scope.refuse(
      node,
      'In Splunk only the event time is known to be a time. Other fields are text of any format.',
      'Make it the timeField, or read it with DATE_PARSE("yyyy-MM-dd", field).',
    );
  }

  is(truth: boolean, node: Expression): Term {
    return this.bounded(node, this.condition(truth, node));
  }

  /** Computes an expression into a field. */
  store(field: string, node: Expression): Binding {
    const { scope } = this;
    const value = this.value(node);
    const isList = node.kind === 'column' ? scope.lookUp(node).isList : isCall(node, 'SPLIT');
    const binding = { field, type: scope.typeOf(node), nonNull: this.isNonNull(node), isList };
    scope.assign(field, value);
    return binding;
  }

  /** Adds or replaces a column. */
  define(column: string, node: Expression): void {
    this.scope.columns.set(column, this.store(this.scope.names.computed(column), node));
  }

  /** Whether an expression is never null. */
  isNonNull(node: Expression): boolean {
    if (node.kind === 'column') return this.scope.lookUp(node).nonNull ?? false;
    if (!('args' in node)) return node.kind !== 'null';
    const nonNull = this.#nonNull.get(node) ?? this.yieldsValue(node);
    this.#nonNull.set(node, nonNull);
    return nonNull;
  }

  private yieldsValue(node: Extract<Expression, { args: unknown }>): boolean {
    const { args } = node;
    const nonNull = (arg: Expression) => this.isNonNull(arg);
    if (isCall(node, 'COALESCE')) return args.some(nonNull);
    if (isCall(node, 'CASE')) {
      const results = args.filter((_, i) => i % 2 === 1 || i === args.length - 1);
      return args.length % 2 === 1 && results.every(nonNull);
    }
    return isOperation(node, 'IS NULL') || (!makesNull(node) && args.every(nonNull));
  }

  private unrounded(node: Expression): Term {
    return this.bounded(node, this.translate(node));
  }

  private translate(node: Expression): Term {
    const { scope } = this;
    switch (node.kind) {
      case 'column':
        return scope.read(node);
      case 'string':
        return string(node.value);
      case 'number':
        return number(digitsOf(scope, node));
      case 'boolean':
        return string(String(node.value));
      case 'null':
        return NULL;
      case 'parameter':
        if (isPickerBound(node)) return pickerBound(scope, node);
        return inputOf(scope, node).type === 'number'
          ? numberToken(scope, node)
          : token(scope, node);
      case 'list':
        return call('mvappend', ...node.args.map((item) => this.value(item)));
      case 'operation':
        return isArithmetic(node) ? arithmetic(this, node) : this.asText(node);
      case 'call':
        if (isCondition(node)) return this.asText(node);
        return this.apply(FUNCTIONS[node.name], node);
      default:
        return scope.refuse(node, `A ${node.kind} has no form in SPL here.`);
    }
  }

  /** `eval` cannot store a Boolean. Splunk's fields hold these words for one. */
  private asText(node: Expression): Term {
    const [yes, no] = [string('true'), string('false')];
    if (this.isNonNull(node)) return call('if', this.is(true, node), yes, no);
    return call('case', this.is(true, node), yes, this.is(false, node), no);
  }

  private condition(truth: boolean, node: Expression): Term {
    if (node.kind === 'boolean') return node.value === truth ? TRUE : FALSE;
    if (node.kind === 'null') return FALSE;
    const filter = fullTextFilter(this.scope, node);
    if (filter) return kqlCondition(this, truth, node, filter);
    if (node.kind === 'operation' && !isArithmetic(node)) return this.operation(truth, node);
    if (isCall(node, 'MV_CONTAINS')) return choiceTest(this, truth, node, true);
    if (node.kind === 'call' && isCondition(node)) {
      return this.strictly(truth, node, this.apply(PREDICATES[node.name], node));
    }
    return infix(this.value(node), '==', string(String(truth)));
  }

  private operation(truth: boolean, node: Node<'operation'>): Term {
    const { operator, args } = node;
    const first = args[0]!;
    if (isComparison(operator)) return comparison(this, truth, operator, args);
    switch (operator) {
      case 'NOT':
        return this.is(!truth, first);
      case 'AND':
      case 'OR': {
        const guarded = truth && guardedChoice(node);
        if (guarded) return choiceTest(this, true, guarded, false);
        const operands = args.map((arg) => this.is(truth, arg));
        return junction((operator === 'AND') === truth ? 'AND' : 'OR', operands);
      }
      case 'IS NULL':
        if (first.kind === 'column') return nullTest(truth, this.scope.bindingOf(first));
        return call(truth ? 'isnull' : 'isnotnull', this.unrounded(first));
      case 'IN':
        return membership(this, truth, node);
      case 'LIKE':
      case 'RLIKE':
        return this.strictly(truth, node, patternTest(this, node));
      default:
        return this.scope.refuse(node, `The operator ${operator} has no form in SPL.`);
    }
  }

  /** A test that is null wherever an argument is, given the condition under which it is true. */
  private strictly(truth: boolean, node: Node<'call' | 'operation'>, test: Term): Term {
    if (truth) return test;
    const nullable = node.args
      .map((arg) => unwrapped(arg, 'TO_IP'))
      .filter((arg) => !this.isNonNull(arg));
    return junction('AND', [
      ...nullable.map((arg) => call('isnotnull', this.value(arg))),
      not(test),
    ]);
  }

  private apply(rule: Rule | undefined, node: Node<'call'>): Term {
    const { name, args } = node;
    if (!rule) return this.scope.refuse(node, `${name} has no faithful form in SPL here.`);
    if (args.length < rule.least || args.length > rule.most) {
      this.scope.refuse(node, `${name} with ${args.length} arguments has no form in SPL.`);
    }
    return rule.translate(this, node);
  }

  private isWhole(node: Expression): boolean {
    const type = this.scope.typeOf(node);
    return isWhole(type) || type === 'date';
  }

  /** Some forms repeat an operand, so nesting them multiplies the text. */
  private bounded(node: Expression, term: Term): Term {
    if (term.text.length <= 10 * MAX_LENGTH) return term;
    return this.scope.refuse(
      node,
      'This expression grows too long in SPL.',
      'Compute it in several EVAL steps.',
    );
  }
}

/** Whether `eval` works a node's digits out, rather than passing a value on. */
function computes(node: Expression): boolean {
  if (node.kind === 'operation') return isArithmetic(node);
  return node.kind === 'call' && ['SQRT', 'POW', 'EXP', 'LOG', 'LOG10'].includes(node.name);
}

/** Whether a node may be null although none of its arguments is. In doubt, it may. */
function makesNull(node: Expression): boolean {
  if (node.kind !== 'call') return isOperation(node, '/') || isOperation(node, '%');
  return !['BUCKET', 'TBUCKET', 'DATE_TRUNC', 'DATE_EXTRACT', 'DATE_FORMAT'].includes(node.name);
}

/** A long keeps the digits that a JavaScript number would lose. */
function digitsOf(scope: Scope, node: Node<'number'>): string {
  const { value, whole } = node;
  if (!whole || Number.isSafeInteger(value)) return String(value);
  return (value < 0 ? '-' : '') + /\d+$/.exec(scope.textOf(node));
}

function isCondition(node: Node<'call'>): boolean {
  return isFullText(node) || node.name === 'MV_CONTAINS' || node.name in PREDICATES;
}
