import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';

const ROOT = join(__dirname, '../..');
const AGREEMENT = join(ROOT, 'constructs/agreement/props.ts');

/** What the compiler says about the agreement, after `edit` has changed the source in memory. */
function errorsAfter(edit: (file: string, text: string) => string): string {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => edit(relative(ROOT, file), ts.sys.readFile(file) ?? '');
  const program = ts.createProgram([AGREEMENT], { ...options, noErrorTruncation: true }, host);
  return program
    .getSemanticDiagnostics(program.getSourceFile(AGREEMENT))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
    .join('\n')
    .replaceAll('\\"', '"');
}

const CHANGES = [
  ['constructs/dashboard.ts', 'readonly adopt?: boolean;', '', '.adopt: only the schema has it'],
  [
    'lib/model/charts.ts',
    "direction: z.enum(['above', 'below']).optional(),",
    '',
    '(type table).columns[].thresholds.direction: only the interface has it',
  ],
  [
    'lib/model/lens-query.ts',
    'gt: bound,',
    'gt: bound, near: bound,',
    '(operation range).ranges[].near: only the schema has it',
  ],
  ['constructs/tab.ts', 'title: string', 'title?: string', '.title: only the schema requires it'],
  [
    'lib/model/group.ts',
    'z.int().min(1).max(48)',
    'z.int().optional()',
    '.columns: only the interface requires it',
  ],
  [
    'constructs/dashboard.ts',
    "'dark' | 'light' | 'noc'",
    "'dark' | 'light' | 'sepia'",
    '.theme: only the interface takes "sepia"',
  ],
  ['constructs/dashboard.ts', '', '', '.theme: only the schema takes "noc"'],
  [
    'constructs/dashboard.ts',
    'refresh?: Duration',
    'refresh?: string',
    '.refresh: only the interface takes any string',
  ],
  [
    'constructs/xy-charts.ts',
    'readonly y: string | readonly string[]',
    'readonly y: string',
    '(type line).layers[](type bar).y[]: only the schema takes such a list or object',
  ],
  [
    'constructs/kibana/controls.ts',
    '[min: number, max: number]',
    'number[]',
    '.kibana.controls[](type range).selected[]: the lengths differ',
  ],
  ['constructs/target.ts', 'managed?: boolean', 'managed?: any', '.managed: one side takes any'],
  [
    'constructs/kibana/filters.ts',
    "{ readonly operator: 'exists' }",
    "{ readonly operator: 'missing' }",
    '(operator missing): only the interface takes such a list or object',
  ],
];

test('a key, an optionality or a type that only one side has fails to compile', () => {
  const errors = errorsAfter((file, text) =>
    CHANGES.filter(([path]) => path === file).reduce(
      (changed, [, before, after]) => changed.replace(before, after),
      text,
    ),
  );
  expect(CHANGES.map((change) => change[3]).filter((said) => !errors.includes(said))).toEqual([]);
});

/** Results, the arguments of builders and test helpers, sections, and JSON that Splunk's own tables check. */
const WITHOUT_SCHEMA = [
  ...['Diagnostic', 'Origin', 'Problem', 'SourceLocation', 'JsonObject'],
  ...['KqlBounds', 'MatchOptions', 'OverTimeOptions', 'StatsOptions', 'RowsOptions'],
  ...['LogExplorerProps', 'OtelMetricsProps', 'ServiceHealthProps'],
  ...['SplunkCanvas', 'SplunkJson', 'Types', 'Parts', 'ExtraProps'],
];

test('every public interface is tied to a schema', () => {
  const report = readFileSync(join(ROOT, 'test/api/dashform.api.md'), 'utf8');
  const names = [...report.matchAll(/^(?:export )?interface (\w+)/gm)].map(([, name]) => name);
  const errors = errorsAfter((file, text) =>
    /^constructs\/(?!agreement)/.test(file)
      ? text.replace(/^(?:export )?interface (\w+)[^{]*\{/gm, '$& readonly only$1?: true;')
      : text,
  );
  const untied = names.filter((name) => !errors.includes(`.only${name}: only the interface`));
  expect(names.length).toBeGreaterThan(50);
  expect(untied.filter((name) => !WITHOUT_SCHEMA.includes(name))).toEqual([]);
});
