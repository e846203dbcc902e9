import { asArray, asObject, type JsonObject } from '../../model/json';
import { unlessEmpty } from '../tree';
import type { Columns } from './columns';
import type { ImportedProps } from './imported-props';
import { portableFormat } from './values';

export function table(chart: JsonObject, columns: Columns): ImportedProps {
  const part = (key: string) => asArray(chart[key]).map(asObject);
  const isNumeric = (dimension: JsonObject) =>
    columns.typeOf(dimension) === 'number' || portableFormat(dimension.format) !== undefined;
  // Of ES|QL, the compiler takes the numbers at the end for metrics.
  const metrics = part('metrics');
  const lastText = metrics.findLastIndex((dimension) => !isNumeric(dimension));
  const roleIf = (isNeeded: boolean, role: string) =>
    isNeeded && !columns.isLens ? role : undefined;
  const dimensions: JsonObject[] = [
    ...part('rows').map((row) => ({ ...row, role: roleIf(isNumeric(row), 'row') })),
    ...part('split_metrics_by').map((split) => ({ ...split, role: 'split' })),
    ...metrics.map((metric, i) => ({ ...metric, role: roleIf(i <= lastText, 'metric') })),
  ];

  const listed = dimensions.map((dimension) => {
    const { label, width, alignment: align } = dimension;
    const format = portableFormat(dimension.format);
    const column = columns.add(
      dimension,
      'label',
      'width',
      'alignment',
      ...(format ? ['format'] : []),
    );
    const own = unlessEmpty({ label, width, align, ...format });
    return own ? { column, ...own } : column;
  });
  const { paging, ...styling } = asObject(chart.styling);
  return {
    props: { type: 'table', columns: listed, pageSize: paging === 10 ? undefined : paging },
    native: { styling: { ...styling, paging: paging ? undefined : false } },
  };
}
