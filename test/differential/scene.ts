/** The data on both platforms, and what the reader has chosen. */
export interface Scene {
  /** A record is in the index `logs-web-eu`, unless it has an `_index`. */
  readonly records: readonly object[];
  /** ISO 8601 text. */
  readonly now: string;
  /** Values by input id, in place of the defaults. */
  readonly inputs?: Record<string, string | string[]>;
  /** The mapping in Elasticsearch. */
  readonly fieldTypes?: Record<string, string>;
  /** Kibana sends each choice as it is spelled, which the real one does not. */
  readonly sendsChoicesAsText?: boolean;
  /** Splunk's `perc_method`. */
  readonly interpolatesPercentiles?: boolean;
}

/**
 * One thing that a panel draws: a point, a slice, a number or a table's row. A point of an x-y chart
 * is `[x, name of y, series, value]`.
 */
export type Mark = readonly unknown[];

/** Makes something once for each list of records, which many panels share. */
export function perRecords<T>(make: (scene: Scene) => T): (scene: Scene) => T {
  const made = new WeakMap<object, T>();
  return (scene) => {
    if (!made.has(scene.records)) made.set(scene.records, make(scene));
    return made.get(scene.records);
  };
}
