import type { Conversion } from '../../../model/display-units';
import { asOperation } from '../../../model/units';
import { esqlName } from '../../../query/esql/quote';

/** A converted value gets a column of its own, so that the query's columns keep their meaning. */
export function convertedName(column: string, { unit }: Conversion): string {
  return `${column} (${unit})`;
}

/** The assignment of `EVAL` that makes that column. A decimal keeps the fraction of a division. */
export function conversionText(column: string, conversion: Conversion): string {
  const { operator, operand } = asOperation(conversion.factor);
  const decimal = Number.isInteger(operand) ? operand.toFixed(1) : operand;
  return `${esqlName(convertedName(column, conversion))} = ${esqlName(column)} ${operator} ${decimal}`;
}
