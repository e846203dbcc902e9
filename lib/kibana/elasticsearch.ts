import type { Answer } from '../http/call';
import { elasticsearchConnection } from '../http/connection';
import { Transport } from '../http/transport';
import { DashformError } from '../model/errors';
import { asString } from '../model/json';
import { anyJson, boolean, listOf, object, optional, text } from '../model/lenient';
import type { KibanaTarget } from '../model/target';
import { SearchError } from '../model/view';
import type { Queries } from '../platform';
import type { ColumnType } from '../query/columns';
import { bounded, marksSample, type Engine } from '../query/engine';
import { bindToTimePicker } from '../query/esql/bind';
import { asCell } from '../query/rows';

const parseAnswer = object({
  columns: optional(listOf(object({ name: text, type: text }))),
  values: listOf(listOf(anyJson)),
  is_partial: boolean,
  error: (error) => asString(error) || object({ reason: text })(error).reason,
});

export function elasticsearchQueries(target: KibanaTarget): Queries {
  return {
    open: (env) => elasticsearchEngine(target, env),
    textOf: (source) => bindToTimePicker(source, target.version),
  };
}

/** ES|QL through `_query`. The language has no command that writes. */
function elasticsearchEngine(target: KibanaTarget, env: NodeJS.ProcessEnv): Engine {
  const http = new Transport(elasticsearchConnection(target, env), { reasonOf });
  return {
    async run({ text, from, to, variables }, bounds) {
      const params = Object.entries({ ...variables, _tstart: from, _tend: to })
        .filter(([name]) => text.includes(`?${name}`))
        .map(([name, value]) => ({ [name]: value }));
      const answer = await http.send({
        method: 'POST',
        path: '/_query',
        json: { query: `${text}\n| LIMIT ${bounds.rows + 1}`, params },
        accept: [400],
        needs: "the read privilege on the query's indices",
        timeout: bounds.seconds * 1000,
      });
      if (answer.status === 400) throw new SearchError(http.quote(reasonOf(answer)));
      const { columns, values, is_partial: isPartial } = parseAnswer(answer.body);
      if (isPartial) throw new SearchError('Some shards did not answer, so the result is partial.');
      if (!columns) {
        throw new DashformError(
          `${http.connection.url} sent no rows. Check that it is Elasticsearch.`,
        );
      }
      const typed = columns.map(({ name, type }) => ({ name, type: typeOf(type) }));
      const rows = values.map((row) => row.map(asCell));
      const isSample = marksSample(answer.headers.warning);
      return { ...bounded({ columns: typed, rows }, bounds), isSample };
    },
    close: () => http.close(),
  };
}

function typeOf(type: string): ColumnType {
  if (/^date(_nanos|time)?$/.test(type)) return 'date';
  if (/(long|integer|double|float)$/.test(type)) return 'number';
  return type === 'boolean' ? 'boolean' : 'string';
}

function reasonOf({ body }: Answer): string {
  return parseAnswer(body).error;
}
