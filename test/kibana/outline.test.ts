import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Panel } from 'dashform';
import { apiFormat } from '../../lib/kibana/api/format';
import { changesBetween } from '../../lib/reconcile/changes';
import { describeWith, SHARED } from '../support/needs';
import { bodyOf, chartsOn, KINDS } from './support';

const { outline } = apiFormat;
const chart = (config) =>
  outline({ panels: [{ id: 'a', type: 'vis', grid: { x: 0, y: 0 }, config }] });
const filtered = (filter) => outline({ filters: [filter] });

/** The path of every value in `json` that holds no others. */
function leavesOf(json, path = []) {
  if (typeof json !== 'object') return [path];
  return Object.entries(json).flatMap(([key, value]) => leavesOf(value, [...path, key]));
}

const onTwoSources = KINDS.filter(({ source }) => source !== 'an index pattern');

test.each(onTwoSources)('a change to any one field of $name on $source shows', ({ props }) => {
  const body = bodyOf((board) => new Panel(board, 'panel', { title: 'Title', ...props }));
  const unnoticed = leavesOf(body).filter((path) => {
    const edited = structuredClone(body);
    const holder = path.slice(0, -1).reduce((parent, key) => parent[key], edited);
    const value = holder[path.at(-1)];
    holder[path.at(-1)] = typeof value === 'boolean' ? !value : value + 1;
    return changesBetween(outline(body), outline(edited), apiFormat).length === 0;
  });
  expect(unnoticed).toEqual([]);
});

test('a changed threshold is one change, by that name', () => {
  const withWarning = (warning) =>
    outline(
      bodyOf(
        (board) => new Panel(board, 'a', { ...chartsOn('ES|QL').metric, thresholds: { warning } }),
      ),
    );
  const changes = changesBetween(withWarning(5), withWarning(8), apiFormat);
  expect(
    new Set(changes.map(({ field, before, after }) => `${field}: ${before} -> ${after}`)),
  ).toEqual(new Set(['threshold: 5 -> 8']));
});

test('a negation counts once, wherever Kibana puts it', () => {
  const condition = { field: 'a', operator: 'exists' };
  const negated = filtered({ type: 'condition', condition, negate: true });
  expect(filtered({ type: 'condition', condition: { ...condition, negate: true } })).toEqual(
    negated,
  );
  expect(
    filtered({ type: 'condition', condition: { ...condition, negate: true }, negate: true }),
  ).toEqual(negated);
  expect(filtered({ type: 'condition', condition: { ...condition, negate: false } })).not.toEqual(
    negated,
  );
});

test.each([
  ['tags in another order', outline({ tags: ['a', 'b'] }), outline({ tags: ['b', 'a'] })],
  [
    'a wrapped query',
    filtered({ dsl: { term: { a: 1 } } }),
    filtered({ dsl: { query: { term: { a: 1 } } } }),
  ],
  [
    "a time range's mode",
    outline({ time_range: { from: 'a', mode: 'absolute' } }),
    outline({ time_range: { from: 'a' } }),
  ],
  [
    'styling and an axis that no series uses',
    chart({
      type: 'xy',
      layers: [{ type: 'bar' }],
      styling: { interpolation: 'smooth' },
      axis: { y2: { scale: 'log' } },
    }),
    chart({ type: 'xy', layers: [{ type: 'bar' }] }),
  ],
])('%s makes no difference', (_, left, right) => expect(left).toEqual(right));

test.each([
  [
    'the order of controls',
    ...[
      ['a', 'b'],
      ['b', 'a'],
    ].map((ids) => outline({ pinned_panels: ids.map((id) => ({ id })) })),
  ],
  [
    'a legend that was removed',
    chart({ type: 'xy', legend: { visibility: 'visible' } }),
    chart({ type: 'xy' }),
  ],
  [
    'the usual palette on a line, whose own is another',
    chart({
      type: 'xy',
      layers: [
        {
          type: 'line',
          breakdown_by: { color: { mode: 'categorical', palette: 'default', mapping: [] } },
        },
      ],
    }),
    chart({ type: 'xy', layers: [{ type: 'line', breakdown_by: {} }] }),
  ],
  [
    'a member that dashform has never heard of',
    chart({ type: 'pie', constructor: {} }),
    chart({ type: 'pie' }),
  ],
  [
    'a second panel with the same id',
    ...[1, 2].map((n) => outline({ panels: Array(n).fill({ id: 'a', type: 'image' }) })),
  ],
])('%s makes a difference', (_, left, right) => expect(left).not.toEqual(right));

describeWith('shared')('what a live Kibana 9.6 was recorded to return', () => {
  test('has the outline of what was sent', () => {
    const file = join(SHARED, 'kibana/api-examples/pairs/recorded-fragments-9.6.json');
    const accepted = JSON.parse(readFileSync(file, 'utf8')).fragments.filter(
      ({ returned }) => returned,
    );
    expect(accepted.length).toBeGreaterThan(5);
    for (const { chart: type, path, sent, returned, note } of accepted) {
      const wrapped = (fragment) => {
        const config = path.split('.').reduceRight((inner, step) => {
          const key = step.replace('[]', '');
          return { [key]: key === step ? inner : [inner] };
        }, fragment);
        if (note?.includes('breakdown_by')) config.layers[0].breakdown_by = { column: 'host' };
        return chart({ type, ...config });
      };
      expect(wrapped(returned)).toEqual(wrapped(sent));
    }
  });
});

test('a DSL filter is wrapped once, and differs from the bare clause that filters nothing', () => {
  const clause = { prefix: { path: '/api' } };
  const bodyWith = (dsl) => bodyOf(() => {}, { kibana: { filters: [{ operator: 'dsl', dsl }] } });
  for (const dsl of [clause, { query: clause }]) {
    expect(bodyWith(dsl).filters[0].dsl).toEqual({ query: clause });
  }
  const released = { ...bodyWith(clause), filters: [{ type: 'dsl', dsl: clause, params: {} }] };
  expect(apiFormat.outline(bodyWith(clause))).not.toEqual(apiFormat.outline(released));
});
