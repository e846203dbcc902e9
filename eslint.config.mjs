import js from '@eslint/js';
import typescript from 'typescript-eslint';

/** The parts of lib/ that each may import, besides the model. docs/architecture.md draws this. */
const LAYERS = {
  model: [],
  query: [],
  layout: [],
  theme: [],
  http: [],
  init: ['package'],
  samples: ['query'],
  sandbox: ['query', 'samples'],
  reconcile: ['http', 'platforms'],
  splunk: ['query', 'layout', 'theme', 'http', 'reconcile'],
  kibana: ['query', 'layout', 'theme', 'http', 'reconcile'],
  synth: ['query', 'platforms'],
  report: ['reconcile', 'platforms'],
  terraform: ['reconcile', 'synth', 'report', 'platforms'],
  lint: ['query', 'report', 'platforms'],
  data: ['query', 'samples', 'http', 'synth', 'report', 'platforms'],
  import: ['query', 'splunk', 'kibana', 'reconcile', 'synth', 'report', 'platforms'],
  pull: ['query', 'import', 'reconcile', 'synth', 'report', 'platforms'],
  preview: [
    'query',
    'layout',
    'theme',
    'samples',
    'data',
    'lint',
    'import',
    'reconcile',
    'synth',
    'report',
    'platforms',
    'package',
  ],
};

const PARTS = [...Object.keys(LAYERS), 'cli', 'platforms', 'package'];

/** The rule for the files `depth` folders below a layer's own, where `../` means something else. */
function layerRule(layer, depth) {
  const up = `^(\\.\\./){${depth + 1}}`;
  const barred = PARTS.filter((part) => ![layer, 'model', ...LAYERS[layer]].includes(part));
  const patterns = [
    {
      regex: `${up}(\\.\\.|${barred.join('|')})(/|$)`,
      message: 'See LAYERS in eslint.config.mjs.',
    },
    { regex: '^dashform$', message: 'lib/ lies below the public API.' },
  ];
  if (layer !== 'terraform' || depth > 0) {
    patterns.push({
      regex: '^(cdktf|constructs|@cdktf/.*)$',
      message: 'Only lib/terraform knows CDKTF, and its plugin does not.',
    });
  }
  if (layer !== 'http')
    patterns.push({ regex: '^undici$', message: 'Only lib/http calls a server.' });
  return {
    files: [`lib/${layer}/${'*/'.repeat(depth)}*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

/** Keys of the vendors' payloads that the model and the view have no member for. */
const VENDOR_KEYS = `attributes config definition dataSources data_source embeddableConfig
  gridData layoutDefinitions panelIndex panelsJSON pinned_panels visualizations`.split(/\s+/);

const PLATFORM_NAME = 'Literal[value=/^(splunk|kibana)$/]';

/** What only a platform's own folder may know. */
const PLATFORM_KNOWLEDGE = [
  {
    selector: `:matches(BinaryExpression, SwitchCase) > ${PLATFORM_NAME}`,
    message: 'Make the difference a member of TargetPlatform, in lib/platform.ts.',
  },
  {
    selector: `:matches(MemberExpression > .property, ObjectPattern > Property > .key)[name=/^(${VENDOR_KEYS.join('|')})$/]`,
    message: "Read the payload through its format's view, in lib/model/view.ts.",
  },
];

const GETTER_BESIDE_SPREAD = {
  selector: 'ObjectExpression:has(> SpreadElement) > Property[kind!="init"]',
  message: 'The build copies such an object with Object.assign, which would call the getter once.',
};

export default typescript.config(
  { ignores: ['dist', 'cdktf.out', '.dashform', '**/node_modules'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'no-restricted-syntax': ['error', GETTER_BESIDE_SPREAD],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.js'],
    rules: { 'no-undef': 'off', '@typescript-eslint/no-require-imports': 'off' },
  },
  Object.keys(LAYERS).flatMap((layer) => [0, 1, 2, 3].map((depth) => layerRule(layer, depth))),
  {
    files: ['lib/{preview,data,lint,report}/**/*.ts'],
    rules: { 'no-restricted-syntax': ['error', GETTER_BESIDE_SPREAD, ...PLATFORM_KNOWLEDGE] },
  },
  {
    // A compiler is synchronous, and still must not load for a command that does not compile.
    files: ['lib/*/platform.ts'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['sections/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^\\.\\./(?!constructs$)', message: 'Sections use the public API alone.' },
          ],
        },
      ],
    },
  },
);
