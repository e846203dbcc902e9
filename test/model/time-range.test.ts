import { Drilldown, EsqlQuery, Panel, Target } from 'dashform';
import { draftsOfText } from '../../lib/import/detect';
import { formatFor } from '../../lib/platforms';
import { compare } from '../differential/compare';
import { importDraft } from '../import/support';
import { appWith, previewOf } from '../preview/support';
import { compileBoard, contentFor, SOURCES } from '../support/compile';

const query = EsqlQuery.from('logs-*').stats({ hits: 'COUNT(*)' });
const metric = { type: 'metric', title: 'Hits', query, value: 'hits' };
const build = (props) => (board) => new Panel(board, 'hits', { ...metric, ...props });

/** At the very start of each day, and at its last instant, from February 1 to Wednesday, March 13. */
const RECORDS = Array.from({ length: 42 }, (_, day) => Date.UTC(2024, 1, 1 + day))
  .flatMap((start) => [start, start - 1])
  .map((time) => ({ '@timestamp': new Date(time).toISOString() }));

test.each([
  ['today', 1],
  ['yesterday', 2],
  ['this week', 7],
  ['last week', 14],
  ['this month', 25],
  ['last month', 58],
])('%s holds the same %i events on both platforms', (timeRange, hits) => {
  const places = [
    compare(metric, RECORDS, { board: { timeRange } }),
    compare(metric, RECORDS, { board: { timeRange, splunk: { timePicker: false } } }),
    compare({ ...metric, timeRange }, RECORDS),
  ];
  const counts = places.flatMap(({ kibana, splunk }) => [kibana, splunk].flat(2).map(Number));
  expect(counts).toEqual(Array(6).fill(hits));
});

test("a link to a panel's search keeps its range", () => {
  const props = { timeRange: 'last week', drilldowns: [Drilldown.toSearch()] };
  const { definition } = contentFor(Target.splunk({ sources: SOURCES }), build(props));
  expect(definition.visualizations.hits.eventHandlers).toMatchObject([
    { options: { earliest: '-7d@w0', latest: '@w0' } },
  ]);
});

test('any other word is an error that lists the ranges', () => {
  expect(compileBoard(build({ timeRange: 'last year' })).diagnostics).toMatchObject([
    { code: 'invalid-prop', fix: expect.stringContaining("'last month'") },
  ]);
});

test("the preview's time picker names the range", async () => {
  const { view } = await previewOf(appWith(build({}), { timeRange: 'last week' }));
  for (const target of ['kibana', 'splunk']) {
    expect(view(target).after.tabs[0].html).toContain('Last week');
  }
});

test.each([
  ['9.5', Target.kibana(), "timeRange: 'last month'", "timeRange: 'today'"],
  ['8.19', Target.kibana({ version: '8.19' }), "timeRange: 'last month'", "timeRange: 'today'"],
  ['Studio', Target.splunk({ sources: SOURCES }), '-1mon@mon,@mon', "earliest: '@d'"],
])('import reads the ranges of %s back', async (_, target, ...words) => {
  const board = { timeRange: 'last month' };
  const [document] = compileBoard(build({ timeRange: 'today' }), board, {
    targets: [target],
  }).documents;
  const [text] = Object.values(formatFor(document.target).files(document.content));
  const { code, differences } = await importDraft(draftsOfText(text, 'board')[0]);
  expect(differences).toEqual([]);
  for (const word of words) expect(code).toContain(word);
});
