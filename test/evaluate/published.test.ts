import { Dataset, evaluateEsql } from '../../lib/query/evaluate';
import { corpus, problemOf } from '../query/support';
import { describeWith } from '../support/needs';

const NO_RECORDS = new Dataset([]);

/** A value as the manual prints it, but for quotes, blanks and the last digits of a number. */
function printed(value) {
  if (Array.isArray(value)) return `[${value.map(printed).join(',')}]`;
  return String(typeof value === 'number' ? Number(value.toPrecision(15)) : value)
    .replace(/[“”’"']/g, '')
    .replace(/\s+/g, ' ');
}

function published(text, type) {
  const read = (item) =>
    printed(['integer', 'long', 'double'].includes(type) && item !== 'null' ? Number(item) : item);
  const list = /^\[(.*)\]$/.exec(text)?.[1];
  return list ? `[${list.split(/, ?/).map(read).join(',')}]` : read(text);
}

describeWith('shared')("the results in Elastic's manual", () => {
  /** This example doubles its backslashes, so that its pattern cannot match. */
  const isSlip = ({ query }) => query.includes(String.raw`"\\\\s+"`);
  const refusalOf = ({ query }) => problemOf(() => evaluateEsql(query, NO_RECORDS));

  test('each one that is evaluated has the published columns, types and rows', () => {
    const examples = corpus('esql-results').filter((row) => !isSlip(row) && !refusalOf(row));
    expect(examples).toHaveLength(68);
    for (const { query, columns, types, rows } of examples) {
      const result = evaluateEsql(query, NO_RECORDS);
      expect({
        query,
        columns: result.columns,
        rows: result.rows.map((row) => row.map(printed)).sort(),
      }).toEqual({
        query,
        columns: columns.map((name, i) => ({ name, type: types[i].replace(/^s$/, 'keyword') })),
        rows: rows.map((row) => row.map((text, i) => published(text, types[i]))).sort(),
      });
    }
  });

  test('the others are refused by name', () => {
    const refusals = corpus('esql-results').flatMap((row) => refusalOf(row) ?? []);
    expect(refusals.map(({ message }) => /^The \w+ (\w+) cannot be/.exec(message)?.[1])).toEqual([
      'TO_UNSIGNED_LONG',
      'IP_PREFIX',
      'CHANGE_POINT',
      'TO_VERSION',
    ]);
  });
});
