import { Dashboard, Panel, Target } from 'dashform';
import { writeLens } from '../../../lib/kibana/saved-objects/convert/lens';
import { sourceInfoOf } from '../../../lib/kibana/saved-objects/source-info';
import { expandColumn, shortenColumn } from '../../../lib/kibana/saved-objects/stored/columns';
import { unreadPaths } from '../../../lib/kibana/saved-objects/unread';
import { kibanaGallery } from '../../../stacks/dashboards/kibana-gallery';
import { compileStack } from '../../support/compile';
import { describeWith } from '../../support/needs';
import { idOf } from '../everything';
import { bodyOf, KINDS, problemsIn } from '../support';
import {
  layersOf,
  lensFixtures,
  looseEndsOf,
  panelsOf,
  publishedDashboards,
  savedObjectOf,
} from './support';

const addKinds = (board) =>
  KINDS.map((kind) => new Panel(board, idOf(kind), { title: 'T', ...kind.props }));

const chartsIn = (panels) =>
  panels.flatMap(
    ({ type, embeddableConfig }) => (type === 'lens' && embeddableConfig.attributes) || [],
  );

describe.each(['8.16', '9.3'])('every kind of chart, for %s', (version) => {
  test('needs no warning that a newer Kibana would not', () => {
    expect(problemsIn(addKinds, {}, { version })).toEqual(problemsIn(addKinds));
  });

  test('has every column, layer and reference id resolve', () => {
    const { panels, references } = savedObjectOf(addKinds, {}, { version });
    expect(panels).toHaveLength(KINDS.length);
    const loose = panels.map((panel) => [panel.panelIndex, looseEndsOf(panel, references)]);
    expect(loose.filter(([, ends]) => ends.length > 0)).toEqual([]);
  });
});

test('the gallery synthesizes for 9.3, and all its ids resolve', () => {
  const { documents, diagnostics } = compileStack(
    (stack) => [kibanaGallery(stack), new Dashboard(stack, 'checkout', { title: 'Linked' })],
    { targets: [Target.kibana({ version: '9.3' })] },
  );
  expect(
    diagnostics.filter(({ code, severity }) => severity === 'error' || code === 'degraded'),
  ).toEqual([]);
  const { content } = documents.find(({ id }) => id === 'kibana-gallery');
  const charts = panelsOf(content).filter(
    ({ embeddableConfig }) => embeddableConfig.attributes?.state,
  );
  expect(charts.length).toBeGreaterThan(10);
  expect(charts.flatMap((panel) => looseEndsOf(panel, content.references))).toEqual([]);
});

test('the conversion takes in every setting that a portable prop compiles to', () => {
  const info = sourceInfoOf([], undefined, () => {});
  const lost = bodyOf(addKinds).panels.flatMap(
    ({ config: { title, hide_title, time_range, ...chart } }) =>
      unreadPaths(chart, (config) => writeLens(config, info)),
  );
  expect([...new Set(lost)]).toEqual([]);
});

/** The paths of a chart with ids and list positions blanked, each with the type of its value. */
function shapeOf({ visualizationType, state }) {
  const paths = new Set();
  const walk = (value, path) => {
    if (value === null) return;
    paths.add(`${path}: ${Array.isArray(value) ? 'list' : typeof value}`);
    if (Array.isArray(value)) for (const item of value) walk(item, `${path}[]`);
    else if (typeof value === 'object' && !/tinymathAst$/.test(path)) {
      for (const [key, member] of Object.entries(value)) walk(member, `${path}.${key}`);
    }
  };
  // Colours have one shape, whatever holds them.
  const withoutColors = (key, value) =>
    /^(palette|colorMapping)$/.test(key) ? walk(value, key) : value;
  walk(JSON.parse(JSON.stringify(state.visualization, withoutColors)), visualizationType);
  for (const { columns, ...layer } of Object.values(layersOf(state))) {
    const kind = layer.query ? 'ES|QL' : 'data view';
    walk(layer, `${kind} layer`);
    for (const column of Object.values(columns)) walk(column, `${kind} column`);
  }
  return paths;
}

describeWith('shared')("beside Kibana's own output", () => {
  const ours = () => chartsIn(savedObjectOf(addKinds, {}, { version: '8.16' }).panels);

  test('each chart has all that every fixture of its type has', () => {
    const fixtures = lensFixtures();
    // Every fixture happens to choose these, and published charts do without them.
    const optional =
      /hideEndzones|emphasizeFitting|yLeftExtent|allowMultipleMetrics|legendPosition|showBar|goalAccessor|yAccessor/;
    const compared = ours().flatMap((chart, i) => {
      const type = chart.visualizationType;
      const [first, ...others] = fixtures
        .filter((one) => one.visualizationType === type)
        .map(shapeOf);
      if (!first) return [];
      const always = [...first].filter(
        (path) => path.startsWith(type) && others.every((shape) => shape.has(path)),
      );
      const own = shapeOf(chart);
      // No fixture is without an x axis, though a published chart is.
      if (KINDS[i].props.x === false) own.add('lnsXY.layers[].xAccessor: string');
      return [[type, always.filter((path) => !own.has(path) && !optional.test(path))]];
    });
    expect(new Set(compared.map(([type]) => type)).size).toBe(7);
    expect(compared.filter(([, missing]) => missing.length > 0)).toEqual([]);
  });

  test('each chart has little that no fixture or published chart has', () => {
    const theirs = [...lensFixtures(), ...chartsIn(publishedDashboards().flatMap(panelsOf))];
    const known = new Set(theirs.flatMap((chart) => [...shapeOf(chart)]));
    const unseen = new Set(
      ours().flatMap((chart) => [...shapeOf(chart)].filter((path) => !known.has(path))),
    );
    // No sample has these, so they are unverified. Anything else that is new must be looked up.
    const unsampled = [
      /^ES\|QL column\.params\.format\.params\.(compact|fromUnit|toUnit|suffix):/,
      /^colorMapping\.assignments\[\]\.(color\.colorCode|rule)/,
      /^lnsChoropleth(\.(emsField|emsLayerId|layerId|layerType|regionAccessor|valueAccessor))?:/,
      /^lnsDatatable\.(columns\[\]\.(alignment|colorMode)|paging(\.enabled|\.size)?):/,
      /^(lnsGauge\.colorMode|lnsMetric\.color|lnsPie\.layers\[\]\.secondaryGroups\[\]):/,
      /^lnsXY\.(xTitle|yLeftScale|layers\[\]\.yConfig\[\]\.lineStyle):/,
    ];
    expect([...unseen].filter((path) => !unsampled.some((known) => known.test(path)))).toEqual([]);
  });

  test('the hidden columns of a formula are those that the editor made', () => {
    const plain = (column) =>
      JSON.parse(
        JSON.stringify(shortenColumn({ ...column, label: '' }), (key, value) =>
          /^(location|text)$/.test(key) ? undefined : value,
        ),
      );
    const layers = chartsIn(publishedDashboards().flatMap(panelsOf)).flatMap(({ state }) =>
      Object.values(layersOf(state)),
    );
    const formulas = layers.flatMap(({ columns }) =>
      Object.entries(columns).flatMap(([id, column]) =>
        column.operationType === 'formula' ? { id, column, columns } : [],
      ),
    );
    expect(formulas.length).toBeGreaterThan(5);
    for (const { id, column, columns } of formulas) {
      const made = expandColumn(id, shortenColumn({ ...column, references: [] }));
      expect(made.map(([key]) => key).sort()).toEqual(
        Object.keys(columns)
          .filter((key) => key.startsWith(id))
          .sort(),
      );
      for (const [key, part] of made) expect(plain(part)).toEqual(plain(columns[key]));
    }
  });
});
