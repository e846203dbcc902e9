import type { TableColumn } from '../../model/charts';
import type { JsonObject } from '../../model/json';
import type { PanelModel } from '../../model/panel';
import { columnsOf, type ColumnType } from '../../query/columns';
import { splunkSource } from '../data-sources';
import { seriesByName } from '../dynamic';
import { TIME } from '../reshape';
import { ARCHETYPES, DEFAULT_PAGE_SIZE } from '../ruler';
import { unlessEmpty } from '../parts';
import type { Studio } from '../studio';
import { formatOnTarget, formatted } from './numbers';
import { literalText, rangesOf, type View } from './view';

const TIME_FORMAT = { time: { format: 'YYYY-MM-DD HH:mm:ss' } };

export function table(panel: PanelModel<'table'>, studio: Studio): View {
  const { theme, sources, dashboard } = studio;
  const known = columnsOf(splunkSource(panel.query));
  const columns: TableColumn[] | undefined =
    panel.columns ?? known?.map(({ name }) => ({ column: name }));
  const fields = columns?.map(({ column }) => ({
    column,
    name: sources.fieldOf(panel.query, column),
  }));
  const data = sources.add(panel.query, panel, fields && { fields });

  const styles = (columns ?? [{ column: TIME }]).map((column, i) => {
    const name = data.nameOf(column.column);
    const type = name === TIME ? 'date' : known?.find((c) => c.name === column.column)?.type;
    // A click hands on a cell as it is written, and a search for 8,080 would find nothing.
    const kind = isClicked(panel, column.column) ? undefined : type;
    const shown = formatOnTarget(column, panel, studio);
    return { name, ...styleOf(shown, name, `column${i + 1}`, kind, studio) };
  });
  const headers = columns?.map(({ column, label }) => literalText(label ?? column));
  const formats = styles.flatMap(({ name, format }) => (format ? [[name, format] as const] : []));
  return {
    type: 'splunk.table',
    data,
    // A click names each cell by its header.
    keys: new Map(columns?.map(({ column }, i) => [column, `row.${headers![i]}.value`])),
    options: {
      backgroundColor: theme.surface,
      count: panel.pageSize ?? DEFAULT_PAGE_SIZE,
      fontSize: ARCHETYPES[dashboard.archetype].font > 16 ? 'large' : undefined,
      headerVisibility: 'fixed',
      headers: headers?.some((header, i) => header !== styles[i]!.name) ? headers : undefined,
      tableFormat: {
        headerBackgroundColor: theme.surface,
        headerColor: theme.muted,
        rowBackgroundColors: '> table | seriesByIndex(0) | pick(stripes)',
        rowColors: '> table | seriesByIndex(0) | pick(textColors)',
      },
      columnFormat: unlessEmpty(Object.fromEntries(formats)),
    },
    context: Object.assign(
      { stripes: [theme.stripe, theme.surface], textColors: [theme.text] },
      ...styles.map(({ context }) => context),
    ) as JsonObject,
  };
}

function isClicked({ drilldowns = [] }: PanelModel, column: string): boolean {
  return drilldowns.some((drilldown) => {
    if (drilldown.action === 'setToken') {
      return drilldown.value === undefined && (drilldown.column ?? column) === column;
    }
    const text = JSON.stringify(drilldown);
    return /\$value[$|]/.test(text) || text.includes(`row.${column}.value`);
  });
}

function styleOf(
  column: TableColumn,
  field: string,
  key: string,
  type: ColumnType | undefined,
  studio: Studio,
) {
  const { width, thresholds, format, unit, precision } = column;
  const series = `table | ${seriesByName(field)}`;
  const isFormatted = type === 'number' || (format ?? unit ?? precision) !== undefined;
  const text =
    type === 'date'
      ? {
          expression: `> ${series} | formatByType(timeFormat)`,
          context: { timeFormat: TIME_FORMAT },
        }
      : isFormatted
        ? formatted(key, `primary | ${seriesByName(field)}`, column)
        : undefined;
  const align = column.align ?? (isFormatted ? 'right' : undefined);
  return {
    format: unlessEmpty({
      data: text?.expression,
      width,
      align: align && `> ${series} | pick(${key}Align)`,
      headerAlign: align,
      rowColors: thresholds && `> ${series} | rangeValue(${key}Thresholds, "${studio.theme.text}")`,
    }),
    context: {
      ...text?.context,
      [`${key}Align`]: align && [align],
      [`${key}Thresholds`]: thresholds && rangesOf(thresholds, studio),
    },
  };
}
