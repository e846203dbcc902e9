import { Panel, ShadowCard } from 'dashform';
import { chartsOn, configOf, problemsIn, problemsOf } from './support';

const { duration, pie, heatmap } = chartsOn('ES|QL');

test.each([
  ['9.4', { from: 'milliseconds', to: 'humanizePrecise' }],
  ['9.5', { from: 'ms', to: 'auto' }],
  ['serverless', { from: 'ms', to: 'auto' }],
])('%s has its own names for the units of a duration', (version, units) => {
  expect(configOf(duration, { version }).metrics[0].format).toEqual({ type: 'duration', ...units });
});

test("a duration in Lens's own terms follows the version too", () => {
  const kibana = { columns: { mean: { format: { type: 'duration', from: 'minutes', to: 'h' } } } };
  const formatOn = (version) => configOf({ ...duration, kibana }, { version }).metrics[0].format;
  expect(formatOn('9.4')).toMatchObject({ from: 'minutes', to: 'asHours' });
  expect(formatOn('9.5')).toMatchObject({ from: 'min', to: 'h' });
});

test('links came with 9.5', () => {
  const props = { type: 'links', links: [{ label: 'Wiki', url: 'https://example.com/a%20b' }] };
  expect(configOf(props)).toEqual({
    layout: 'horizontal',
    links: [
      {
        type: 'externalLink',
        label: 'Wiki',
        destination: 'https://example.com/a%20b',
        options: { open_in_new_tab: true, encode_url: false },
      },
    ],
  });
  expect(problemsOf(props, { version: '9.4' })).toEqual([
    expect.stringMatching(/^error: .* Kibana 9.4 has no links panel; 9.5 does.*markdown panel/),
  ]);
});

test.each([
  [pie, '9.4', '9.5'],
  [heatmap, '9.4', '9.5'],
])('a legend moves only where the API can move it (%#)', (chart, older, newer) => {
  const props = { ...chart, legend: 'bottom' };
  expect(configOf(props, { version: newer }).legend).toEqual({
    visibility: 'visible',
    position: 'bottom',
  });
  expect(configOf(props, { version: older }).legend).toEqual({ visibility: 'visible' });
  expect(problemsOf(props, { version: older })).toEqual([
    expect.stringContaining(`warning: Kibana ${older} keeps the legend`),
  ]);
});

test.each([
  ['slo_overview', '9.4', undefined],
  ['aiops_log_rate_analysis', '9.5', undefined],
  ['aiops_log_rate_analysis', '9.4', /^error: .*9.5 does/],
  ['slo_overveiw', 'serverless', /^error: .*Did you mean "slo_overview"/],
  ['map', 'serverless', /^error: .*has no map panel/],
  ['brand_new', 'serverless', /^warning: .*that dashform knows of/],
])('a raw %s panel on %s', (panelType, version, problem) => {
  expect(problemsOf({ type: 'kibana', panelType, config: {} }, { version })).toEqual(
    problem ? [expect.stringMatching(problem)] : [],
  );
});

describe('limits', () => {
  const notes =
    (count, text = 'a') =>
    (scope) => {
      for (let i = 0; i < count; i++) new Panel(scope, `p${i}`, { type: 'markdown', text });
    };
  const inSection = (build) => (board) => build(new ShadowCard(board, 'card', { title: 'Card' }));

  test.each([
    ['9.4', notes(100), undefined],
    [
      '9.4',
      notes(101),
      /101 panels and sections at its top level, and Kibana 9.4 takes 100.*'9.4.3'/,
    ],
    ['9.4.2', inSection(notes(101)), /101 panels in one section/],
    ['9.4.3', inSection(notes(999)), undefined],
    [
      '9.5',
      inSection(notes(1000)),
      /1001 panels, sections and controls, and Kibana 9.5 takes 1000/,
    ],
    ['9.5', notes(2, 'é'.repeat(2 ** 18)), /bytes.*server.maxPayload/],
  ])('of %s are checked at synthesis (%#)', (version, build, problem) => {
    expect(problemsIn(build, {}, { version })).toEqual(
      problem ? [expect.stringMatching(problem)] : [],
    );
  });
});

test('a managed target warns where the API cannot make a dashboard read-only', () => {
  const note = { type: 'markdown', text: 'Hello' };
  expect(problemsOf(note, { managed: true })).toEqual([
    expect.stringMatching(/^warning: .*Kibana 9.5 cannot make a dashboard read-only/),
  ]);
  expect(problemsOf(note, { managed: true, version: '9.3' })).toEqual([]);
});
