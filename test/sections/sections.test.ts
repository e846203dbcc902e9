import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  Dashboard,
  EsqlQuery,
  LogExplorer,
  OtelMetrics,
  ServiceHealth,
  Target,
  Testing,
} from 'dashform';
import { SOURCES } from '../support/compile';
import { kibanaSchemaErrors } from '../support/kibana-schema';
import { describeWith } from '../support/needs';
import { scratchFolder } from '../support/scratch';

const METADATA = `
type: queue
attributes:
  broker: { type: string }
  message_state: { name_override: state, enum: [ready, held] }
metrics:
  queue.requests:
    unit: '{requests}'
    sum: { monotonic: true, aggregation_temporality: cumulative }
  queue.messages:
    sum: { monotonic: false, aggregation_temporality: cumulative }
    attributes: [broker, message_state]
  queue.sent:
    unit: By
    sum: { monotonic: true, aggregation_temporality: delta }
  queue.load.1: { unit: 1, gauge: { value_type: double } }
  queue.oldest: { unit: s, gauge: { value_type: int } }
  queue.wait: { histogram: { value_type: double } }
  queue.debug: { enabled: false, gauge: { value_type: int } }
`;

function metadataFile(text = METADATA) {
  const file = join(scratchFolder(), 'metadata.yaml');
  writeFileSync(file, text);
  return file;
}

function build(add) {
  const stack = Testing.stack({ targets: [Target.kibana(), Target.splunk({ sources: SOURCES })] });
  const board = new Dashboard(stack, 'board', { title: 'Board' });
  add(board);
  const kibana = Testing.payload(board, 'kibana');
  const { visualizations, dataSources } = Testing.payload(board, 'splunk');
  const panel = (id) =>
    kibana.panels.flatMap((item) => item.panels ?? item).find((p) => p.id === id);
  const search = (id) => {
    const { query, extend } = dataSources[id].options;
    return extend ? `${search(extend)}\n${query}` : query;
  };
  return {
    stack,
    kibana,
    panel,
    esql: (id) => (panel(id).config.layers?.[0] ?? panel(id).config).data_source.query,
    spl: (id) => search(visualizations[id].dataSources.primary),
  };
}

const logs = EsqlQuery.from('logs-*');
const SECTIONS = [
  ['ServiceHealth', (board, id) => new ServiceHealth(board, id, { requests: logs })],
  ['LogExplorer', (board, id) => new LogExplorer(board, id, { logs, exclude: ['GET /health'] })],
  ['OtelMetrics', (board, id) => new OtelMetrics(board, id, { metadata: metadataFile() })],
];

test.each(SECTIONS)('%s is clean on both platforms, and fits twice on a dashboard', (_, add) => {
  const { stack } = build((board) => ['a', 'b'].forEach((id) => add(board, id)));
  expect(Testing.diagnostics(stack)).toEqual([]);
  expect(Testing.lint(stack)).toEqual([]);
});

describeWith('shared')("under Kibana's schema", () => {
  test.each(SECTIONS)('%s is valid', (_, add) => {
    expect(kibanaSchemaErrors(build((board) => add(board, 'a')).kibana)).toEqual([]);
  });
});

describe('ServiceHealth', () => {
  const health = (props) =>
    build((board) => new ServiceHealth(board, 's', { requests: logs, ...props }));

  test('the share of failures is not cut to a whole number', () => {
    expect(health({}).esql('s-errors')).toContain('TO_DOUBLE(failed) / total');
  });

  test("ECS's nanoseconds become milliseconds, and another field is taken to hold those", () => {
    expect(health({}).esql('s-duration')).toContain('PERCENTILE(event.duration, 95) / 1000000.0');
    expect(health({ duration: 'took' }).esql('s-duration')).toMatch(/PERCENTILE\(took, 95\)$/);
  });
});

describe('LogExplorer', () => {
  const explorer = (props) => build((board) => new LogExplorer(board, 'l', { logs, ...props }));

  test('noise is plain text, and leaves every panel on both platforms', () => {
    const { esql, spl } = explorer({ exclude: ['ping? "ok"'] });
    for (const id of ['l-total', 'l-trend', 'l-common', 'l-rare', 'l-samples']) {
      expect(esql(id)).toContain(
        String.raw`message IS NULL OR NOT (message LIKE "*ping\\? \"ok\"*")`,
      );
      expect(spl(id)).toContain(String.raw`like(message, "%ping? \"ok\"%")`);
    }
  });

  test('messages that differ in ids, numbers and addresses share a pattern', () => {
    const [, written] = /REPLACE\(message, (".*"), "#"\)/.exec(explorer({}).esql('l-common'));
    const pattern = (text) => text.replace(new RegExp(JSON.parse(written), 'g'), '#');
    expect(pattern('user u42 from 10.0.0.7 took 31ms')).toBe('user # from # took #');
  });
});

describe('OtelMetrics', () => {
  const otel = (props = {}) =>
    build((board) => new OtelMetrics(board, 'm', { metadata: metadataFile(), ...props }));

  test.each([
    ['requests', 'SUM(RATE(queue.requests))'],
    ['messages', 'SUM(LAST_OVER_TIME(queue.messages))'],
    ['sent', 'SUM(SUM_OVER_TIME(queue.sent))'],
    ['oldest', 'MAX(LAST_OVER_TIME(queue.oldest))'],
    ['load-1', 'AVG(AVG_OVER_TIME(`queue.load.1`))'],
  ])('the function for %s follows its type', (name, inEsql) => {
    const { esql, spl } = otel();
    expect(esql(`m-queue-${name}`)).toContain(inEsql);
    expect(spl(`m-queue-${name}`)).toMatch(/^\| mstats .* WHERE index=\* /);
  });

  test('a query keeps to its dataset and metric, and splits by the exported attribute', () => {
    const { esql, spl } = otel();
    expect(esql('m-queue-messages')).toMatch(
      /data_stream.dataset == "queuereceiver.otel"[^]*queue.messages IS NOT NULL[^]*, attributes.state\b/,
    );
    expect(spl('m-queue-messages')).toMatch(/timechart .* BY attributes.state/);
  });

  test('a histogram is named as left out, and a disabled metric is charted only if asked for', () => {
    expect(otel().panel('m-not-charted').config.content).toBe('Not charted: `queue.wait`.');
    expect(otel().panel('m-queue-debug')).toBeUndefined();
    expect(otel({ metrics: ['queue.debug'] }).panel('m-queue-debug')).toBeDefined();
  });

  test('a file with a byte-order mark and CRLF reads the same', () => {
    const metadata = metadataFile(`\uFEFF${METADATA.replaceAll('\n', '\r\n')}`);
    expect(otel({ metadata }).kibana).toEqual(otel().kibana);
  });

  test.each([
    [{ metrics: ['queue.wait'] }, /no gauge or sum "queue.wait".\nFix: Use one of: queue.requests/],
    [{ metadata: 'absent.yaml' }, /^absent.yaml: ENOENT/],
    [{ metadata: metadataFile('type: a\nmetrics: [') }, /metadata.yaml: .*line 2/],
    [
      { metadata: metadataFile('type: a\nmetrics: { "x\\" | delete": {} }') },
      /metadata.yaml: .*[Ii]nvalid key/,
    ],
  ])('bad input is explained (%#)', (props, message) => {
    expect(() => otel(props)).toThrow(message);
  });
});
