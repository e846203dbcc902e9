import type { Random } from './random';
import { AWKWARD, WORDS } from './records';

/** The columns that a query has at some point, by type. */
export type Columns = Record<'whole' | 'decimal' | 'text' | 'boolean' | 'time', string[]>;

export const FIELDS: Columns = {
  whole: ['http.response.status_code', 'http.response.bytes', 'delta'],
  decimal: ['duration_ms', 'price', 'refund'],
  text: ['service.name', 'url.path', 'log.level', 'host.name', 'env', 'code', 'tags'],
  boolean: ['error.handled', 'cache.hit'],
  time: ['@timestamp'],
};

const quoted = (text: string) => JSON.stringify(text);

/** Makes well-typed ES|QL expressions over some columns. `depth` bounds how far they nest. */
export class Expressions {
  constructor(
    readonly random: Random,
    readonly columns: Columns,
  ) {}

  #make(type: keyof Columns, depth: number, literal: () => string, forms: (() => string)[]) {
    const { random, columns } = this;
    if (depth > 0 && random.chance(0.7)) return random.either(...forms);
    return columns[type].length > 0 ? random.pick(...columns[type]) : literal();
  }

  #choices(make: (depth: number) => string, literal: () => string, depth: number) {
    return [
      () => `CASE(${this.condition(depth)}, ${make(depth)}, ${literal()})`,
      () => `CASE(${this.condition(depth)}, ${literal()}, ${this.condition(0)}, ${make(0)})`,
      () => `COALESCE(${make(depth)}, ${literal()})`,
    ];
  }

  wholeLiteral = () => String(this.random.pick(0, 1, 2, 3, -4, 100, 200, 500));
  decimalLiteral = () => this.random.pick('1.0', '0.25', '0.0', '-1.25', '9.99', '1000.0');

  word = (column?: string) =>
    this.random.chance(0.2)
      ? this.random.pick(...AWKWARD)
      : this.random.pick(...(WORDS[column] ?? WORDS['url.path']));

  whole = (depth: number): string => {
    const { random } = this;
    const inner = () => this.whole(depth - 1);
    const part = () => random.pick('hour_of_day', 'day_of_week', 'day_of_month', 'minute_of_hour');
    const unit = () => random.pick('millisecond', 'second', 'minute', 'hour', 'day');
    return this.#make('whole', depth, this.wholeLiteral, [
      () => `(${inner()} ${random.pick('+', '-')} ${inner()})`,
      () => `(${inner()} * ${random.pick(2, -3, 10)})`,
      () => `(TO_LONG(${inner()}) ${random.pick('/', '%')} ${random.pick('3', '100', '-2')})`,
      () => `(TO_LONG(${inner()}) ${random.pick('/', '%')} TO_LONG(${this.whole(0)}))`,
      () => `(-(${inner()}))`,
      () => `ABS(${inner()})`,
      () => `ROUND(${inner()}, ${random.pick(0, 1, -1, -2)})`,
      () => `${random.pick('GREATEST', 'LEAST')}(TO_LONG(${inner()}), TO_LONG(${inner()}))`,
      () => `LENGTH(${this.text(depth - 1)})`,
      () => `LOCATE(${this.text(depth - 1)}, ${quoted(random.pick('a', '/', '-e', '*', ''))})`,
      () => `MV_COUNT(${this.text(0)})`,
      () =>
        `TO_LONG(${random.either(
          () => this.decimal(0),
          () => this.condition(0),
        )})`,
      () => `DATE_EXTRACT("${part()}", ${this.time(depth - 1)})`,
      () => `DATE_DIFF("${unit()}", ${this.time(depth - 1)}, ${this.time(depth - 1)})`,
      ...this.#choices(this.whole, this.wholeLiteral, depth - 1),
    ]);
  };

  decimal = (depth: number): string => {
    const { random } = this;
    const inner = () => this.decimal(depth - 1);
    const operand = () => random.either(inner, this.decimalLiteral, () => this.whole(depth - 1));
    return this.#make('decimal', depth, this.decimalLiteral, [
      () => `(${inner()} ${random.pick('+', '-', '*')} ${operand()})`,
      () => `(TO_DOUBLE(${inner()}) / ${operand()})`,
      () => `(${this.decimal(0)} % ${random.pick('2.0', '0.5', '-4.0')})`,
      () => `(-(${inner()}))`,
      () => `TO_DOUBLE(${this.whole(depth - 1)})`,
      () => `${random.pick('ABS', 'CEIL', 'FLOOR', 'SQRT', 'LOG', 'LOG10')}(${inner()})`,
      () => `ROUND(${inner()} / 7.0${random.pick('', ', 1', ', 2')})`,
      () => `POW(${this.decimal(0)}, ${random.pick('2', '0.5', '-1')})`,
      () => `LOG(${random.pick('2', this.decimal(0))}, ${inner()})`,
      () => `EXP(${this.decimal(0)} / 1000.0)`,
      () => `${random.pick('GREATEST', 'LEAST')}(${inner()}, ${this.decimalLiteral()})`,
      ...this.#choices(this.decimal, this.decimalLiteral, depth - 1),
    ]);
  };

  text = (depth: number): string => {
    const { random } = this;
    const inner = () => this.text(depth - 1);
    const literal = () => quoted(this.word());
    const pattern = () => quoted(random.pick('[aeiou]', '^/', '(\\w)-(\\w)', '\\d+', '.$'));
    const format = () => quoted(random.pick('yyyy-MM-dd', 'EEE HH:mm', 'MMM dd', 'hh a', 'ss.SSS'));
    return this.#make('text', depth, literal, [
      () => `${random.pick('TO_LOWER', 'TO_UPPER', 'TRIM', 'MD5')}(${inner()})`,
      () => `CONCAT(${inner()}, ${random.either(literal, inner)})`,
      () => `${random.pick('LEFT', 'RIGHT')}(${inner()}, ${random.pick(0, 1, 4, 30)})`,
      () =>
        `SUBSTRING(${inner()}, ${random.pick(0, 1, 3, -2, -30)}${random.pick('', ', 2', ', 0')})`,
      () => `REPLACE(${inner()}, ${pattern()}, ${quoted(random.pick('', '#'))})`,
      () =>
        `${random.pick('MV_FIRST', 'MV_LAST')}(SPLIT(${inner()}, ${random.pick('"/"', '"-"')}))`,
      () => `MV_CONCAT(SPLIT(${inner()}, "-"), "+")`,
      () =>
        `TO_STRING(${random.either(
          () => this.whole(depth - 1),
          () => this.condition(0),
        )})`,
      () => `DATE_FORMAT(${format()}, ${this.time(depth - 1)})`,
      () => `${random.pick('DAY_NAME', 'MONTH_NAME')}(${this.time(0)})`,
      ...this.#choices(this.text, literal, depth - 1),
    ]);
  };

  time = (depth: number): string => {
    const { random } = this;
    const span = () =>
      random.pick('10 minutes', '7 minutes', '1 hour', '1 day', '1 week', '1 month');
    return this.#make('time', depth, () => 'NOW()', [
      () => `(${this.time(depth - 1)} ${random.pick('+', '-')} ${span()})`,
      () => `DATE_TRUNC(${span()}, ${this.time(depth - 1)})`,
      () => 'NOW()',
    ]);
  };

  condition = (depth: number): string => {
    const { random } = this;
    const inner = () => this.condition(depth - 1);
    if (depth > 0 && random.chance(0.5)) {
      return random.either(
        () => `(${inner()} ${random.pick('AND', 'OR')} ${inner()})`,
        () => `(NOT ${inner()})`,
      );
    }
    const comparison = () => random.pick('==', '==', '!=', '<', '<=', '>', '>=');
    const not = () => random.pick('', '', 'NOT ');
    const text = this.text(depth);
    const word = () => this.word(text);
    const glob = () => word().replace(/[\\*?]/g, '\\$&');
    const like = () =>
      random.pick(`${glob().slice(0, 3).replace(/\\$/, '')}*`, `*${glob()}`, `*a?`, glob());
    const affix = () => random.pick('STARTS_WITH', 'ENDS_WITH', 'CONTAINS');
    return `(${random.either(
      () =>
        `${this.whole(depth)} ${comparison()} ${random.either(this.wholeLiteral, () => this.whole(0))}`,
      () =>
        `${this.decimal(0)} ${comparison()} ${random.either(this.decimalLiteral, this.wholeLiteral)}`,
      () =>
        `${text} ${comparison()} ${random.either(
          () => quoted(word()),
          () => this.text(0),
        )}`,
      () => `${text} ${not()}IN (${random.several(1, 3, () => quoted(word()))})`,
      () => `${this.whole(0)} ${not()}IN (${random.several(1, 3, this.wholeLiteral)})`,
      () => `${this.decimal(0)} ${not()}IN (${random.several(1, 3, this.decimalLiteral)})`,
      () => `${text} ${not()}LIKE ${quoted(like())}`,
      () => `${text} ${not()}RLIKE ${quoted(random.pick('[a-z]+', '/api/.*|info', '.*[0-9].*'))}`,
      () => `${affix()}(${text}, ${quoted(random.pick(word(), [...word()].slice(0, 2).join('')))})`,
      () => `${random.pick(text, this.whole(depth), this.decimal(depth))} IS ${not()}NULL`,
      () =>
        `${this.time(0)} ${random.pick('<', '>=')} NOW() - ${random.pick('3 hours', '90 minutes')}`,
      () => this.#make('boolean', 0, () => 'true', []) + random.pick('', ' == false', ' != true'),
    )})`;
  };

  /** A KQL filter over the index's own fields. */
  kql = (depth: number): string => {
    const { random } = this;
    if (depth > 0 && random.chance(0.6)) {
      return random.either(
        () => `(${this.kql(depth - 1)} ${random.pick('and', 'or')} ${this.kql(depth - 1)})`,
        () => `(not ${this.kql(depth - 1)})`,
      );
    }
    const field = random.pick(...FIELDS.text);
    const plain = () => random.pick(...WORDS[field]);
    const number = () => random.pick(...FIELDS.whole, ...FIELDS.decimal);
    return random.either(
      () => `${field}: ${quoted(this.word(field))}`,
      () => `${field}: (${plain()} ${random.pick('or', 'and')} ${plain()})`,
      () => `${field}: ${random.pick(`${plain().slice(0, 2)}*`, `*${plain().slice(-2)}`, '*')}`,
      () => `${number()}${random.pick(':', ' >', ' <=')} ${this.wholeLiteral()}`,
      () => `${random.pick(...FIELDS.decimal)}: ${this.decimalLiteral()}`,
      () => `${number()}: *`,
      () => `${random.pick(...FIELDS.boolean)}: ${random.pick('true', 'false')}`,
      () => `source.ip: "${random.pick('10.0.0.0/8', '10.0.0.0/24', '10.0.0.9')}"`,
      () =>
        `message: ${random.pick('timeout', '"connection refused"', 'PAID', 'took ok', 'time*')}`,
      () =>
        `@timestamp ${random.pick('>=', '<', '>', '<=')} ${random.pick('now-3h', 'now-5h/h', 'now/d')}`,
    );
  };
}
