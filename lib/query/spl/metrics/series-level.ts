import type { Node } from '../../esql/ast';
import { callList } from '../aggregation';
import { splField } from '../quote';
import { literalNumber } from '../rule';
import type { Scope } from '../scope';

/** The function of `mstats` for a slice of time, and that of `stats` which joins slices. */
const PLAIN: Readonly<Record<string, readonly [string, string]>> = {
  LAST_OVER_TIME: ['latest', 'last'],
  FIRST_OVER_TIME: ['earliest', 'first'],
  MIN_OVER_TIME: ['min', 'min'],
  MAX_OVER_TIME: ['max', 'max'],
  SUM_OVER_TIME: ['sum', 'sum'],
  COUNT_OVER_TIME: ['count', 'sum'],
};

/** No summary of a slice will do for these, so each sample must be a slice of its own. */
const OF_SAMPLES: Readonly<Record<string, string>> = {
  COUNT_DISTINCT_OVER_TIME: 'dc',
  STDDEV_OVER_TIME: 'stdevp',
  VARIANCE_OVER_TIME: 'varp',
  STDVAR_OVER_TIME: 'varp',
  PERCENTILE_OVER_TIME: 'perc',
};

/** What to call the result of a function of `mstats`, where its own name would mislead. */
const SLICE_NAMES: Readonly<Record<string, string>> = {
  ...{ earliest: 'first value', latest: 'last value' },
  ...{ earliest_time: 'first seen', latest_time: 'last seen' },
};

/**
 * The first level of a `STATS` over metrics: a value for each time series in each bucket. `mstats`
 * summarizes slices of time, and `stats` joins the slices of a bucket.
 */
export class SeriesLevel {
  /** The field of each call of `mstats`. */
  readonly slices = new Map<string, string>();
  /** The field of each call of the `stats` that joins slices. */
  readonly joins = new Map<string, string>();
  /** Whether a slice is compared with the one before it. */
  looksBack = false;
  needsSamples = false;
  readonly #previous = new Map<string, string>();
  readonly #steps = new Map<string, string>();
  readonly #results = new Map<string, string>();

  constructor(private readonly scope: Scope) {}

  /** The field that holds a function of a metric, such as `RATE`. */
  fieldOf(node: Node<'call'>, metric: string): string {
    const { name } = node;
    const hint = `series ${name.replace('_OVER_TIME', '')}`;
    const join = (verb: string, field: string) =>
      this.#named(this.joins, `${verb}(${field})`, `${verb} ${field}`);
    const result = (formula: string) => this.#named(this.#results, formula, hint);
    const ratio = (a: string, b: string) => result(`exact(${join('sum', a)}/${join('sum', b)})`);
    const slice = (verb: string) => this.slice(verb, metric);

    if (Object.hasOwn(PLAIN, name)) return join(PLAIN[name]![1], slice(PLAIN[name]![0]));
    if (name === 'AVG_OVER_TIME') return ratio(slice('sum'), slice('count'));
    if (Object.hasOwn(OF_SAMPLES, name)) {
      this.needsSamples = true;
      const rank =
        name === 'PERCENTILE_OVER_TIME'
          ? literalNumber({ scope: this.scope }, node.args[1] ?? node)
          : '';
      return join(OF_SAMPLES[name]! + rank, slice('latest'));
    }
    if (!/^(?:I?RATE|I?DELTA|INCREASE)$/.test(name))
      this.scope.refuse(node, `${name} has no form in mstats.`);
    this.looksBack = true;
    this.needsSamples ||= name === 'IRATE' || name === 'IDELTA';
    const { rise, change, seconds } = this.#changesOf(metric);
    if (name === 'RATE') return ratio(rise(), seconds());
    if (name === 'IRATE')
      return join('last', this.#named(this.#steps, `exact(${rise()}/${seconds()})`, 'slope'));
    return join(name === 'IDELTA' ? 'last' : 'sum', name === 'INCREASE' ? rise() : change());
  }

  slice(verb: string, metric: string): string {
    const field = splField(this.scope.names.inIndex(metric));
    return this.#named(this.slices, `${verb}(${field})`, SLICE_NAMES[verb] ?? `slice ${verb}`);
  }

  /** The commands that compare each slice with the one before it. Their rows are in order of time. */
  comparisons(series: string): string[] {
    if (!this.looksBack) return [];
    return [
      `streamstats current=f ${callList(this.#previous)} BY ${series}`,
      ...evalOf(this.#steps),
    ];
  }

  /** The commands that finish what `joins` yields. */
  results(): string[] {
    return evalOf(this.#results);
  }

  /** Each is counted from the last sample before a slice, so that a bucket with one sample has a rate. */
  #changesOf(metric: string) {
    const slice = (verb: string) => this.slice(verb, metric);
    const before = (verb: string) =>
      this.#named(this.#previous, `last(${slice(verb)})`, `previous ${SLICE_NAMES[verb]}`);
    const seconds = () =>
      this.#named(
        this.#steps,
        `nullif(${slice('latest_time')}-coalesce(${before('latest_time')}, ${slice('earliest_time')}), 0)`,
        'seconds',
      );
    const measured = (hint: string, formula: string) =>
      this.#named(this.#steps, `if(isnull(${seconds()}), null(), exact(${formula}))`, hint);
    const rise = () => {
      const [first, previous] = [slice('earliest'), before('latest')];
      // `rate` allows for a counter that starts again within the slice, and `case` for one just before it.
      const within = `coalesce(${slice('rate')}*(${slice('latest_time')}-${slice('earliest_time')}), 0)`;
      return measured(
        'rise',
        `${within}+case(isnull(${previous}), 0, ${first}<${previous}, ${first}, true(), ${first}-${previous})`,
      );
    };
    const change = () =>
      measured('change', `${slice('latest')}-coalesce(${before('latest')}, ${slice('earliest')})`);
    return { rise, change, seconds };
  }

  #named(fields: Map<string, string>, text: string, hint: string): string {
    const field = fields.get(text) ?? this.scope.names.unused(hint);
    fields.set(text, field);
    return field;
  }
}

function evalOf(formulas: ReadonlyMap<string, string>): string[] {
  const assignments = Array.from(formulas, ([formula, field]) => `${field}=${formula}`);
  return assignments.length > 0 ? [`eval ${assignments.join(', ')}`] : [];
}
