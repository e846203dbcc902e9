import type { Problem } from '../../model/diagnostic';
import { asObject, type JsonObject } from '../../model/json';

/** A member of one of the definition's sections. */
export interface Member {
  readonly section: string;
  readonly id: string;
  /** How a message calls it, such as `The input "region"`. */
  readonly name: string;
  readonly json: JsonObject;
}

/** A finished definition, with the members of each section listed. */
export interface CheckedDefinition {
  readonly definition: JsonObject;
  /** The definition itself, for problems that belong to no member. */
  readonly root: Member;
  readonly visualizations: readonly Member[];
  readonly inputs: readonly Member[];
  readonly dataSources: readonly Member[];
  readonly layouts: readonly Member[];
  readonly conditions: readonly Member[];
  readonly flag: (member: Member, problem: Problem) => void;
}

export function checkedDefinition(
  definition: JsonObject,
  flag: CheckedDefinition['flag'],
): CheckedDefinition {
  const members = (parent: unknown, section: string, noun: string): Member[] =>
    Object.entries(asObject(asObject(parent)[section])).map(([id, json]) => ({
      section,
      id,
      name: `The ${noun} "${id}"`,
      json: asObject(json),
    }));
  return {
    definition,
    root: { section: '', id: '', name: 'The dashboard', json: definition },
    visualizations: members(definition, 'visualizations', 'panel'),
    inputs: members(definition, 'inputs', 'input'),
    dataSources: members(definition, 'dataSources', 'data source'),
    layouts: members(definition.layout, 'layoutDefinitions', 'layout'),
    conditions: members(definition.expressions, 'conditions', 'condition'),
    flag,
  };
}
