import type { Expression } from '../esql/ast';
import type { Scalar } from '../records';
import type { Table } from './table';
import type { Column } from './values';

/** The value of `?name`, or the field or function that `??name` stands for. */
export type Parameter = Scalar | readonly Scalar[] | null;

/** All that an expression may depend on. */
export interface Scope {
  /** The text of the whole query. */
  readonly text: string;
  readonly now: number;
  readonly parameters: Readonly<Record<string, Parameter>>;
  readonly table: Table;
  /** Supplies the parts that are not computed row by row, such as aggregates. */
  readonly substitute?: (node: Expression) => Column | undefined;
}
