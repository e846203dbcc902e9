import type { TableColumn } from '../../../model/charts';
import { plural } from '../../../model/errors';
import type { JsonObject } from '../../../model/json';
import type { PanelModel } from '../../../model/panel';
import { columnsOf } from '../../../query/columns';
import { parseEsql } from '../../../query/esql/parse';
import { colorByValue } from '../colors';
import { SHOWN } from '../defaults';
import { unsupported } from '../scope';
import type { Chart } from './chart';
import { formatOf } from './formats';
import type { ChartKind } from './kind';
import { bucketRole, BY_NAME, BY_VALUE, metricRole } from './roles';

type Part = 'row' | 'metric' | 'split';

const MOST_ROWS = 50;
const PAGE_SIZES = [10, 20, 30, 50, 100];

const CELL = ['role', 'apply_color_to', 'visible', 'width', 'alignment'];
const COLORS = ['auto', ...BY_VALUE, ...BY_NAME];
const ROLES = {
  row: bucketRole("a table's rows", [...CELL, 'click_filter', 'collapse_by'], COLORS),
  metric: metricRole("a table's metric", [...CELL, 'summary'], COLORS),
  split: bucketRole('a column that splits metrics', ['role']),
};

export const table: ChartKind<'table'> = {
  type: 'data_table',
  compile,
  allows: () => ({ styling: ['density', 'paging', 'sort_by', 'row_numbers'] }),
  defaults: { styling: { density: { mode: 'default' } } },
  dimensionDefaults: {
    metrics: { ...SHOWN, alignment: 'right' },
    rows: { ...SHOWN, alignment: 'left', click_filter: false },
  },
};

function compile(panel: PanelModel<'table'>, chart: Chart): JsonObject {
  const columns = panel.columns ?? columnsOf(chart.source)?.map(({ name }) => ({ column: name }));
  if (!columns?.length) {
    // A syntax error is the likelier cause, and is reported once however often it is met.
    if (chart.source.language === 'esql') parseEsql(chart.source.text);
    throw unsupported(
      "Kibana's table needs its columns by name, and this query's are not known offline.",
      'Give "columns", end the query with KEEP, or list documents with type: \'discover\'.',
    );
  }
  const parts = partsOf(columns, chart);
  const dimensions = (part: Part) => {
    const own = columns.filter((_, i) => parts[i] === part);
    return own.length > 0 ? own.map((column) => dimensionOf(column, part, chart)) : undefined;
  };
  checkParts(parts, panel, chart);
  return {
    ...chart.data(),
    rows: dimensions('row'),
    split_metrics_by: dimensions('split'),
    metrics: dimensions('metric'),
    styling: { paging: pagingOf(panel, chart) },
  };
}

function checkParts(parts: readonly Part[], panel: PanelModel<'table'>, chart: Chart): void {
  const count = (part: Part) => parts.filter((own) => own === part).length;
  if (chart.isLens && !parts.includes('metric')) {
    throw unsupported(
      'A table over a LensQuery needs a metric.',
      "Add one, such as 'count()', or list documents with type: 'discover'.",
    );
  }
  if (parts.includes('metric') && parts.lastIndexOf('row') > parts.indexOf('metric')) {
    chart.scope.degrade(
      "Kibana puts a table's groups before its metrics.",
      'List "columns" in that order.',
    );
  }
  if (count('row') > MOST_ROWS) {
    const message = `The table has ${count('row')} columns before its numbers, and Kibana takes ${MOST_ROWS}.`;
    chart.scope.report({ code: 'limit-exceeded', message, fix: 'List fewer in "columns".' });
  }
  const sort = panel.kibana?.styling?.sort_by;
  const sorted = sort?.column_type === 'row' ? 'row' : 'metric';
  if (sort && sort.index >= count(sorted)) {
    chart.scope.report({
      code: 'invalid-prop',
      message: `"kibana.styling.sort_by" has the index ${sort.index}, but the table has ${plural(count(sorted), `${sorted} column`)}.`,
      fix: 'Count from 0, and rows apart from metrics.',
    });
  }
}

/** Kibana shows rows before metrics, so of ES|QL only the numbers at the end can be metrics. */
function partsOf(columns: readonly TableColumn[], chart: Chart): Part[] {
  const { source } = chart;
  const lastText = columns.findLastIndex((column) => !isNumeric(column, chart));
  return columns.map(({ column }, i) => {
    const { role } = chart.styleOf(column);
    if (role === 'reference') {
      throw unsupported('A table has no reference lines.', `Give "${column}" another role.`);
    }
    const isMetric =
      source.language === 'lens' ? Object.hasOwn(source.metrics, column) : i > lastText;
    return role ?? (isMetric ? 'metric' : 'row');
  });
}

function isNumeric({ column, format, unit, precision, thresholds }: TableColumn, chart: Chart) {
  return (
    chart.typeOf(column) === 'number' || (format ?? unit ?? precision ?? thresholds) !== undefined
  );
}

function dimensionOf(column: TableColumn, part: Part, chart: Chart): JsonObject {
  const { label, width, align, thresholds } = column;
  const format = formatOf(column, chart.scope);
  const isLensGroup = chart.isLens && part !== 'metric';
  const takesFormat = !isLensGroup || chart.typeOf(column.column) !== 'date';
  if ((thresholds && isLensGroup) || (format && !takesFormat)) {
    throw unsupported(
      `"${column.column}" is a group, which Lens does not treat as a number.`,
      'Remove its thresholds and format.',
    );
  }
  if (part === 'split') return chart.dimension(column.column, ROLES.split, { label, format });
  const isInferredRow = part === 'row' && !chart.isLens && !chart.styleOf(column.column).role;
  const isNumberRow = isInferredRow && isNumeric(column, chart);
  return chart.dimension(column.column, ROLES[part], {
    label,
    format,
    width,
    alignment: align ?? (isNumberRow ? 'right' : undefined),
    color: colorByValue(thresholds),
    apply_color_to: thresholds && 'background',
  });
}

function pagingOf({ pageSize = 10 }: PanelModel<'table'>, { scope }: Chart): number {
  const paging = PAGE_SIZES.find((size) => size >= pageSize) ?? 100;
  if (paging !== pageSize) {
    scope.degrade(
      `Kibana has no pages of ${pageSize} rows, and shows ${paging}.`,
      `Use one of: ${PAGE_SIZES.join(', ')}.`,
    );
  }
  return paging;
}
