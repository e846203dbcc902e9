import { runSpl, type Table } from '../spl';
import { jsonOf } from './records';
import { perRecords, type Mark, type Scene } from './scene';

// What a Studio definition shows. It is read here, and not by the product, which is being judged.

const indexed = perRecords(({ records }) => {
  const all = records.map(({ _index = 'logs-web-eu', '@timestamp': time, ...fields }) => ({
    index: _index,
    time: Date.parse(time) / 1000,
    fields,
  }));
  const only = (fields, type) =>
    Object.fromEntries(Object.entries(fields).filter(([, value]) => typeof value === type));
  const isMetric = ({ index }) => index.startsWith('metrics');
  return {
    events: all
      .filter((record) => !isMetric(record))
      .map(({ fields, ...event }) => ({ ...event, json: jsonOf(fields) })),
    metrics: all.filter(isMetric).map(({ fields, ...point }) => ({
      ...point,
      values: only(fields, 'number'),
      dimensions: only(fields, 'string'),
    })),
  };
});

function tokensOf({ inputs = {}, defaults }, scene: Scene) {
  const given = Object.entries(defaults?.tokens?.default ?? {});
  const tokens = Object.fromEntries(given.map(([name, { value }]) => [name, value]));
  for (const { type, options } of Object.values(inputs)) {
    const { token, defaultValue } = options;
    if (type !== 'input.timerange') tokens[token] = defaultValue;
    else [tokens[`${token}.earliest`], tokens[`${token}.latest`]] = defaultValue.split(',');
  }
  return { ...tokens, ...scene.inputs };
}

/** As Studio fills in tokens. `test/render` holds this against Splunk's own code. */
export function fillTokens(text: string, tokens): string {
  return text.replace(/\$\$|\$([\w.-]+)(\|s)?\$/g, (found, name, quotes) => {
    if (!name) return '$';
    if (tokens[name] === undefined) throw new Error(`The search waits for ${found}.`);
    return [tokens[name]]
      .flat()
      .map((value) => (quotes ? JSON.stringify(String(value)) : value))
      .join(',');
  });
}

/** A data source's whole search, with its chain written out and its tokens filled in. */
export function searchOf(definition, id: string, scene: Scene) {
  const { type, options } = definition.dataSources[id];
  const fill = (text) => text && fillTokens(text, tokensOf(definition, scene));
  if (type === 'ds.chain') {
    const base = searchOf(definition, options.extend, scene);
    return { ...base, text: `${base.text}\n| ${fill(options.query).replace(/^\s*\|\s*/, '')}` };
  }
  const { earliest, latest } = {
    ...definition.defaults?.dataSources?.[type]?.options.queryParameters,
    ...options.queryParameters,
  };
  return { text: fill(options.query), earliest: fill(earliest), latest: fill(latest) };
}

export function resultsOf(definition, id: string, scene: Scene): Table {
  const { type, options } = definition.dataSources[id];
  if (type === 'ds.test') {
    const fields = options.data.fields.map(({ name }) => name);
    const { columns } = options.data;
    const rowAt = (i) => fields.map((field, j) => [field, columns[j][i] ?? undefined]);
    return { fields, rows: (columns[0] ?? []).map((_, i) => Object.fromEntries(rowAt(i))) };
  }
  const { text, ...range } = searchOf(definition, id, scene);
  const { now, interpolatesPercentiles } = scene;
  return runSpl(text, {
    ...indexed(scene),
    ...range,
    now: Date.parse(now) / 1000,
    interpolatesPercentiles,
  });
}

/** A name as the reader sees it. */
const visible = (name: string) => name.replaceAll('\u200b', '');

/** The field that a dynamic option reads. */
function fieldIn(option: string, fields: string[]): string {
  const [, name, index] = /seriesByName\(("(?:[^"\\]|\\.)*")\)|seriesByIndex\((\d+)\)/.exec(option);
  return name ? JSON.parse(name) : fields[index];
}

function singleValue({ options, context }, { fields, rows }: Table): Mark[] {
  const { majorValue = options.value, underLabel, trellisSplitBy, majorValueDisplay } = options;
  const source = (option: string) =>
    /seriesByName|primary/.test(option) ? option : JSON.stringify(context).replaceAll('\\"', '"');
  const read = [trellisSplitBy, fieldIn(source(majorValue), fields)];
  if (underLabel) read.push(fieldIn(underLabel, fields));
  const shown = trellisSplitBy
    ? rows
    : rows.slice(...(/lastPoint/.test(majorValue) ? [-1] : [0, 1]));
  // A dial that formats its own number is the one gauge whose search leaves a ratio as it is.
  const isRatio =
    options.maxValue !== undefined && majorValueDisplay && /percent/.test(JSON.stringify(context));
  return shown.map((row) =>
    read
      .filter((field) => field !== undefined)
      .map((field) => (isRatio && row[field] ? String(+row[field] * 100) : row[field])),
  );
}

/** The first field goes across, and each other one is a series. */
function points({ fields: [x, ...others], rows }: Table, splitNames?: string[]): Mark[] {
  return others
    .flatMap((field) => {
      const name = visible(field);
      const y = splitNames?.find((y) => splitNames.length === 1 || name.startsWith(`${y}: `));
      const series = y && (splitNames.length === 1 ? name : name.slice(y.length + 2));
      return rows.map((row, i) => ({ i, mark: [row[x], y ?? name, series, row[field]] }));
    })
    .sort((a, b) => a.i - b.i)
    .map(({ mark }) => mark);
}

/** What Kibana's panel has, in the order in which to read Splunk's. */
interface Layout {
  /** The names of y, if a column splits them into series. */
  readonly splitNames?: string[];
  readonly headers?: string[];
}

export function marksOnSplunk(visualization, results: Table, layout: Layout): Mark[] {
  // Studio draws no internal field but the time.
  const fields = results.fields.filter((field) => field === '_time' || !field.startsWith('_'));
  const { rows } = results;
  const { type, options } = visualization;
  if (/singlevalue|gauge/.test(type)) return singleValue(visualization, { fields, rows });
  if (/line|area|bar|column/.test(type)) {
    return points({ fields, rows }, layout.splitNames);
  }
  const headers = (options.headers ?? fields).map(visible);
  const read = layout.headers?.map((header) => fields[headers.indexOf(header)]) ?? fields;
  return rows.map((row) => read.map((field) => row[field]));
}
