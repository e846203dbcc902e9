import { Construct } from 'constructs';
import { DashformError, esql, EsqlQuery, Panel, Row, ShadowCard } from '../constructs';
import type { ValueFormat } from '../constructs';
import { readReceiver, type Metric } from './otel-metadata';

export interface OtelMetricsProps {
  /** The path of the receiver's `metadata.yaml`, from the project's folder. */
  readonly metadata: string;
  /**
   * The metrics to chart, in order.
   * @default - the first 18 that are enabled by default; a note lists the rest
   */
  readonly metrics?: readonly string[];
  /**
   * Elasticsearch's index pattern.
   * @default 'metrics-*'
   */
  readonly index?: string;
  /**
   * The `data_stream.dataset` in Elasticsearch.
   * @default - `<type>receiver.otel`
   */
  readonly dataset?: string;
  /**
   * What selects the metrics in Splunk's `mstats`, unless the target's `metrics` lists `index`.
   * @default 'index=*'
   */
  readonly splunkFilter?: string;
  /**
   * The section's heading.
   * @default - the receiver's name
   */
  readonly title?: string;
}

const PER_ROW = 3;
const MOST_CHARTS = 18;

/** What is taken from each time series within a bucket, and how the series are then combined. */
const AGGREGATIONS = {
  counter: { within: 'RATE', across: 'SUM' },
  delta: { within: 'SUM_OVER_TIME', across: 'SUM' },
  level: { within: 'LAST_OVER_TIME', across: 'SUM' },
  gauge: { within: 'LAST_OVER_TIME', across: 'MAX' },
  utilization: { within: 'AVG_OVER_TIME', across: 'AVG' },
};

/** A chart for each metric of an OpenTelemetry Collector receiver. Kibana needs 9.2 for it. */
export class OtelMetrics extends Construct {
  constructor(scope: Construct, id: string, props: OtelMetricsProps) {
    super(scope, id);
    const receiver = readReceiver(props.metadata);
    const {
      index = 'metrics-*',
      dataset = `${receiver.name}.otel`,
      splunkFilter = 'index=*',
    } = props;
    const points = EsqlQuery.of(esql`TS ${index}`, { splunkFilter }).where(
      esql`data_stream.dataset == ${dataset}`,
    );
    const { charted, left } = choose(receiver.metrics, props);

    const card = new ShadowCard(this, `${id}-card`, { title: props.title ?? receiver.name });
    for (let first = 0; first < charted.length; first += PER_ROW) {
      const row = new Row(card, `${id}-row-${first / PER_ROW + 1}`);
      for (const metric of charted.slice(first, first + PER_ROW)) {
        new Panel(row, `${id}-${metric.name.replace(/\W/g, '-')}`, {
          type: 'line',
          title: metric.kind === 'counter' ? `${metric.name} per second` : metric.name,
          description: metric.description.trim() || undefined,
          query: queryOf(metric, points),
          x: 'time',
          y: 'value',
          series: seriesOf(metric),
          ...formatOf(metric),
          suppress: {
            'long-title': "The title is the metric's name.",
            'ordered-colors': 'The metadata does not say which values are good.',
          },
        });
      }
    }
    if (left.length > 0) {
      const text = `Not charted: ${left.map(({ name }) => `\`${name}\``).join(', ')}.`;
      new Panel(card, `${id}-not-charted`, { type: 'markdown', text });
    }
  }
}

function choose(all: readonly Metric[], { metrics: names, metadata }: OtelMetricsProps) {
  const chartable = all.filter(({ kind }) => kind !== 'distribution');
  if (!names) {
    const charted = chartable.filter(({ enabled }) => enabled).slice(0, MOST_CHARTS);
    return { charted, left: all.filter((metric) => metric.enabled && !charted.includes(metric)) };
  }
  const charted = names.map((wanted) => {
    const metric = chartable.find(({ name }) => name === wanted);
    if (metric) return metric;
    const choices = chartable.map(({ name }) => name).join(', ');
    throw new DashformError(
      `${metadata} has no gauge or sum "${wanted}".\nFix: Use one of: ${choices}.`,
    );
  });
  return { charted, left: [] };
}

function aggregationOf({ kind, name, unit }: Metric) {
  const isTypical = unit === '%' || /utili[sz]ation|load|percent|ratio/.test(name);
  return AGGREGATIONS[kind === 'gauge' && isTypical ? 'utilization' : (kind as 'gauge')];
}

function queryOf(metric: Metric, points: EsqlQuery): EsqlQuery {
  const { within, across } = aggregationOf(metric);
  const field = esql`${{ column: metric.name }}`;
  return points
    .where(`${field} IS NOT NULL`)
    .overTime({ value: `${across}(${within}(${field}))` }, { by: seriesOf(metric) });
}

function seriesOf({ attribute }: Metric): string | undefined {
  return attribute && `attributes.${attribute}`;
}

function formatOf({ unit, kind, name }: Metric): ValueFormat {
  if (unit === 'By') return { unit: 'B' };
  if (unit === '1' && kind === 'gauge' && name.endsWith('utilization'))
    return { format: 'percent' };
  // `1` and `{requests}` are counts.
  return unit === '' || unit === '1' || unit.startsWith('{') ? {} : { unit };
}
