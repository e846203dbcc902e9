import { bucketOfField, metricOfFormula } from '../../lib/model/lens-shorthands';
import { DEFAULT_TIME_FIELD } from '../../lib/model/query';
import { copyOf, tryRead } from '../any-value';
import { objectArgument, textArgument } from '../arguments';
import type { DataView } from './data-view';
import type { KibanaSearch } from './filters';
import type { LensBucket, LensMetric } from './lens-operations';

/** Fields, each naming its own column, or buckets by column name. */
type Groups = string | readonly string[] | Readonly<Record<string, LensBucket>>;

type NamesOf<By> = By extends string
  ? By
  : By extends readonly (infer Field extends string)[]
    ? Field
    : keyof By & string;

interface Parts {
  readonly data: object;
  readonly filters: readonly KibanaSearch[];
  readonly metrics: Readonly<Record<string, LensMetric>>;
  readonly buckets: Readonly<Record<string, LensBucket>>;
}

/** An immutable query that Kibana's Lens runs. `C` is the names of its columns. */
export class LensQuery<C extends string = string> {
  /** Starts from a saved data view. */
  static from(dataView: DataView): LensQuery<never>;
  /** Starts from an index pattern, with no saved data view. `timeField` defaults to `@timestamp`. */
  static from(indexPattern: string, options?: { readonly timeField?: string }): LensQuery<never>;
  static from(
    source: DataView | string,
    options: { readonly timeField?: string } = {},
  ): LensQuery<never> {
    const { timeField = DEFAULT_TIME_FIELD } = copyOf(options);
    const parts = { filters: [], metrics: {}, buckets: {} };
    return typeof source === 'string'
      ? new LensQuery({ ...parts, data: { indexPattern: source, timeField } }, timeField)
      : new LensQuery({ ...parts, data: { dataView: source } }, timeFieldOf(source));
  }

  private constructor(
    private readonly parts: Parts,
    private readonly timeField = DEFAULT_TIME_FIELD,
  ) {}

  /** The output columns: groups, then metrics. */
  get columns(): readonly C[] {
    return Object.keys({ ...this.parts.buckets, ...this.parts.metrics }) as C[];
  }

  /** Keeps the documents that match. */
  where(search: KibanaSearch): LensQuery<C> {
    const filters = [...this.parts.filters, search];
    return new LensQuery({ ...this.parts, filters }, this.timeField);
  }

  /** Adds columns, as in `stats({ total: 'count()' }, { by: 'host.name' })`. */
  stats<Name extends string, const By extends Groups = never>(
    metrics: Readonly<Record<Name, LensMetric>>,
    options: { readonly by?: By } = {},
  ): LensQuery<C | Name | NamesOf<NoInfer<By>>> {
    const parts = {
      ...this.parts,
      metrics: { ...this.parts.metrics, ...objectArgument(metrics, 'The metrics') },
      buckets: { ...this.parts.buckets, ...bucketsOf(copyOf(options).by ?? []) },
    };
    return new LensQuery(parts, this.timeField);
  }

  /** Like `stats`, in time buckets that follow the time picker, in the added column `time`. */
  overTime<Name extends string, const By extends Groups = never>(
    metrics: Readonly<Record<Name, LensMetric>>,
    options: { readonly by?: By } = {},
  ): LensQuery<C | Name | NamesOf<NoInfer<By>> | 'time'> {
    const time = { operation: 'date_histogram', field: this.timeField } as const;
    return this.stats({}, { by: { time } }).stats(metrics, options);
  }

  /** @internal */
  _toModel(): object {
    return {
      language: 'lens',
      ...this.parts,
      metrics: expand(this.parts.metrics, metricOfFormula),
      buckets: expand(this.parts.buckets, bucketOfField),
    };
  }
}

/** Synthesis reports anything that is not a data view. */
function timeFieldOf(dataView: DataView): string | undefined {
  const field = tryRead(() => dataView._toModel().timeField);
  return typeof field === 'string' ? field : undefined;
}

function bucketsOf(by: Groups): Readonly<Record<string, LensBucket>> {
  if (typeof by === 'string') return bucketsOf([by]);
  const groups = objectArgument(by, 'The option "by"') as Record<string, LensBucket>;
  if (!Array.isArray(by)) return groups;
  const fields = Object.values(groups).map((field) => textArgument(field, 'A field'));
  return Object.fromEntries(fields.map((field) => [field, field]));
}

/** Replaces each shorthand with the operation that it stands for. */
function expand(columns: Readonly<Record<string, unknown>>, operationOf: (text: string) => object) {
  return Object.fromEntries(
    Object.entries(columns).map(([name, value]) => [
      name,
      typeof value === 'string' ? operationOf(value) : value,
    ]),
  );
}
