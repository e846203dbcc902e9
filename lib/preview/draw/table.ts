import type { TableColumn } from '../../model/charts';
import { css, html, type Html } from '../html';
import { cellsOf, numberIn, typeIn } from '../../query/rows';
import { clockTime, statusColor, written, type ChartContext, type Chart } from './canvas';

const ROW_HEIGHT = 32;

export function drawTable(
  chart: Chart<'table'>,
  { rows, theme, height, figure }: ChartContext,
): Html {
  const listed: readonly TableColumn[] =
    chart.columns ?? rows.columns.map(({ name }) => ({ column: name }));
  const fitting = Math.max(1, Math.floor(height / ROW_HEIGHT) - 1);
  const pageSize = chart.pageSize ?? figure?.pageSize ?? fitting;
  const isPaged = rows.rows.length > Math.min(pageSize, fitting);
  const count = Math.min(rows.rows.length, pageSize, Math.max(1, fitting - Number(isPaged)));
  const columns = listed.map((column) => {
    const type = typeIn(rows, column.column);
    const align = column.align ?? (type === 'number' ? 'right' : 'left');
    const cells = cellsOf(rows, column.column)
      .slice(0, count)
      .map((cell) => {
        const value = type === 'number' ? numberIn(cell) : null;
        const color = statusColor(value, column.thresholds, theme);
        const text =
          value !== null
            ? written(value, column)
            : type === 'date' && cell
              ? clockTime(cell)
              : String(cell ?? '');
        return html`<td class="${align}" style="${css({ color })}">${text}</td>`;
      });
    const head = html`<th class="${align}" style="${css({ width: column.width })}">
      ${column.label ?? column.column}
    </th>`;
    return { head, cells };
  });
  const body = Array.from(
    { length: count },
    (_, i) =>
      html`<tr>
        ${columns.map(({ cells }) => cells[i])}
      </tr>`,
  );
  return html`<table class="rows">
      <tr>
        ${columns.map(({ head }) => head)}
      </tr>
      ${body}
    </table>
    ${isPaged && html`<small class="pager">1–${count} of ${rows.rows.length}</small>`}`;
}
