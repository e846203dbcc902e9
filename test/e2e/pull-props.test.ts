import { deployedProject, programOf, pulledLines } from '../pull/project';

const METRIC = "type: 'metric', value: 'n'";
const GAUGE = "type: 'gauge', value: 'n'";
const LINE = "type: 'line', x: 'host', y: 'n'";

/** A panel's props before and after an edit. */
const EDITS = [
  [LINE, `${LINE}, description: 'All of them'`],
  [LINE, `${LINE}, legend: 'right'`],
  [LINE, `${LINE}, yAxis: { min: 5, max: 90 }`],
  [LINE, `${LINE}, timeRange: '4h'`],
  [LINE, LINE.replace('line', 'area')],
  [METRIC, `${METRIC}, precision: 1`],
  [METRIC, `${METRIC}, unit: 'ms'`],
  [METRIC, `${METRIC}, thresholds: { warning: 90, critical: 30, direction: 'below' }`],
  [`${METRIC}, unit: 'ms'`, METRIC],
  [`${GAUGE}, max: 1000`, `${GAUGE}, max: 2500`],
  [`thresholds: { warning: 1 }, ${METRIC}`, METRIC],
  [
    `${METRIC}, thresholds: { warning: 10, critical: 50 }`,
    `${METRIC}, thresholds: { critical: 50 }`,
  ],
  [
    "type: 'table', columns: ['host', 'n']",
    "type: 'table', columns: [{ column: 'host', label: 'Host' }, { column: 'n', label: 'Hits' }]",
  ],
];

test.each(['kibana', 'saved objects', 'splunk'])(
  'props that were added or removed on %s are written as a person would',
  async (target) => {
    const [before, after] = [0, 1].map((side) => {
      const panels = EDITS.map((props, i) => {
        const query = `FROM logs-* | WHERE a == ${i} | STATS n = COUNT(*)${props[0].includes('value') ? '' : ' BY host'}`;
        return `new Panel(board, 'p${i}', { query: '${query}', ${props[side]} });`;
      });
      const refresh = side ? ", refresh: '5m'" : '';
      return programOf(
        [target],
        [`const board = new Dashboard(stack, 'web', { title: 'Web'${refresh} });`, ...panels].join(
          '\n',
        ),
      );
    });
    const project = await deployedProject(before);
    await project.editAsCode(target, before, after);
    await pulledLines(project);
    expect(project.source()).toBe(after);
  },
);
