import { parseEsql } from '../../lib/query/esql/parse';
import { Dataset, evaluateEsql } from '../../lib/query/evaluate';
import { pickedWindow } from '../../lib/query/picked-window';
import { jsonOf } from './records';
import { perRecords, type Mark, type Scene } from './scene';

// What a body of the Dashboards API shows.

const datasetOf = perRecords(({ records, fieldTypes }) => {
  const documents = records.map((record) =>
    JSON.parse(jsonOf({ _index: 'logs-web-eu', ...record })),
  );
  return new Dataset(documents, fieldTypes);
});

/** Kibana sends a choice that looks like a number as one. */
const typed = (choice) =>
  choice.trim() !== '' && !Number.isNaN(Number(choice)) ? +choice : choice;

function parametersOf(body, config, scene: Scene) {
  const now = Date.parse(scene.now);
  const { from, to } = pickedWindow(config.time_range ?? body.time_range, now);
  const parameters = { _tstart: from, _tend: to };
  for (const { config: control } of body.pinned_panels ?? []) {
    const { variable_name: name, single_select, selected_options } = control;
    if (name === undefined) continue;
    const chosen = [scene.inputs?.[name] ?? selected_options]
      .flat()
      .map(scene.sendsChoicesAsText ? String : typed);
    parameters[name] = single_select ? chosen[0] : chosen;
  }
  return { now, parameters };
}

const SORT_KEY = 'sort_key_of_test_';

/**
 * The query without the limits after its last sort, and with that sort's keys as columns. This tells
 * which rows tie, so that either platform may choose among them.
 */
function withTies(text: string): string {
  const commands = parseEsql(text);
  const last = commands.findLastIndex(({ kind }) => kind === 'sort' || kind === 'stats');
  const textOf = ({ offset, end }) => text.slice(offset, end);
  const keys = (commands[last]?.keys ?? []).map(({ expression }) => textOf(expression));
  const names = keys.map((_, i) => SORT_KEY + i);
  const rewritten = commands.flatMap((command, i) => {
    if (i === last && keys.length > 0) {
      return [textOf(command), `EVAL ${keys.map((key, j) => `${names[j]} = (${key})`).join(', ')}`];
    }
    if (i > last && command.kind === 'limit') return [];
    return i > last && command.kind === 'keep'
      ? [textOf(command), ...names].join()
      : textOf(command);
  });
  return [...rewritten, 'LIMIT 10000'].join('\n| ');
}

/** A mark, with the place of its row in the query's order. Rows that tie have the same rank. */
export interface RankedMark {
  readonly mark: Mark;
  readonly rank: number;
  /** Its row ties with others at the limit, so another may stand in for it. */
  readonly isOptional: boolean;
}

function rowsOf(text: string, options, scene: Scene, most = Infinity) {
  const run = (query: string) => {
    const { columns, rows } = evaluateEsql(query, datasetOf(scene), options);
    const cellOf = (value, type) =>
      type === 'date' && typeof value === 'string' ? new Date(value) : value;
    return rows.map((row) =>
      Object.fromEntries(columns.map(({ name, type }, i) => [name, cellOf(row[i], type)])),
    );
  };
  const shown = run(text).slice(0, most);
  const keyOf = (row) =>
    JSON.stringify(Object.entries(row).filter(([name]) => name.startsWith(SORT_KEY)));
  const all = run(withTies(text));
  const keys = all.map(keyOf);
  const ranks = keys.map((key) => keys.indexOf(key));
  const lastRank = ranks[shown.length - 1] ?? -1;
  const isCut = ranks[shown.length] === lastRank;
  const candidates = all
    .map((row, i) => ({ row, rank: ranks[i], isOptional: isCut && ranks[i] === lastRank }))
    .filter(({ rank }) => rank <= lastRank);
  return { shown, candidates };
}

const nameOf = ({ label, column }) => label ?? column;

/** A chart writes a ratio as a percentage. */
const drawn = (row, { column, format }) =>
  format?.type === 'percent' && row[column] !== null ? row[column] * 100 : row[column];

const keysThenValue = (keys, value) => (row) => [
  [...keys.flatMap((key) => (key ? [row[key.column]] : [])), drawn(row, value)],
];

const cells = (accessors) => (row) => [accessors.map(({ column }) => row[column])];

/** The parts of a chart that have a query, each with the marks that it makes of a row. */
function partsOf(config) {
  const { type, metric, metrics = [], breakdown_by: split } = config;
  const whole = (marksOf, more = {}) => [{ source: config.data_source, marksOf, ...more }];
  switch (type) {
    case 'xy':
      return config.layers
        .filter((layer) => layer.x)
        .map(({ data_source: source, x, y, breakdown_by: split }) => ({
          source,
          layout: { splitNames: split && y.map(nameOf) },
          marksOf: (row) =>
            y.map((one) => [
              row[x.column],
              nameOf(one),
              split && row[split.column],
              drawn(row, one),
            ]),
        }));
    case 'metric':
      return whole(cells(split ? [split, ...metrics] : metrics), split ? {} : { most: 1 });
    case 'gauge':
      return whole(keysThenValue([], metric), { most: 1 });
    case 'pie':
      return whole(keysThenValue(config.group_by, metrics[0]));
    case 'heatmap':
      return whole(keysThenValue([config.x, config.y], metric));
    case 'region_map':
      return whole((row) =>
        row[config.region.column] === null ? [] : keysThenValue([config.region], metric)(row),
      );
    case 'data_table': {
      const columns = [...(config.rows ?? []), ...metrics];
      return whole(cells(columns), { layout: { headers: columns.map(nameOf) } });
    }
    default:
      throw new Error(`The differential test cannot read a ${type}.`);
  }
}

export const queriesOf = (config): string[] => [
  ...new Set<string>(partsOf(config).map(({ source }) => source.query)),
];

/** `marks` are what Kibana draws, and `candidates` also hold what it might have drawn instead. */
export function pictureOnKibana(body, config, scene: Scene, rewrite = (text: string) => text) {
  const options = parametersOf(body, config, scene);
  const parts = partsOf(config).map((part) => ({
    ...part,
    ...rowsOf(rewrite(part.source.query), options, scene, part.most),
  }));
  return {
    layout: parts[0].layout ?? {},
    marks: parts.flatMap(({ shown, marksOf }): Mark[] => shown.flatMap(marksOf)),
    candidates: parts.flatMap(({ candidates, marksOf }): RankedMark[] =>
      candidates.flatMap(({ row, ...place }) => marksOf(row).map((mark) => ({ mark, ...place }))),
    ),
  };
}
