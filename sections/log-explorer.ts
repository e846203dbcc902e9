import { Construct } from 'constructs';
import { Drilldown, esql, Panel, Row, ShadowCard, type EsqlQuery } from '../constructs';

export interface LogExplorerProps {
  /** The log records to look at. */
  readonly logs: EsqlQuery;
  /**
   * Known noise: a record whose message contains any of these, in the same case, is left out.
   * @default - none
   */
  readonly exclude?: readonly string[];
  /**
   * The field that holds the message.
   * @default 'message'
   */
  readonly message?: string;
  /**
   * The field that holds the time, as given to the query.
   * @default '@timestamp'
   */
  readonly timeField?: string;
  /**
   * Fields to show between the time and the message of each sample.
   * @default - none
   */
  readonly fields?: readonly string[];
  /**
   * The section's heading.
   * @default 'Logs'
   */
  readonly title?: string;
}

const ROWS = 20;

/** Messages share a pattern if they differ only in words that hold a digit, such as ids and times. */
const WORD_WITH_DIGIT = '\\b[A-Za-z_]*[0-9][\\w.:-]*';

/** How much is logged and when, the latest records, and the most and least common messages. */
export class LogExplorer extends Construct {
  constructor(scope: Construct, id: string, props: LogExplorerProps) {
    super(scope, id);
    const { message = 'message', timeField = '@timestamp', fields = [], title = 'Logs' } = props;
    const logs = withoutNoise(props.logs, message, props.exclude ?? []);
    const drilldowns = [Drilldown.toSearch()];
    const card = new ShadowCard(this, `${id}-card`, { title });

    const volume = new Row(card, `${id}-volume`);
    new Panel(volume, `${id}-total`, {
      type: 'metric',
      title: 'Records',
      query: logs.stats({ total: 'COUNT(*)' }),
      value: 'total',
    });
    new Panel(volume, `${id}-trend`, {
      type: 'bar',
      title: 'Records over time',
      span: 4,
      query: logs.overTime({ records: 'COUNT(*)' }),
      x: 'time',
      y: 'records',
    });

    const counts = logs
      .where(esql`${{ column: message }} IS NOT NULL`)
      .eval({ pattern: esql`REPLACE(${{ column: message }}, ${WORD_WITH_DIGIT}, "#")` })
      .stats({ records: 'COUNT(*)' }, { by: 'pattern' });
    const patterns = new Row(card, `${id}-patterns`);
    for (const [name, order] of [
      ['Common', 'DESC'],
      ['Rare', 'ASC'],
    ] as const) {
      new Panel(patterns, `${id}-${name.toLowerCase()}`, {
        type: 'table',
        title: `${name} patterns`,
        query: counts.pipe(`SORT records ${order}, pattern`).limit(ROWS),
        columns: ['pattern', { column: 'records', width: 120 }],
        drilldowns,
      });
    }

    new Panel(card, `${id}-samples`, {
      type: 'table',
      title: 'Latest records',
      query: logs
        .sort(timeField, 'desc')
        .limit(ROWS)
        .keep(timeField, ...fields, message),
      drilldowns,
    });
  }
}

function withoutNoise(logs: EsqlQuery, column: string, phrases: readonly string[]): EsqlQuery {
  if (phrases.length === 0) return logs;
  const contains = (phrase: string) =>
    esql`${{ column }} LIKE ${`*${phrase.replace(/[\\*?]/g, '\\$&')}*`}`;
  // A record with no message is not noise, but NOT alone would drop it.
  return logs.where(
    esql`${{ column }} IS NULL` + ` OR NOT (${phrases.map(contains).join(' OR ')})`,
  );
}
