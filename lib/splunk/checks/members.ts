import type { Problem } from '../../model/diagnostic';
import type { JsonObject } from '../../model/json';
import { parseDefinition } from '../read/parse';
import type { Canvas, DataSource, Definition, Item } from '../read/parse';

/** A member of one of the definition's sections, with what was parsed of it. */
export type Member<Parsed = { readonly json: JsonObject }> = Parsed & {
  readonly section: string;
  readonly id: string;
  /** How a message calls it, such as `The input "region"`. */
  readonly name: string;
};

/** A finished definition, with the members of each section listed. */
export interface CheckedDefinition {
  /** The definition itself, also for problems that belong to no member. */
  readonly root: Member<Definition>;
  readonly visualizations: readonly Member<Item>[];
  readonly inputs: readonly Member<Item>[];
  readonly dataSources: readonly Member<DataSource>[];
  readonly layouts: readonly Member<Canvas>[];
  readonly conditions: readonly Member[];
  readonly flag: (member: Member, problem: Problem) => void;
}

export function checkedDefinition(
  json: JsonObject,
  flag: CheckedDefinition['flag'],
): CheckedDefinition {
  const definition = parseDefinition(json);
  const members = <T>(all: ReadonlyMap<string, T>, section: string, noun: string) =>
    [...all].map(([id, parsed]) => ({ ...parsed, section, id, name: `The ${noun} "${id}"` }));
  return {
    root: { ...definition, section: '', id: '', name: 'The dashboard' },
    visualizations: members(definition.visualizations, 'visualizations', 'panel'),
    inputs: members(definition.inputs, 'inputs', 'input'),
    dataSources: members(definition.dataSources, 'dataSources', 'data source'),
    layouts: members(definition.layout.layoutDefinitions, 'layoutDefinitions', 'layout'),
    conditions: members(definition.expressions.conditions, 'conditions', 'condition'),
    flag,
  };
}
