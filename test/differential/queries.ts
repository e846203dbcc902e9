import { Expressions, FIELDS, type Columns } from './expressions';
import { Random } from './random';

type Type = keyof Columns;
type Column = readonly [name: string, type: Type, expression: string];

const NONE: Columns = { whole: [], decimal: [], text: [], boolean: [], time: [] };

const adding = (columns: Columns, added: Column[]): Columns =>
  added.reduce((all, [name, type]) => ({ ...all, [type]: [...all[type], name] }), columns);

const assignments = (columns: Column[]) =>
  columns.map(([name, , text]) => (name === text ? name : `${name} = ${text}`)).join(', ');

/** Builds one query, command by command, and then a panel that draws it. */
class Builder {
  readonly commands = ['FROM logs-web-*'];
  columns = FIELDS;
  #names = 0;

  constructor(readonly random: Random) {}

  get make() {
    return new Expressions(this.random, this.columns);
  }

  /** Some names are awkward in SPL, or are also words of its own. */
  name(): string {
    const n = ++this.#names;
    const awkward = [
      `\`my name ${n}\``,
      `a.b${n}`,
      `_hidden${n}`,
      ['count', 'events', 'index', 'host', 'd'][n],
    ];
    return (this.random.chance(0.2) && this.random.pick(...awkward)) || `c${n}`;
  }

  value(depth: number, ...types: Type[]): [Type, string] {
    const type = this.random.pick(...types);
    return [type, type === 'boolean' ? this.make.condition(depth) : this.make[type](depth)];
  }

  filter(): void {
    const { random } = this;
    if (random.chance(0.3)) this.commands.push(`WHERE KQL(${JSON.stringify(this.make.kql(2))})`);
    if (random.chance(0.5)) this.commands.push(`WHERE ${this.make.condition(random.whole(0, 2))}`);
  }

  compute(): void {
    const added = this.random.several(1, 2, (): Column => [
      this.name(),
      ...this.value(2, 'whole', 'decimal', 'text', 'text', 'boolean', 'time'),
    ]);
    this.commands.push(`EVAL ${assignments(added)}`);
    this.columns = adding(this.columns, added);
  }

  measure(): Column {
    const { random, make } = this;
    const [type, number] = this.value(random.whole(0, 1), 'whole', 'decimal');
    const only = random.chance(0.2) ? ` WHERE ${make.condition(0)}` : '';
    const [kind, text] = random.pick<[Type, string]>(
      ['whole', 'COUNT(*)'],
      ['whole', 'COUNT(*)'],
      ['whole', `COUNT(${random.pick(number, make.text(0), make.condition(0))})`],
      ['whole', `COUNT_DISTINCT(${random.pick(make.text(1), make.whole(0), make.decimal(0))})`],
      [type, `${random.pick('SUM', 'SUM', 'MIN', 'MAX')}(${number})`],
      ['decimal', `${random.pick('AVG', 'AVG', 'MEDIAN', 'STD_DEV')}(${number})`],
      ['decimal', `PERCENTILE(${number}, ${random.pick(5, 90, 99.9)})`],
      ['decimal', `100.0 * SUM(${number}) / COUNT(*)`],
    );
    return [this.name(), kind, text + only];
  }

  key(): Column {
    const [type, text] = this.value(
      this.random.pick(0, 0, 1),
      'text',
      'text',
      'whole',
      'boolean',
      'decimal',
    );
    return [/^[\w.]+$/.test(text) && Number.isNaN(+text) ? text : this.name(), type, text];
  }

  bucket(): Column {
    const width = this.random.pick(
      '50, ?_tstart, ?_tend',
      '20, ?_tstart, ?_tend',
      '1 hour',
      '45 minutes',
      '7 hours',
      '1 day',
      '1 week',
    );
    return ['time', 'time', `BUCKET(@timestamp, ${width})`];
  }

  keys(count: number): Column[] {
    const keys = this.random.several(count, count, () => this.key());
    return new Set(keys.map(([name]) => name)).size === count ? keys : this.keys(count);
  }

  /** Returns the names of the aggregates, and of the keys. */
  aggregate(measures: Column[], keys: Column[], command = 'STATS') {
    const by = keys.length > 0 ? ` BY ${assignments(keys)}` : '';
    this.commands.push(`${command} ${assignments(measures)}${by}`);
    this.columns = adding(command === 'STATS' ? NONE : this.columns, [...measures, ...keys]);
    return [measures, keys].map((list) => list.map(([name]) => name.replaceAll('`', '')));
  }

  measures(most: number): Column[] {
    return this.random.several(1, most, () => this.measure());
  }

  rank(): void {
    const { random } = this;
    // Sums of decimals that are equal but for their last digits would not tie on both platforms.
    const names = Object.values({
      ...this.columns,
      decimal: this.columns.decimal.filter((name) => FIELDS.decimal.includes(name)),
    }).flat();
    const key = () =>
      random.pick(...names) + random.pick('', ' DESC', ' DESC NULLS LAST', ' NULLS FIRST');
    if (names.length > 0 && random.chance(0.7))
      this.commands.push(`SORT ${random.several(1, 2, key).join(', ')}`);
    if (random.chance(0.5)) this.commands.push(`LIMIT ${random.pick(1, 3, 10)}`);
  }
}

const PANELS: ((query: Builder) => object)[] = [
  function number(query) {
    const [[value]] = query.aggregate(query.measures(2), []);
    return { type: query.random.pick('metric', 'gauge'), value };
  },
  function overTime(query) {
    const { random } = query;
    const keys = [query.bucket(), ...query.keys(random.whole(0, 1))];
    const [y, [x, series]] = query.aggregate(query.measures(2), keys);
    return { type: random.pick('line', 'bar', 'area'), x, y, series };
  },
  function categories(query) {
    const [y, [x, series]] = query.aggregate(
      query.measures(2),
      query.keys(query.random.whole(1, 2)),
    );
    query.rank();
    return { type: 'bar', x, y, series };
  },
  function parts(query) {
    const [[value], [x, y]] = query.aggregate(
      query.measures(1),
      query.keys(query.random.whole(1, 2)),
    );
    if (y) return { type: 'heatmap', x, y, value };
    return query.random.pick(
      { type: 'pie', by: x, value },
      { type: 'metric', breakdown: x, value },
    );
  },
  function summary(query) {
    const { random, make } = query;
    const others = random.several(0, 1, (): Column => [
      query.name(),
      ...random.pick<[Type, string]>(
        ['time', `${random.pick('MIN', 'MAX')}(${make.time(0)})`],
        ['text', `${random.pick('MIN', 'MAX')}(${make.text(0)})`],
        ['boolean', `${random.pick('MIN', 'MAX')}(${make.condition(0)})`],
      ),
    ]);
    const keys = [
      ...(random.chance(0.2) ? [query.bucket()] : []),
      ...query.keys(random.whole(0, 2)),
    ];
    query.aggregate([...query.measures(2), ...others], keys);
    if (random.chance(0.3)) query.commands.push(`WHERE ${query.make.condition(0)}`);
    if (random.chance(0.3)) query.compute();
    if (random.chance(0.15)) query.aggregate(query.measures(1), query.keys(random.whole(0, 1)));
    query.rank();
    return { type: 'table' };
  },
  function events(query) {
    const { random } = query;
    if (random.chance(0.2)) query.commands.push('MV_EXPAND tags');
    if (random.chance(0.2))
      query.aggregate(query.measures(1), query.keys(random.whole(0, 1)), 'INLINE STATS');
    query.compute();
    query.rank();
    const computed = Object.values(query.columns)
      .flat()
      .filter((name) => !Object.values(FIELDS).flat().includes(name));
    const own = random.pick(...Object.values(FIELDS).flat());
    query.commands.push(`KEEP ${[own, ...computed].join(', ')}`);
    return { type: 'table' };
  },
];

/** The props of a panel with a made-up query, which are the same for the same seed. */
export function generatePanel(seed: number) {
  const query = new Builder(new Random(seed));
  query.filter();
  if (query.random.chance(0.25)) query.compute();
  const props = query.random.pick(...PANELS)(query);
  return { ...props, query: query.commands.join('\n| ') };
}
