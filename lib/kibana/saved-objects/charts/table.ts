import { asArray, asObject, asString, withoutDefaults } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import { FIRST_LAYER } from '../column-ids';
import { colorMapping, palette } from '../convert/colors';
import { choice, codec, negated, put, read, write, type Setting } from '../convert/settings';
import { compact, objectsIn, valueAt } from '../objects';
import { expandColors, shortenColors } from '../stored/colors';
import { DATA_LAYER, type LensChart } from './chart';

/** Joins the terms of a split column to the id of its metric. */
export const PIVOT = '---';

const COLUMN: readonly Setting[] = [
  ['visible', 'hidden', negated],
  ['width', 'width'],
  ['alignment', 'alignment'],
  ['click_filter', 'oneClickFilter'],
  ['collapse_by', 'collapseFn'],
  ['summary.type', 'summaryRow'],
  ['summary.label', 'summaryLabel'],
  ['apply_color_to', 'colorMode', choice({ value: 'text', background: 'cell', badge: 'cell' })],
  ['color', 'palette', palette],
  ['color', 'colorMapping', colorMapping],
];

const paging = codec(
  (size) => ({ enabled: true, size }),
  (stored) => asObject(stored).size,
);

const TABLE: readonly Setting[] = [
  ['styling.paging', 'paging', paging],
  ['styling.density.mode', 'density', choice({ default: 'normal' })],
  ['styling.density.height.header.type', 'headerRowHeight'],
  ['styling.density.height.header.max_lines', 'headerRowHeightLines'],
  ['styling.density.height.value.type', 'rowHeight'],
  ['styling.density.height.value.lines', 'rowHeightLines'],
];

const OPTIONAL_CELLS = {
  isTransposed: false,
  isMetric: false,
  hidden: false,
  oneClickFilter: false,
  colorMode: 'none',
  summaryRow: 'none',
  collapseFn: '',
};

/** A table's rows have one line unless told otherwise. */
const ONE_LINE = { rowHeight: undefined, rowHeightLines: undefined };

export const table: LensChart = {
  types: ['data_table'],
  visualizationType: 'lnsDatatable',

  write(config, layers) {
    const given = { splits: config.split_metrics_by, rows: config.rows, metrics: config.metrics };
    const ids = layers.add(FIRST_LAYER, config, given);
    const columnsOf = (role: keyof typeof given, marks: JsonObject) =>
      objectsIn(given[role]).map((api, i) => ({
        columnId: ids[role]?.[i],
        ...marks,
        ...write(api, COLUMN),
      }));
    const columns = [
      ...columnsOf('splits', { isTransposed: true }),
      ...columnsOf('rows', {}),
      ...columnsOf('metrics', { isMetric: true }),
    ];
    const sorting = writeSorting(asObject(valueAt(config, 'styling.sort_by')), ids);
    return compact({ layerId: FIRST_LAYER, columns, sorting, ...write(config, TABLE) });
  },

  read(visualization, layers) {
    const { layerId } = visualization;
    const columns = objectsIn(visualization.columns);
    const splits = columns.filter(({ isTransposed }) => isTransposed);
    const metrics = columns.filter(({ isMetric }) => isMetric);
    const rows = columns.filter(({ isTransposed, isMetric }) => !isTransposed && !isMetric);
    const idsOf = (list: JsonObject[]) => list.map(({ columnId }) => asString(columnId));
    const dimensions = (list: JsonObject[]) =>
      list.map((column) =>
        read(column, COLUMN, { ...layers.dimension(layerId, column.columnId, idsOf(metrics)) }),
      );
    const config = compact({
      type: 'data_table',
      ...layers.source(layerId),
      rows: dimensions(rows),
      metrics: dimensions(metrics),
      split_metrics_by: dimensions(splits),
    });
    const sorting = asObject(visualization.sorting);
    put(config, 'styling.sort_by', readSorting(sorting, idsOf(rows), idsOf(metrics)));
    return read(visualization, TABLE, config);
  },

  required: DATA_LAYER,
  optional: { density: 'normal', paging: { enabled: false } },
  shorten: (table, version) => ({
    ...table,
    ...(table.rowHeight === 'custom' && table.rowHeightLines === 1 ? ONE_LINE : {}),
    paging: asObject(table.paging).enabled ? table.paging : undefined,
    sorting: asObject(table.sorting).direction === 'none' ? undefined : table.sorting,
    columns: objectsIn(table.columns).map((column) =>
      withoutDefaults(shortenColors(column, version), OPTIONAL_CELLS),
    ),
  }),
  expand: (table, version) => ({
    ...table,
    columns: objectsIn(table.columns).map((column) => ({
      isTransposed: false,
      isMetric: false,
      ...expandColors(column, version),
    })),
  }),
  upgrade: ({ fitRowToContent, ...table }) => ({
    ...(fitRowToContent ? { rowHeight: 'auto' } : {}),
    ...table,
    ...(table.rowHeight === 'single' ? { rowHeight: 'custom', rowHeightLines: 1 } : {}),
    ...(table.headerRowHeight === 'single'
      ? { headerRowHeight: 'custom', headerRowHeightLines: 1 }
      : {}),
  }),
  newSettings: [['styling.density.mode', '9.1', 'default']],
};

function writeSorting(sort: JsonObject, ids: { rows?: Json; metrics?: Json }): Json | undefined {
  const { column_type: type, index, values, direction } = sort;
  const id = asArray(type === 'row' ? ids.rows : ids.metrics)[Number(index)];
  return id && { columnId: [...asArray(values), id].join(PIVOT), direction };
}

function readSorting({ columnId, direction }: JsonObject, rows: string[], metrics: string[]) {
  const values = asString(columnId).split(PIVOT);
  const id = values.pop()!;
  if (rows.includes(id)) return { column_type: 'row', index: rows.indexOf(id), direction };
  if (!metrics.includes(id)) return undefined;
  const type = values.length > 0 ? 'pivoted_metric' : 'metric';
  return compact({ column_type: type, index: metrics.indexOf(id), values, direction });
}
