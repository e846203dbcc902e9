import { Panel } from 'dashform';
import { savedObjectFormat } from '../../../lib/kibana/saved-objects/format';
import {
  expandDashboard,
  shortenDashboard,
} from '../../../lib/kibana/saved-objects/stored/dashboard';
import { changesBetween } from '../../../lib/reconcile/changes';
import { describeWith } from '../../support/needs';
import { chartsOn, view } from '../support';
import { layersOf, lensFixtures, publishedDashboards, savedObjectOf, withPanels } from './support';

const format = savedObjectFormat('8.19');
const lens = chartsOn('a data view');

function boardWith(props, boardProps = {}) {
  return savedObjectOf((board) => new Panel(board, 'p', { title: 'Chart', ...props }), boardProps);
}

/** The names of what differs after `edit` has changed the one panel of a dashboard. */
function changesAfter(props, edit) {
  const before = boardWith(props);
  const after = withPanels(before, ([panel]) => {
    const { state } = panel.embeddableConfig.attributes ?? {};
    edit({ panel, config: panel.embeddableConfig, state, layer: state && layersOf(state).layer1 });
  });
  return changesBetween(format.outline(before), format.outline(after), format).map(
    ({ field }) => field,
  );
}

describe('what a save in the editor does is no change', () => {
  test('new ids for layers and columns', () => {
    const before = boardWith(lens.split);
    const renamed = JSON.stringify(before)
      .replace(/layer1\b/g, 'f0f1')
      .replace(/\by01\b/g, 'a9a9')
      .replace(/\\"breakdown\\"/g, '\\"77\\"');
    expect(renamed).not.toBe(JSON.stringify(before));
    expect(format.outline(JSON.parse(renamed))).toEqual(format.outline(before));
  });

  test.each([
    [
      'the title beside the config',
      ({ panel, config }) => ([panel.title, config.title] = [config.title, undefined]),
    ],
    [
      "copies of the dashboard's state",
      ({ config, state }) =>
        Object.assign(config, {
          syncCursor: true,
          searchSessionId: 's',
          query: state.query,
          filters: [],
        }),
    ],
    [
      'empty data sources',
      ({ state }) =>
        Object.assign(state.datasourceStates, {
          indexpattern: { layers: {} },
          textBased: { layers: {} },
        }),
    ],
    [
      'defaults that are spelt out',
      ({ state }) =>
        Object.assign(state.visualization, {
          curveType: 'LINEAR',
          yRightExtent: { mode: 'full', niceValues: true },
        }),
    ],
    [
      'a layer of no reference lines',
      ({ state }) =>
        state.visualization.layers.unshift({
          layerId: 'e',
          layerType: 'referenceLine',
          accessors: [],
        }),
    ],
    ["a copy of the panel's type", ({ config }) => (config.type = 'lens')],
    [
      'settings of an axis that no series is on',
      ({ state }) => (state.visualization.labelsOrientation.yRight = -90),
    ],
    [
      'what a chart that was converted to Lens brings along',
      ({ state: { visualization } }) => {
        Object.assign(visualization.layers[0], { isHistogram: true, simpleView: false });
        visualization.yLeftExtent = { mode: 'full', enforce: true };
      },
    ],
    ['a generated label', ({ layer }) => (layer.columns.breakdown.label = 'Top values of host')],
    ['the type of a field', ({ layer }) => (layer.columns.breakdown.dataType = 'ip')],
    [
      'a list for the one breakdown',
      ({
        state: {
          visualization: {
            layers: [layer],
          },
        },
      }) => ([layer.splitAccessors, layer.splitAccessor] = [[layer.splitAccessor], undefined]),
    ],
  ])('%s', (_, edit) => {
    expect(changesAfter(lens.split, edit)).toEqual([]);
  });

  test('rows of one line, by either name', () => {
    for (const rowHeight of ['single', 'custom']) {
      expect(
        changesAfter(lens.table, ({ state }) =>
          Object.assign(state.visualization, { rowHeight, rowHeightLines: 1 }),
        ),
      ).toEqual([]);
    }
  });

  test("the older type names of a heat map's parts", () => {
    const edit = ({ state: { visualization } }) => {
      visualization.legend.type = 'lens_heatmap_legendConfig';
      visualization.gridConfig.type = 'lens_heatmap_grid';
    };
    expect(changesAfter(lens.heatmap, edit)).toEqual([]);
  });

  test('the last stop of a palette, which follows the data', () => {
    expect(
      changesAfter(
        lens.metric,
        ({ state }) => (state.visualization.palette.params.stops[2].stop = 4711),
      ),
    ).toEqual([]);
  });
});

describe('an edit is found', () => {
  test.each([
    [
      'a label that is typed in',
      lens.split,
      ({ layer }) =>
        Object.assign(layer.columns.y01, { label: 'Count of records', customLabel: true }),
    ],
    [
      'the nesting of buckets',
      lens.split,
      ({ layer: { columnOrder } }) => columnOrder.splice(0, 2, columnOrder[1], columnOrder[0]),
    ],
    [
      'the order of series',
      lens.categories,
      ({ layer: { columnOrder } }) => columnOrder.push(...columnOrder.splice(1, 1)),
    ],
    [
      'a bucket that is not shown',
      lens.metric,
      ({ layer }) => (layer.columns.extra = { operationType: 'terms', sourceField: 'a' }),
    ],
    [
      'another palette',
      lens.split,
      ({ state }) => (state.visualization.layers[0].colorMapping.paletteId = 'kibana_v7_legacy'),
    ],
    [
      'a filter',
      lens.line,
      ({ state }) => state.filters.push({ meta: { type: 'custom' }, query: { match_all: {} } }),
    ],
    [
      'a setting that no release is known to have',
      lens.line,
      ({ state }) => (state.visualization.novel = 1),
    ],
    [
      "a type in the config that is not the panel's",
      lens.line,
      ({ config }) => (config.type = 'a'),
    ],
    [
      'the right axis, where a second series may land on it',
      lens.categories,
      ({ state }) => (state.visualization.labelsOrientation.yRight = -90),
    ],
    [
      'where a link opens',
      { type: 'markdown', text: 'See example.com' },
      ({ config }) => (config.savedVis.params.openLinksInNewTab = false),
    ],
  ])('%s', (_, props, edit) => {
    expect(changesAfter(props, edit)).not.toEqual([]);
  });

  test('another data view, which only the references tell', () => {
    const before = boardWith(lens.line, {
      kibana: { controls: [{ id: 'c', type: 'list', dataView: view, field: 'a' }] },
    });
    const after = {
      ...before,
      references: before.references.map((reference) => ({ ...reference, id: 'other' })),
    };
    const changes = changesBetween(format.outline(before), format.outline(after), format);
    expect(changes.map((change) => change.after)).toEqual(['other', 'other']);
  });

  test('a second panel with the same id', () => {
    const twice = withPanels(boardWith(lens.line), (panels) => panels.push(panels[0]));
    expect(Object.keys(format.outline(twice).panels)).toHaveLength(2);
  });

  test('and has the name that people know, once', () => {
    const changed = (from, to) =>
      changesBetween(
        format.outline(boardWith(from)),
        format.outline(boardWith({ ...from, ...to })),
        format,
      );
    const { line } = chartsOn('ES|QL');
    expect(changed(lens.metric, { thresholds: { warning: 6, critical: 8 } })).toMatchObject([
      { field: 'threshold', before: 5, after: 6 },
    ]);
    expect(changed(line, { query: line.query.limit(20_000) })).toMatchObject([{ field: 'query' }]);
    expect(changed(line, { title: 'New' })).toMatchObject([{ field: 'title' }]);
    expect(changed({ type: 'markdown', text: 'a' }, { text: 'b' })).toMatchObject([
      { field: 'text' },
    ]);
  });
});

test.each([
  {},
  { attributes: { panelsJSON: '{', optionsJSON: '[]', controlGroupInput: 3 }, references: [null] },
  {
    attributes: {
      panelsJSON: '[null, {"type":"lens"}, {"type":"links"}, {"panelIndex":"__proto__"}]',
    },
  },
  ...['lnsXY', 'lnsPie', 'lnsDatatable', 'constructor'].map((visualizationType) => ({
    attributes: {
      panelsJSON: [
        {
          type: 'lens',
          embeddableConfig: {
            attributes: {
              visualizationType,
              state: {
                visualization: {
                  layerId: 'a',
                  columns: [7],
                  layers: [{ layerId: 'a', accessors: ['constructor', 5] }, 1],
                },
                datasourceStates: {
                  formBased: {
                    layers: { a: { columns: { b: { operationType: 'constructor' } } } },
                  },
                },
              },
            },
          },
        },
      ],
    },
  })),
])('a damaged object still has an outline (%#)', (object) => {
  expect(Object.keys(format.outline(object))).toEqual(['settings', 'panels']);
});

describeWith('shared')('the short form', () => {
  test.each(['8.16', '9.3'])(
    'of every published dashboard and fixture survives being stored for %s',
    (version) => {
      const panelsJSON = lensFixtures().map(({ name, ...attributes }) => ({
        type: 'lens',
        panelIndex: name,
        embeddableConfig: { attributes },
      }));
      for (const object of [
        ...publishedDashboards(),
        { attributes: { title: 'Fixtures', panelsJSON } },
      ]) {
        const short = shortenDashboard(object, version);
        const stored = JSON.parse(JSON.stringify(expandDashboard(short, version)));
        expect(shortenDashboard(stored, version)).toEqual(short);
      }
    },
  );
});
