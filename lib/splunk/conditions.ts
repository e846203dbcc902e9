import type { ConditionModel } from '../model/condition';
import type { Origin } from '../model/diagnostic';
import type { JsonObject } from '../model/json';
import { idMaker } from './ids';
import type { Part } from './parts';

/** The visibility conditions of one definition, each written once. */
export class Conditions {
  readonly parts: Part[] = [];
  /** Every token that a condition tests. */
  readonly tokens = new Set<string>();
  readonly #ids = new Map<string, string>();
  readonly #newId: (wish: string) => string;

  constructor(taken: readonly string[]) {
    this.#newId = idMaker(taken);
  }

  /** Studio's `visibility` for something that shows while all of `conditions` hold. */
  visibility(conditions: readonly ConditionModel[], origin: Origin): JsonObject {
    const ids = [...new Set(conditions.map((condition) => this.#idOf(condition, origin)))];
    if (ids.length === 0) return {};
    return { showConditions: ids, showWhenConditions: ids.length > 1 ? 'all-true' : undefined };
  }

  #idOf(condition: ConditionModel, origin: Origin): string {
    const value = this.#print(condition);
    let id = this.#ids.get(value);
    if (id === undefined) {
      id = this.#newId(`when_${describe(condition).slice(0, 60)}`);
      this.#ids.set(value, id);
      this.parts.push({ id, origin, json: { name: id, value } });
    }
    return id;
  }

  #print(condition: ConditionModel): string {
    if ('token' in condition) {
      this.tokens.add(condition.token);
      return `$${condition.token}$ ${condition.is} ${literal(condition.value)}`;
    }
    return condition.operands
      .map((operand) => ('token' in operand ? this.#print(operand) : `(${this.#print(operand)})`))
      .join(` ${condition.join} `);
  }
}

/** Studio inserts a token that looks like a number bare, and `5` does not equal `"5"`. */
function literal(value: string): string {
  if (value !== '' && Number.isFinite(Number(value))) return String(Number(value));
  return JSON.stringify(value).replaceAll('$', '\\u0024');
}

function describe(condition: ConditionModel): string {
  if ('join' in condition) return condition.operands.map(describe).join(` ${condition.join} `);
  const { token, is, value } = condition;
  if (value === '') return `${token} ${is === '=' ? 'is empty' : 'is set'}`;
  return `${token} ${is === '=' ? 'is' : 'is not'} ${value}`;
}
