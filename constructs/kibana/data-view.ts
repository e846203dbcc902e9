import type { DataViewModel } from '../../lib/model/lens-query';
import { DEFAULT_TIME_FIELD } from '../../lib/model/query';
import { copyOf } from '../any-value';

export interface DataViewProps {
  /** The indices to search, such as `'logs-*'`. */
  readonly indexPattern: string;
  /**
   * The field that the time picker limits, or `false` for data without times.
   * @default '@timestamp'
   */
  readonly timeField?: string | false;
  /**
   * The name that readers see.
   * @default - the index pattern
   */
  readonly name?: string;
}

/** A saved data view in Kibana, for charts, controls and filters to refer to. */
export class DataView {
  /**
   * A data view that is deployed ahead of each dashboard that uses it. In a space other than the
   * default, its id on the server is `<space>--<id>`.
   */
  static define(id: string, props: DataViewProps): DataView {
    const given = copyOf(props);
    const timeField = given.timeField ?? DEFAULT_TIME_FIELD;
    // Without a pattern this would pass for an existing data view. Synthesis reports an empty one.
    const indexPattern = given.indexPattern ?? '';
    return new DataView({ ...given, id, indexPattern, timeField: timeField || undefined });
  }

  /**
   * A data view that is already in the space; a plan reports it if not. Give `timeField` if it is
   * not `@timestamp`, for `overTime` and `last_value` to use.
   */
  static existing(id: string, options: { readonly timeField?: string } = {}): DataView {
    const given = copyOf(options);
    return new DataView({ ...given, id, timeField: given.timeField ?? DEFAULT_TIME_FIELD });
  }

  private constructor(private readonly model: DataViewModel) {}

  /** @internal */
  _toModel(): DataViewModel {
    return this.model;
  }
}
