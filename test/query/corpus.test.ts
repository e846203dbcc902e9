import { columnsOf } from '../../lib/query/columns';
import { bindToTimePicker } from '../../lib/query/esql/bind';
import { parseEsql } from '../../lib/query/esql/parse';
import { esqlName } from '../../lib/query/esql/quote';
import { reviewEsql } from '../../lib/query/esql/review';
import { parseKql } from '../../lib/query/kql/parse';
import { printKql } from '../../lib/query/kql/print';
import { scanSpl } from '../../lib/query/spl/scan';
import { runSpl } from '../spl';
import { describeWith } from '../support/needs';
import { corpus, esqlSource, problemOf, search } from './support';

describeWith('shared')("ES|QL that Elastic's parser has judged", () => {
  const UNRELEASED = ['EXPLAIN', 'LEFT JOIN', 'RIGHT JOIN'];
  const valid = () =>
    corpus('esql').filter(
      (row) => row.valid && !row.commands.some((name) => UNRELEASED.includes(name)),
    );
  const namesOf = (text) => columnsOf(esqlSource(text))?.map(({ name }) => name);

  test('no valid query is refused, and each has the commands that Elastic finds', () => {
    expect(valid().filter(({ query }) => problemOf(() => parseEsql(query)))).toEqual([]);
    const misread = valid().filter(({ query, commands }) =>
      parseEsql(query).some(({ name, kind }) => kind === 'unknown' || !commands.includes(name)),
    );
    expect(misread).toEqual([]);
  });

  test('an invalid query is refused with a position, or else has a command that may be new', () => {
    const invalid = corpus('esql').filter((row) => !row.valid);
    const passed = invalid.filter(
      ({ query }) => !/\(line \d+, column \d+\)/.test(problemOf(() => parseEsql(query))?.message),
    );
    expect(passed.length / invalid.length).toBeLessThan(0.02);
    for (const { query } of passed)
      expect(reviewEsql(query).problems).toMatchObject([{ code: 'unknown-command' }]);
  });

  test('every published list of columns is inferred', () => {
    const rows = valid().filter((row) => row.columns);
    expect(rows).toHaveLength(268);
    for (const { query, columns, input } of rows) {
      // Where the columns depend on the index's fields, a ROW of those stands in for it.
      const row = `ROW ${input?.map((name) => `${esqlName(name)} = NULL`)}`;
      const text = input ? row + query.slice(parseEsql(query)[0].end) : query;
      expect({ query, columns: namesOf(text) }).toEqual({ query, columns });
    }
  });

  test('no column that a real chart reads is reported missing', () => {
    const rows = valid().filter((row) => row.referenced);
    expect(rows).toHaveLength(168);
    const lacking = rows.filter(({ query, referenced }) =>
      referenced.some((name) => namesOf(query)?.includes(name) === false),
    );
    expect(lacking).toEqual([]);
  });

  test("queries that ran, or that Elastic's manual prints, have no errors or unknown functions", () => {
    const real = valid().filter(({ kind }) =>
      ['dashboard', 'manual', 'server-test'].includes(kind),
    );
    const problems = real.flatMap(({ query }) => reviewEsql(query).problems);
    expect(problems.filter(({ code }) => !code.endsWith('-habit'))).toEqual([]);
  });

  test('a query that is bound to the time picker parses, keeps its columns and is not bound twice', () => {
    for (const { query } of valid()) {
      const bound = bindToTimePicker(esqlSource(query), '8.16');
      expect(problemOf(() => parseEsql(bound))).toBeUndefined();
      expect(namesOf(bound)).toEqual(namesOf(query));
      expect(bindToTimePicker(esqlSource(bound), '8.16')).toBe(bound);
    }
  });

  test('each query is refused with a position, or becomes balanced SPL with no stray token', () => {
    const sources = new Proxy(
      {},
      { get: () => 'index=main', getOwnPropertyDescriptor: () => ({ configurable: true }) },
    );
    let translated = 0;
    for (const { query } of valid()) {
      const problem = problemOf(() => {
        const { unbalanced, tokens } = scanSpl(search(query, { sources, inputs: [] }));
        expect({ query, unbalanced, tokens }).toEqual({ query, tokens: [] });
        translated++;
      });
      if (problem) expect(problem.message).toMatch(/\(line \d+, column \d+\)/);
    }
    expect(translated).toBeGreaterThan(500);
  });

  test('nine in ten of the published panel queries translate, into SPL that runs', () => {
    const everyIndex = new Proxy(
      {},
      { get: () => 'index=main', getOwnPropertyDescriptor: () => ({ configurable: true }) },
    );
    const panels = valid().filter(({ kind }) => kind === 'dashboard');
    const refused = panels.filter(({ query }) =>
      problemOf(() => {
        const context = /^\s*TS\b|\bmetrics-/.test(query)
          ? { metrics: everyIndex }
          : { sources: everyIndex };
        runSpl(search(query, { ...context, inputs: [] }).replaceAll('$$', '$'), {
          earliest: '-1d',
          latest: 'now',
        });
      }),
    );
    expect(refused.length).toBeLessThan(panels.length / 10);
  });
});

describeWith('shared')("KQL that Kibana's grammar has judged", () => {
  const CONSTANTS = new Map([
    ['true', true],
    ['false', false],
    ['null', null],
  ]);
  const OPERATORS = { '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' };
  const term = (node) => {
    if (!node) return null;
    if (node.kind === 'wildcard') return { wildcard: node.pieces };
    if (node.kind === 'phrase') return { quoted: node.text };
    return CONSTANTS.has(node.text) ? CONSTANTS.get(node.text) : node.text;
  };
  const tree = (node) => {
    if (node.operands) return [node.kind, ...node.operands.map(tree)];
    if (node.kind === 'not') return ['not', tree(node.operand)];
    if (node.kind === 'nested') return ['nested', term(node.path), tree(node.operand)];
    if (node.kind === 'is') return ['is', term(node.field), term(node.value)];
    return ['range', term(node.field), OPERATORS[node.operator], term(node.value)];
  };

  test('every verdict and tree matches', () => {
    const rows = corpus('kql');
    expect(rows).toHaveLength(1053);
    for (const { query, valid, tree: expected } of rows) {
      const found = problemOf(() => parseKql(query)) ? 'refused' : tree(parseKql(query));
      expect({ query, found }).toEqual({ query, found: valid ? expected : 'refused' });
    }
  });

  test('every filter prints as text with the same tree', () => {
    for (const { query } of corpus('kql').filter(({ valid }) => valid)) {
      expect(parseKql(printKql(parseKql(query)))).toEqual(parseKql(query));
    }
  });
});
