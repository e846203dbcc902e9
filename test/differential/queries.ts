import { EsqlQuery, Input, Panel } from 'dashform';
import { QueryBuilder, type Column } from './query-builder';
import { Random } from './random';

/** Each finishes a query, and returns the props of a panel that draws it. */
const CHARTS: ((query: QueryBuilder) => object)[] = [
  function number(query) {
    const [[value, secondary]] = query.aggregate(query.measures(2), []);
    const format = query.random.pick(undefined, 'percent');
    return query.random.pick(
      { type: 'metric', value, secondary },
      { type: 'gauge', value, format },
    );
  },
  function overTime(query) {
    const { random } = query;
    const keys = [query.bucket(), ...query.keys(random.whole(0, 1))];
    const [y, [x, series]] = query.aggregate(query.measures(2), keys);
    if (random.chance(0.15)) query.filter();
    if (!series && random.chance(0.2)) return { type: 'metric', value: y[0], trend: x };
    const format = random.pick(undefined, undefined, 'percent');
    return { type: random.pick('line', 'bar', 'area'), x, y, series, format };
  },
  function categories(query) {
    const keys = query.keys(query.random.whole(1, 2));
    const [y, [x, series]] = query.aggregate(query.measures(2), keys);
    query.rank();
    return { type: 'bar', x, y, series };
  },
  function parts(query) {
    const { random } = query;
    const [[value], [x, y]] = query.aggregate(query.measures(1), query.keys(random.whole(1, 2)));
    if (y) return { type: 'heatmap', x, y, value };
    return random.pick({ type: 'pie', by: x, value }, { type: 'metric', breakdown: x, value });
  },
  function summary(query) {
    const { random } = query;
    const others = random.several(0, 1, (): Column => query.nonNumericAggregate());
    const keys = [
      ...(random.chance(0.2) ? [query.bucket()] : []),
      ...query.keys(random.whole(0, 2)),
    ];
    query.aggregate([...query.measures(2), ...others], keys);
    if (random.chance(0.3)) query.filter();
    if (random.chance(0.3)) query.compute();
    if (random.chance(0.2)) query.rename();
    if (random.chance(0.15)) query.aggregate(query.measures(1), query.keys(random.whole(0, 1)));
    query.rank();
    return { type: 'table' };
  },
  function events(query) {
    const { random } = query;
    const isInline = random.chance(0.2);
    // Nothing says what Splunk does with a key of several values here.
    if (isInline || random.chance(0.2)) query.expand();
    if (isInline)
      query.aggregate(query.measures(1), query.keys(random.whole(0, 1)), 'INLINE STATS');
    query.compute();
    query.rank();
    query.keep();
    return { type: 'table' };
  },
];

/** Adds an input whose default is the reader's choice, and filters by it. */
function chosen(logs: EsqlQuery, board, query: QueryBuilder): EsqlQuery {
  const { random, make } = query;
  const field = random.pick('service.name', 'url.path', 'code', 'tags', 'delta', 'cache.hit');
  const value = () =>
    ({ delta: String(random.whole(-2, 2)), 'cache.hit': 'true' })[field] ??
    (make.word(field) || 'x');
  const choices = [...new Set(random.several(1, 3, value))].filter((choice) => choice !== '*');
  // Kibana would send a list of both numbers and text, which ES|QL does not take.
  const alike = choices.filter((choice) => Number.isNaN(+choice) === Number.isNaN(+choices[0]));
  const input = (props) => new Input(board, 'choice', props);
  if (choices.length === 0 || random.chance(0.2)) {
    input({ type: 'number', min: 0, max: 10, default: random.whole(0, 10) });
    return logs.where(`${random.pick('delta', 'price')} ${random.pick('==', '>=', '!=')} ?choice`);
  }
  const props = random.pick<object>(
    { type: 'dropdown', choices },
    { type: 'dropdown', choices, default: choices[0] },
    { type: 'multiselect', choices, default: alike },
    { type: 'text', default: choices[0] },
  );
  return logs.whereInput(field, input(props));
}

/** A function from a dashboard to the props of a made-up panel, the same for the same seed. */
export const generatePanel = (seed: number) => (board) => {
  const random = new Random(seed);
  const builder = new QueryBuilder(random);
  const logs = EsqlQuery.from('logs-web-*');
  const source = random.chance(0.2) ? chosen(logs, board, builder) : logs;
  if (random.chance(0.3)) builder.search();
  if (random.chance(0.5)) builder.filter();
  if (random.chance(0.1)) builder.extract();
  if (random.chance(0.25)) builder.compute();
  if (random.chance(0.1)) builder.rename();
  const chart = random.pick(...CHARTS)(builder);
  const query = source.pipe(builder.commands.join('\n| '));
  const timeRange = random.chance(0.2) ? random.pick('4h', '7d', 'yesterday') : undefined;
  // Panels over one query share a search.
  if (random.chance(0.2)) new Panel(board, 'twin', { type: 'table', query, timeRange });
  return { ...chart, query, timeRange };
};
