import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Drilldown, Input, Panel, SplQuery, Tab, Target } from 'dashform';
import { parseEnvelope } from '../../lib/splunk/envelope';
import { withFlatLayout } from '../../lib/splunk/flat';
import { outlineView } from '../../lib/splunk/outline';
import { asTabs } from '../../lib/splunk/outline-layout';
import { contentFor } from '../support/compile';
import { describeWith, SHARED } from '../support/needs';
import { at, definitionOf, problemsOf } from './studio';

const OLD = { version: '9.2' };
const query = SplQuery.parse('index=web | stats count');
const metric = (scope, id, props = {}) =>
  new Panel(scope, id, { type: 'metric', query, value: 'count', ...props });
const placesOf = ({ layout }) =>
  Object.fromEntries(layout.structure.map(({ item, position }) => [item, position]));
const warnings = (...messages) =>
  messages.map((message) => ({
    code: 'degraded',
    severity: 'warning',
    message: expect.stringContaining(message),
  }));

describe.each(['9.2', '9.3.4'])('a dashboard for Splunk %s', (version) => {
  const build = (board) => metric(board, 'hits');
  const props = { splunk: { submitButton: true } };

  test('has a flat layout, and no diagnostic', () => {
    expect(problemsOf(build, props, { version })).toEqual([]);
    expect(definitionOf(build, props, { version }).layout).toEqual({
      type: 'absolute',
      options: expect.objectContaining({ width: 1920, submitButton: true }),
      structure: [expect.objectContaining({ item: 'hits' })],
      globalInputs: ['input_global_time'],
    });
  });

  test('is the same dashboard after an upgraded server has saved it with a tab', () => {
    const [flat, tabbed] = [version, '9.4'].map((version) =>
      contentFor(Target.splunk({ version }), build, props),
    );
    expect(outlineView(flat)).toEqual(outlineView(tabbed));
  });
});

describe('without tabs', () => {
  const twoTabs =
    (first = {}, second = {}) =>
    (board) => {
      metric(new Tab(board, 'one', { title: 'First *', splunk: first }), 'a');
      metric(new Tab(board, 'two', { title: 'Second', splunk: second }), 'b');
    };

  test.each([
    ['absolute', 'absolute', 'absolute'],
    ['grid', 'grid', 'grid'],
    ['grid', 'absolute', 'absolute'],
  ])('a %s tab and a %s tab follow each other under headings', (first, second, type) => {
    const build = twoTabs({ layout: first }, { layout: second });
    expect(problemsOf(build, {}, OLD)).toMatchObject(warnings('Splunk 9.2 has no tabs'));
    const definition = definitionOf(build, {}, OLD);
    expect(definition.layout.type).toBe(type);
    expect(definition.visualizations.heading_one.options.markdown).toBe('## First \\*');
    const places = placesOf(definition);
    expect(Object.keys(places)).toEqual(['heading_one', 'a', 'heading_two', 'b']);
    Object.values(places).reduce((above, place) => {
      expect(place.y - (above.y + above.h)).toBeGreaterThanOrEqual(0);
      expect(place.y - (above.y + above.h)).toBeLessThanOrEqual(type === 'grid' ? 0 : 20);
      return place;
    });
  });

  test('exactly placed panels, inputs and lines move down together', () => {
    const definition = definitionOf(
      (board) => {
        metric(new Tab(board, 'one', { title: 'One' }), 'a', { splunk: at(0, 0, 100, 100) });
        const tab = new Tab(board, 'two', { title: 'Two' });
        metric(tab, 'b', { splunk: at(0, 100, 100, 100) });
        new Input(tab, 'who', { type: 'text', splunk: at(0, 0, 200, 80) });
        const ends = { from: { panel: 'b', port: 'e' }, to: { x: 500, y: 900 } };
        new Panel(tab, 'wire', { type: 'abslayout.line', ...ends });
      },
      {},
      OLD,
    );
    const { b, input_who: input, wire } = placesOf(definition);
    expect(input.y).toBeGreaterThan(100);
    expect(b.y).toBe(input.y + 100);
    expect(wire).toEqual({ from: { item: 'b', port: 'e' }, to: { x: 500, y: input.y + 900 } });
    expect(definition.layout.options.height).toBeGreaterThan(wire.to.y);
  });

  test('what depends on a condition is always shown, and a click cannot switch tabs', () => {
    const build = (board) => {
      const visibleWhen = new Input(board, 'who', { type: 'text' }).token.isSet();
      const tab = new Tab(board, 'only', { title: 'Only', visibleWhen });
      metric(tab, 'a', { visibleWhen, drilldowns: [Drilldown.toTab(tab)] });
    };
    expect(
      problemsOf(build, {}, OLD)
        .map(({ message }) => message)
        .sort(),
    ).toEqual([
      'Splunk 9.2 has no conditions, so this is always shown.',
      'Splunk 9.2 has no conditions, so this is always shown.',
      'Splunk 9.2 has no tabs, so the drilldown to one is left out.',
    ]);
    expect(JSON.stringify(definitionOf(build, {}, OLD))).not.toMatch(/condition|switchToTab/i);
  });

  test('hideWhenEmpty is written at the root of the panel', () => {
    const build = (board) => metric(board, 'a', { hideWhenEmpty: true });
    expect(problemsOf(build, {}, OLD)).toEqual([]);
    const { a } = definitionOf(build, {}, OLD).visualizations;
    expect([a.hideWhenNoData, a.containerOptions]).toEqual([true, undefined]);
  });

  test('an arc that does not start at zero is warned about', () => {
    const arc = (min) => (board) => metric(board, 'a', { type: 'gauge', shape: 'arc', min });
    expect(problemsOf(arc(0), {}, OLD)).toEqual([]);
    expect(problemsOf(arc(50), {}, OLD)).toMatchObject(warnings('"minValue"'));
  });

  test.each([
    { type: 'metric', value: 'count', format: 'duration', unit: 'ms' },
    { type: 'table', columns: [{ column: 'count', format: 'duration', unit: 'ms' }] },
  ])('a duration keeps its own unit, as Studio cannot divide: %j', (props) => {
    const build = (board) => new Panel(board, 'a', { query, ...props });
    expect(problemsOf(build, {}, OLD)).toMatchObject(warnings('shows plain ms'));
    const context = JSON.stringify(definitionOf(build, {}, OLD).visualizations.a.context);
    expect(context).toContain('"postfix":" ms"');
    expect(context).not.toContain('divideBy');
  });

  test('a table in Markdown is warned about, and a rule is not', () => {
    const note = (text) => (board) => new Panel(board, 'a', { type: 'markdown', text });
    expect(problemsOf(note('a | b\n\n---'), {}, OLD)).toEqual([]);
    expect(problemsOf(note('a | b\n--|--'), {}, OLD)).toMatchObject(warnings('as plain text'));
  });

  test('an override means what it does on later releases', () => {
    const layout = { layoutDefinitions: { layout_1: { options: { display: 'actual-size' } } } };
    const props = { splunk: { override: { layout } } };
    const definition = definitionOf((board) => metric(board, 'a'), props, OLD);
    expect(definition.layout.options.display).toBe('actual-size');
  });
});

describeWith('shared')('real dashboards with a flat layout', () => {
  test('get their own layout back from the shape with a tab', () => {
    const folder = join(SHARED, 'splunk/dashboards/studio');
    const layouts = readdirSync(folder)
      .map((file) => readFileSync(join(folder, file), 'utf8'))
      .map((text) => (parseEnvelope(text)?.definition ?? JSON.parse(text)).layout)
      .filter((layout) => layout?.structure);
    expect(layouts.length).toBeGreaterThan(10);
    for (const layout of layouts) {
      expect(withFlatLayout({ layout: asTabs(layout) }).layout).toEqual({ options: {}, ...layout });
    }
  });
});
