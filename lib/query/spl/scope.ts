import type { InputModel } from '../../model/dashboard';
import type { SplunkTarget } from '../../model/target';
import type { Command, Expression, Field, Span } from '../esql/ast';
import { missingColumn } from '../esql/infer';
import { typeFrom, type ValueType } from '../esql/types';
import { listedColumns } from '../esql/walk';
import { mappingOf, type FieldMapping } from '../field-types';
import { QueryError } from '../syntax-error';
import { FieldNames, TIME } from './field-names';
import { splReference, splTarget } from './quote';
import { atom, call, infix, string, type Term } from './term';

export interface SplContext extends Pick<
  SplunkTarget,
  'sources' | 'metrics' | 'fields' | 'fieldTypes'
> {
  readonly inputs: readonly InputModel[];
}

/** A column's name, and the spot to point at if it cannot be read. */
export type Named = Span & { readonly name: string };

/** Where an ES|QL column lives in the search's results. */
export interface Binding extends FieldMapping {
  readonly field: string;
  /** It is a field of the index, as the base search finds it. */
  readonly indexed?: boolean;
  /** It is a dimension of a metrics index, which `mstats` compares with case. */
  readonly isDimension?: boolean;
  /** It is never null. */
  readonly nonNull?: boolean;
  /** It holds `NULL_GROUP` where the column is null. */
  readonly filled?: boolean;
  /** It is the start of a time bucket, no longer the time of an event. */
  readonly binned?: boolean;
  /** It is an aggregate, such as the time last seen, and no axis. */
  readonly aggregated?: boolean;
}

/** `stats` drops events that lack a key, so they get this one. Kibana labels that group alike. */
export const NULL_GROUP = '(null)';

const OWN_SEARCH =
  "its own search: query: { kibana: query, splunk: SplQuery.parse('…') }, or set only: 'kibana'.";

/**
 * No quoting makes these plain in every command: `*` stays a wildcard, and a backtick starts a
 * macro.
 */
const UNQUOTABLE = /["'`*|[\]\\\p{Cc}]/u;

/** A column inside an expression, null again where it was filled for grouping. */
export function referenceTo({ field, filled }: Binding): Term {
  const reference = atom(splReference(field));
  return filled ? call('nullif', reference, string(NULL_GROUP)) : reference;
}

/** The condition that a column is null, or that it is not. */
export function nullTest(truth: boolean, { field, filled }: Binding): Term {
  const reference = atom(splReference(field));
  if (filled) return infix(reference, truth ? '==' : '!=', string(NULL_GROUP));
  return call(truth ? 'isnull' : 'isnotnull', reference);
}

/** The state of one translation: the commands so far, and the field that holds each column. */
export class Scope {
  readonly commands: string[] = [];
  columns = new Map<string, Binding>();
  /** Whether the rows are still events, which have every field of the index. */
  hasIndexFields = true;
  /** Whether the base search is plain terms, which find events with the newest first. */
  searchesIndex = false;
  /** Whether the search starts with `mstats`, so that the index's fields are dimensions. */
  searchesMetrics = false;
  /** Fields that only the translation needs. */
  readonly temporaries = new Set<string>();
  readonly names: FieldNames;
  /** Whether the rows still hold fields that a `KEEP` has left out. */
  hasDroppedFields = false;
  /** The fields of the index that commands read, and that the search must first prepare. */
  readonly fieldsRead = new Map<string, Binding>();
  readonly #listed: ReadonlySet<string>;
  /** Each level of an expression asks for the types below it. */
  readonly #types = new Map<Expression, ValueType | undefined>();
  #lastEval = -1;

  constructor(
    readonly text: string,
    commands: readonly Command[],
    readonly timeField: string,
    readonly context: SplContext,
  ) {
    this.names = new FieldNames(commands, timeField, context.fields);
    this.#listed = listedColumns(commands);
  }

  refuse({ offset }: Span, cause: string, fix?: string): never {
    const advice = `${fix ? `${fix} Or give` : 'Give'} Splunk ${OWN_SEARCH}`;
    throw new QueryError(this.text, offset, { code: 'untranslatable', cause, fix: advice });
  }

  /** A column that a command is about to read. */
  bindingOf(column: Named): Binding {
    const binding = this.lookUp(column);
    if (
      binding.indexed &&
      (binding.isDimension || binding.isList || binding.type === 'double' || !binding.nonNull)
    ) {
      this.fieldsRead.set(binding.field, binding);
    }
    return binding;
  }

  /** What is known of a column, without reading it. */
  lookUp(column: Named): Binding {
    const { name, offset } = column;
    const known = this.columns.get(name);
    if (known) return known;
    if (!this.hasIndexFields) {
      throw new QueryError(this.text, offset, missingColumn(name, [...this.columns.keys()]));
    }
    const field = this.names.inIndex(name);
    if (field === '' || UNQUOTABLE.test(field)) {
      const fix = 'Map it to another name with Target.splunk({ fields }).';
      this.refuse(column, `SPL cannot name the field ${JSON.stringify(field)}.`, fix);
    }
    return this.#inIndex(name);
  }

  #inIndex(name: string): Binding {
    const field = this.names.inIndex(name);
    if (isTime(field)) return { field, type: 'date', nonNull: true };
    const mapping = mappingOf(name, this.context.fieldTypes);
    if (this.searchesMetrics)
      return { type: mapping.type, field, indexed: true, isDimension: true, filled: true };
    return { ...mapping, field, indexed: true, isList: mapping.isList || this.#listed.has(name) };
  }

  declaredTypeOf(name: string): ValueType | undefined {
    return mappingOf(name, this.context.fieldTypes).type;
  }

  read(column: Named): Term {
    return referenceTo(this.bindingOf(column));
  }

  textOf({ offset, end }: Span): string {
    return this.text.slice(offset, end);
  }

  nameOf({ name, expression }: Field): string {
    return name ?? this.refuse(expression, 'SPL cannot take the name of a column from an input.');
  }

  typeOf(node: Expression): ValueType | undefined {
    if (node.kind === 'column')
      return (this.columns.get(node.name) ?? this.#inIndex(node.name)).type;
    const type = this.#types.has(node)
      ? this.#types.get(node)
      : typeFrom(node, (arg) => this.typeOf(arg));
    this.#types.set(node, type);
    return type;
  }

  newTemporary(hint: string): string {
    const field = this.names.unused(hint);
    this.temporaries.add(field);
    return field;
  }

  /** Leaves only these columns, as `stats` and `table` do. */
  close(columns: Map<string, Binding>): void {
    this.columns = columns;
    this.hasIndexFields = false;
    this.hasDroppedFields = false;
    this.temporaries.clear();
  }

  /** One `eval` takes several assignments, and runs them from left to right. */
  assign(field: string, { text }: Term): void {
    const assignment = `${splTarget(field)}=${text}`;
    const last = this.commands.length - 1;
    if (this.#lastEval === last && last >= 0) this.commands[last] += `, ${assignment}`;
    else this.#lastEval = this.commands.push(`eval ${assignment}`) - 1;
  }
}

function isTime(field: string): boolean {
  return field === TIME || field === '_indextime';
}
