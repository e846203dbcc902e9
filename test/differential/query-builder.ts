import { Expressions, FIELDS, type Columns } from './expressions';
import type { Random } from './random';

type Type = keyof Columns;
export type Column = readonly [name: string, type: Type, expression: string];

const NONE: Columns = { whole: [], decimal: [], text: [], boolean: [], time: [] };

const namesOf = (columns: Columns) => Object.values(columns).flat();

const adding = (columns: Columns, added: Column[]): Columns =>
  added.reduce(
    (all, [name, type]) => ({ ...all, [type]: [...new Set([...all[type], name])] }),
    columns,
  );

const assignments = (columns: Column[]) =>
  columns.map(([name, , text]) => (name === text ? name : `${name} = ${text}`)).join(', ');

const WIDTHS = [
  '50, ?_tstart, ?_tend',
  '20, ?_tstart, ?_tend',
  '1 hour',
  '45 minutes',
  '7 hours',
  '1 day',
  '1 week',
];

/** Makes up a valid ES|QL query, command by command. */
export class QueryBuilder {
  readonly commands: string[] = [];
  #columns = FIELDS;
  #names = 0;

  constructor(readonly random: Random) {}

  get make() {
    return new Expressions(this.random, this.#columns);
  }

  /** Some names are awkward in SPL, or are also words of its own. */
  #name(): string {
    const n = ++this.#names;
    const reserved = ['count', 'events', 'index', 'host', 'd'][n];
    const awkward = [`\`my name ${n}\``, `a.b${n}`, `_hidden${n}`, reserved];
    return (this.random.chance(0.2) && this.random.pick(...awkward)) || `c${n}`;
  }

  #value(depth: number, ...types: Type[]): [Type, string] {
    const type = this.random.pick(...types);
    return [type, type === 'boolean' ? this.make.condition(depth) : this.make[type](depth)];
  }

  #add(command: string, added: Column[], kept = this.#columns): void {
    this.commands.push(command);
    this.#columns = adding(kept, added);
  }

  /** A full-text search, which must come first. */
  search(): void {
    const { random } = this;
    const words = random.pick('timeout', 'refused paid', 'OK');
    const kql = `KQL(${JSON.stringify(this.make.kql(2))})`;
    const other = random.pick(`MATCH(message, "${words}")`, `message : "${words}"`, 'env : "prod"');
    this.commands.push(`WHERE ${random.chance(0.8) ? kql : other}`);
  }

  filter(): void {
    this.commands.push(`WHERE ${this.make.condition(this.random.whole(0, 2))}`);
  }

  extract(): void {
    const [command, ...added] = this.random.pick<[string, ...Column[]]>(
      [
        'DISSECT host.name "%{role}-%{?number}-%{zone}"',
        ['role', 'text', ''],
        ['zone', 'text', ''],
      ],
      ['DISSECT url.path "/api/%{env}"', ['env', 'text', '']],
      [
        'GROK message "user=%{WORD:who} took %{NUMBER:ms:double}"',
        ['who', 'text', ''],
        ['ms', 'decimal', ''],
      ],
      ['GROK message "%{INT:digits:int}"', ['digits', 'whole', '']],
    );
    this.#add(command, added);
  }

  compute(): void {
    const added = this.random.several(1, 2, (): Column => {
      const [type, text] = this.#value(2, 'whole', 'decimal', 'text', 'text', 'boolean', 'time');
      const overwrites =
        type !== 'time' && this.#columns[type].length > 0 && this.random.chance(0.1);
      return [overwrites ? this.random.pick(...this.#columns[type]) : this.#name(), type, text];
    });
    this.#add(`EVAL ${assignments(added)}`, added);
  }

  /** Leaves one value in each column of text. */
  expand(): void {
    const lists = this.#columns.text.filter(
      (name) => name === 'tags' || !FIELDS.text.includes(name),
    );
    this.commands.push(...lists.map((name) => `MV_EXPAND ${name}`));
  }

  rename(): void {
    const types = (['whole', 'decimal', 'text'] as const).filter((type) => this.#columns[type][0]);
    if (types.length === 0) return;
    const type = this.random.pick(...types);
    const [from, to] = [this.random.pick(...this.#columns[type]), this.#name()];
    const kept = { ...this.#columns, [type]: this.#columns[type].filter((name) => name !== from) };
    this.#add(`RENAME ${from} AS ${to}`, [[to, type, '']], kept);
  }

  /** Keeps every computed column, and one of the index's. */
  keep(): void {
    const names = namesOf(this.#columns);
    const isField = (name: string) => namesOf(FIELDS).includes(name);
    const own = this.random.pick(...names.filter(isField));
    this.commands.push(`KEEP ${[own, ...names.filter((name) => !isField(name))].join(', ')}`);
  }

  #measure(): Column {
    const { random, make } = this;
    const [type, number] = this.#value(random.whole(0, 1), 'whole', 'decimal');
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
    return [this.#name(), kind, text + only];
  }

  measures(most: number): Column[] {
    return this.random.several(1, most, () => this.#measure());
  }

  nonNumericAggregate(): Column {
    const { random, make } = this;
    const extreme = random.pick('MIN', 'MAX');
    const [type, text] = random.pick<[Type, string]>(
      ['time', `${extreme}(${make.time(0)})`],
      ['text', `${extreme}(${make.text(0)})`],
      ['boolean', `${extreme}(${make.condition(0)})`],
      ['text', `${random.pick('FIRST', 'LAST')}(COALESCE(${make.text(0)}, "-"), @timestamp)`],
      ['text', `MV_CONCAT(TOP(${make.text(0)}, 2, "${random.pick('asc', 'desc')}"), ";")`],
      ['whole', `MV_COUNT(VALUES(${make.text(0)}))`],
    );
    return [this.#name(), type, text];
  }

  #key(): Column {
    const { random, make } = this;
    if (random.chance(0.1)) return [this.#name(), 'decimal', `BUCKET(${make.decimal(0)}, 50.0)`];
    const [type, text] = this.#value(
      random.pick(0, 0, 1),
      'text',
      'text',
      'whole',
      'boolean',
      'decimal',
    );
    return [namesOf(this.#columns).includes(text) ? text : this.#name(), type, text];
  }

  keys(count: number): Column[] {
    const keys = this.random.several(count, count, () => this.#key());
    return new Set(keys.map(([name]) => name)).size === count ? keys : this.keys(count);
  }

  bucket(): Column {
    return ['time', 'time', `BUCKET(@timestamp, ${this.random.pick(...WIDTHS)})`];
  }

  /** Returns the names of the aggregates, and those of the keys. */
  aggregate(measures: Column[], keys: Column[], command = 'STATS'): string[][] {
    const by = keys.length > 0 ? ` BY ${assignments(keys)}` : '';
    const kept = command === 'STATS' ? NONE : this.#columns;
    this.#add(`${command} ${assignments(measures)}${by}`, [...measures, ...keys], kept);
    return [measures, keys].map((list) => list.map(([name]) => name.replaceAll('`', '')));
  }

  rank(): void {
    const { random } = this;
    // Computed decimals that differ in their last digits would tie on one platform alone.
    const decimal = this.#columns.decimal.filter((name) => FIELDS.decimal.includes(name));
    const names = namesOf({ ...this.#columns, decimal });
    const key = () =>
      random.pick(...names) + random.pick('', ' DESC', ' DESC NULLS LAST', ' NULLS FIRST');
    if (names.length > 0 && random.chance(0.7)) {
      this.commands.push(`SORT ${random.several(1, 2, key).join(', ')}`);
    }
    if (random.chance(0.5)) this.commands.push(`LIMIT ${random.pick(1, 3, 10)}`);
  }
}
