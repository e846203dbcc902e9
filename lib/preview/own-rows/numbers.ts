import type { Cell } from '../../query/rows';
import { cellError, type Column } from './table';

/** What the products and spreadsheets write where there is no value. */
const BLANK = /^(|-|–|—|#?n\/a|na|nan|null|none|\((null|empty|blank)\))$/i;

const WITH_POINT =
  /^[-+]?(\d*|[1-9]\d{0,2}([,' ]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d+)?(e[-+]?\d+)?$/i;
const WITH_COMMA = /^[-+]?(\d*|[1-9]\d{0,2}([.' ]\d{3})+)(,\d+)?(e[-+]?\d+)?$/i;

export function isBlank(cell: Cell): boolean {
  return cell === null || BLANK.test(String(cell));
}

/**
 * A column of CSV as numbers. One decimal mark must fit all its cells. If the column `isShare`,
 * `25%` is 0.25; otherwise it is 25.
 */
export function readNumbers(column: Column, isShare: boolean): Cell[] {
  const [points, commas] = (['.', ','] as const).map((mark) =>
    column.cells.map((cell) => (isBlank(cell) ? null : numberOf(String(cell), mark, isShare))),
  ) as [Cell[], Cell[]];
  const unread = points.findIndex((value, i) => Number.isNaN(value) && Number.isNaN(commas[i]));
  if (unread >= 0) {
    throw cellError(
      column,
      unread,
      'is not a number. Export raw values, without units or currencies.',
    );
  }
  if (commas.some(Number.isNaN)) {
    const odd = points.findIndex(Number.isNaN);
    if (odd < 0) return points;
    throw cellError(column, odd, 'has a decimal comma, and other cells have a point. Use one.');
  }
  if (points.some(Number.isNaN)) return commas;

  // Kibana writes 1,234 between commas, and semicolons come with the decimal comma.
  const delimiter = column.csv?.delimiter;
  const doubtful = column.cells.findIndex(
    (cell, i) =>
      points[i] !== commas[i] &&
      delimiter !== ',' &&
      (delimiter === ';' || String(cell).includes(',')),
  );
  if (doubtful < 0) return points;
  const readings = `may be ${points[doubtful]} or ${commas[doubtful]}`;
  throw cellError(
    column,
    doubtful,
    `${readings}. Save the file with commas between cells, and decimal points.`,
  );
}

/** NaN if the text is no number with this decimal mark. */
function numberOf(cell: string, mark: '.' | ',', isShare: boolean): number {
  // Kibana puts an apostrophe before a minus, so that a spreadsheet sees no formula.
  const plain = cell.replace(/^'/, '').replace(/\s/g, ' ').replace('−', '-').replaceAll('’', "'");
  const [, digits = '', percent] = /^(.*?) ?(%)?$/.exec(plain) ?? [];
  if (!/\d/.test(digits) || !(mark === '.' ? WITH_POINT : WITH_COMMA).test(digits)) return NaN;
  const value = Number(digits.replace(mark === '.' ? /[,' ]/g : /[.' ]/g, '').replace(',', '.'));
  return percent && isShare ? Number((value / 100).toPrecision(15)) : value;
}
