import { createHash } from 'node:crypto';
import { canonicalJson, omit, withoutDefaults } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import { compact } from '../objects';

const DEFAULTS = {
  sourceFilters: [],
  fieldFormats: {},
  runtimeFieldMap: {},
  allowNoIndex: false,
  allowHidden: false,
};

const COMMENTS = /\/\/[^\n]*|\/\*[^]*?\*\//g;
const SOURCES = /^\s*(?:FROM|TS)\s+([^|]*?)\s*(?:\sMETADATA\s[^|]*)?(?:\||$)/i;

/** A data view that is kept within a panel. */
export function shortenDataView({ id, name, ...view }: JsonObject): JsonObject {
  const own = withoutDefaults(view, { ...DEFAULTS, managed: false });
  return compact({ ...own, name: name === view.title ? undefined : name });
}

/** Kibana caches data views by id across panels, so the id must follow from the content. */
export function expandDataView(view: JsonObject): JsonObject {
  return { id: view.id ?? digestOf(canonicalJson(view)), name: view.title, ...DEFAULTS, ...view };
}

/** Whether it says no more than an ES|QL query and its time field do. */
export function isBareDataView(short: JsonObject): boolean {
  return Object.keys(omit(short, 'type', 'title', 'timeFieldName')).length === 0;
}

/** The stand-in for a data view that Kibana expects beside every ES|QL query. */
export function esqlDataView(esql: string, timeFieldName: Json | undefined): JsonObject {
  const sources = SOURCES.exec(esql.replace(COMMENTS, ' '))?.[1];
  const title = (sources ?? '*').replace(/["\s]/g, '');
  const suffix = timeFieldName === '@timestamp' ? '' : `-${timeFieldName ?? ''}`;
  const id = digestOf(`esql-${title}${suffix}`);
  return expandDataView(compact({ id, title, timeFieldName, type: 'esql' }));
}

function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
