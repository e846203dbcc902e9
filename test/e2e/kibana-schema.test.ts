import { EsqlQuery, LensQuery, Panel, Target } from 'dashform';
import { addEverything, gallery } from '../kibana/everything';
import { configOf, KINDS } from '../kibana/support';
import { compileBoard, compileStack } from '../support/compile';
import { kibanaSchemaErrors } from '../support/kibana-schema';
import { describeWith } from '../support/needs';

const COMPONENTS = {
  xy: 'xyChart',
  tag_cloud: 'tagcloud',
  region_map: 'regionMap',
  data_table: 'datatable',
};

describeWith('shared')("Kibana's published schema", () => {
  test.each(KINDS)('accepts $name on $source', ({ source, props }) => {
    const config = configOf({ title: 'Title', ...props }, { version: '9.4' });
    const chart = COMPONENTS[config.type] ?? config.type;
    expect(kibanaSchemaErrors(config, chart + (source === 'ES|QL' ? 'ESQL' : 'NoESQL'))).toEqual(
      [],
    );
  });

  test('accepts the gallery, but for the links that came with 9.5', () => {
    const { content, diagnostics } = gallery('9.4');
    expect(diagnostics.map(({ path }) => path)).toEqual([
      'test/kibana-gallery/details/help/see-also',
    ]);
    const details = content.panels.at(-1);
    details.panels = details.panels.filter(({ id }) => id !== 'see-also');
    expect(kibanaSchemaErrors(content)).toEqual([]);
  });

  test('accepts comparisons and annotations, on a data view and on ES|QL', () => {
    const compared = { timeRange: '24h', compareWith: '1w' };
    const annotations = [{ query: EsqlQuery.from('deploys'), label: 'version' }];
    const sources = [
      [LensQuery.from('logs-*'), 'count()'],
      [EsqlQuery.from('logs-*'), 'COUNT(*)'],
    ];
    const build = (board) => {
      for (const [i, [source, n]] of sources.entries()) {
        const chart = { type: 'bar', query: source.overTime({ n }), x: 'time', y: 'n' };
        new Panel(board, `chart${i}`, { ...chart, ...compared, annotations });
        const number = { type: 'metric', query: source.stats({ n }), value: 'n' };
        new Panel(board, `number${i}`, { ...number, ...compared, thresholds: { critical: 5 } });
      }
    };
    const { documents, diagnostics } = compileBoard(
      build,
      {},
      { targets: [Target.kibana({ version: '9.4' })] },
    );
    expect([diagnostics, kibanaSchemaErrors(documents[0].content)]).toEqual([[], []]);
  });

  test('accepts every other panel, control, filter and setting', () => {
    const build = (stack) => addEverything(stack, { hasLinks: false });
    const [{ content }] = compileStack(build, {
      targets: [Target.kibana({ version: '9.4' })],
    }).documents;
    expect(kibanaSchemaErrors(content)).toEqual([]);
  });
});
