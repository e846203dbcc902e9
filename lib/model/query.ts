// Apart from the schemas, so that commands that only read payloads do not load zod.
import type { QueryModel, Source } from './query-schema';
import type { Platform } from './values';

export type { EsqlSource, QueryInput, QueryModel, Source, StaticSource } from './query-schema';

export const DEFAULT_TIME_FIELD = '@timestamp';

export function sourceFor(query: QueryModel, platform: Platform): Source | undefined {
  return query[platform] ?? query.shared;
}
