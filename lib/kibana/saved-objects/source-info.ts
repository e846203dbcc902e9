import type { Problem } from '../../model/diagnostic';
import type { Dependency } from '../../model/document';
import { asString, type JsonObject } from '../../model/json';
import type { PanelModel } from '../../model/panel';
import { DEFAULT_TIME_FIELD, sourceFor, type EsqlSource } from '../../model/query';
import { columnType } from '../../query/columns';
import { timeFieldOf } from '../../query/esql/time';
import type { SourceInfo } from './convert/layers';

/** `timeField` is that of the panel's query, where its construct tells. */
export function sourceInfoOf(
  dependencies: readonly Dependency[],
  timeField: string | undefined,
  warn: (problem: Problem) => void,
): SourceInfo {
  const esqlOf = (text: string): EsqlSource => ({
    language: 'esql',
    text,
    timeField: timeField ?? DEFAULT_TIME_FIELD,
  });

  /** A filter on a field that the index lacks would match nothing, so the query must name it. */
  const esqlTimeField = (text: string) => {
    const field = timeFieldOf(esqlOf(text));
    return timeField ?? (namesIn(text).includes(field) ? field : undefined);
  };

  const dataViewTimeField = ({ ref_id: id, time_field: own }: JsonObject) => {
    const declared = dependencies.find((one) => one.type === 'data-view' && one.id === id);
    return asString(own ?? declared?.body?.timeFieldName) || timeField || DEFAULT_TIME_FIELD;
  };

  return {
    warn,
    columnType: (text, column) => columnType(esqlOf(text), column),
    timeField: (source) =>
      source.type === 'esql' ? esqlTimeField(asString(source.query)) : dataViewTimeField(source),
  };
}

/** The panel's time field, which the API's body does not always carry. */
export function declaredTimeField(panel: PanelModel): string | undefined {
  const source = 'query' in panel && panel.query ? sourceFor(panel.query, 'kibana') : undefined;
  const data = source?.language === 'lens' ? source.data : undefined;
  return (
    panel.kibana?.timeField ?? (data && 'dataView' in data ? data.dataView.timeField : undefined)
  );
}

/** Text and comments, which are passed over, or else a name with or without backticks. */
const TOKEN = /"""[^]*?"""|"(?:\\.|[^"\\])*"|\/\/.*|\/\*[^]*?\*\/|((?:`[^`]*`|[\w@.])+)/g;

/** It reads a query that does not parse, too. */
function namesIn(esql: string): (string | undefined)[] {
  return [...esql.matchAll(TOKEN)].map(([, name]) => name?.replaceAll('`', ''));
}
