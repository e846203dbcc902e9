import type { Binding } from '../model/bindings';
import type { Problem } from '../model/diagnostic';
import type { PanelModel } from '../model/panel';
import type { Source } from '../model/query';
import { columnType } from './columns';
import { inferSchema } from './esql/infer';
import { tryParseEsql } from './esql/parse';
import { Schema } from './esql/schema';
import { timeFieldOf } from './esql/time';
import { namesIn } from './esql/walk';
import { mappingOf, type FieldTypes } from './field-types';

/** The props whose columns a panel draws as lengths, areas or colours. */
function measuredProps({ type }: PanelModel): string[] {
  if (type === 'line' || type === 'area' || type === 'bar') return ['y', 'y2'];
  return type === 'metric' ? [] : ['value'];
}

/** A warning for each column of text that a panel takes for numbers. */
export function textDrawnAsNumber(
  panel: PanelModel,
  source: Source,
  reads: Binding['reads'],
  fieldTypes?: FieldTypes,
): Problem[] {
  const measured = reads.filter(
    ({ prop, column }) =>
      measuredProps(panel).includes(prop) && columnType(source, column) !== 'number',
  );
  if (measured.length === 0) return [];
  const typeOf = typesOf(source, fieldTypes);
  return measured
    .filter(({ column }) => typeOf(column) === 'string' || typeOf(column) === 'boolean')
    .map(({ prop, column }) => ({
      code: 'not-a-number',
      severity: 'warning',
      message: `"${prop}" reads the column "${column}", which holds ${typeOf(column) === 'string' ? 'text' : 'Booleans'}, and a ${panel.type} chart draws only numbers.`,
      fix: 'Name a column of numbers, or convert this one with TO_DOUBLE.',
    }));
}

/** The types of a source's columns, also of those that are fields of a known type. */
function typesOf(source: Source, fieldTypes?: FieldTypes): (column: string) => string | undefined {
  if (source.language !== 'esql') return (column) => columnType(source, column);
  const commands = tryParseEsql(source.text) ?? [];
  const index = new Schema();
  for (const name of commands.flatMap(namesIn))
    index.append(name, mappingOf(name, fieldTypes).type);
  return inferSchema(commands, timeFieldOf(source), undefined, index).typeOf;
}
