import { readFileSync } from 'node:fs';
import { migrateToTabsLayout } from '@splunk/dashboard-utils';
import { DashboardValidator } from '@splunk/dashboard-validation';
import { DslParser } from '@splunk/visualization-encoding/DslParser';
import * as schemas from '@splunk/visualization-schemas';
import { VISUALIZATION_TYPES, NATIVE_INPUT_TYPES, optionsOf } from '../../lib/model/splunk-options';
import { outlineView } from '../../lib/splunk/outline';
import { OUTPUT, presetSchema, printOptions } from '../../scripts/generate-splunk-options';
import { synthesizeContract } from '../support/contract';
import { edgeCases, splunkViews, synthesizeExamples } from './views';

// Splunk's utilities pull in a PDF writer that Jest cannot load.
jest.mock('jspdf/dist/jspdf.es.min.js', () => ({}));

const validator = new DashboardValidator();
let schema, examples, definitions;

beforeAll(async () => {
  schema = presetSchema();
  jest.spyOn(console, 'warn').mockImplementation(() => {});
  expect(validator.setSchema(schema)).toBeFalsy();
  examples = await synthesizeExamples();
  const views = [
    ...['dev', 'staging', 'prod'].flatMap(examples),
    ...splunkViews(await synthesizeContract()),
    ...splunkViews(await synthesizeContract('operations')),
  ];
  definitions = [
    ...views.map(({ content }) => content),
    edgeCases(),
    edgeCases({
      theme: 'light',
      archetype: 'wall',
      brandColor: '#e20074',
      splunk: { gradient: true },
    }),
    edgeCases({ refresh: '1m', splunk: { layout: 'grid', submitButton: true } }, '9.4'),
  ].map(({ definition }) => definition);
});

describe("Splunk's own validator", () => {
  test('accepts the examples, the contract program and the edge cases', () => {
    expect(definitions.length).toBeGreaterThanOrEqual(10);
    for (const definition of definitions) {
      expect([definition.title, validator.validate(definition)]).toEqual([definition.title, null]);
    }
  });

  test.each(['absolute', 'grid'])(
    'accepts a flat %s layout, once Splunk has migrated it',
    (layout) => {
      const flat = edgeCases({ splunk: { layout, submitButton: true } }, '9.2');
      const { definition } = migrateToTabsLayout({ definition: flat.definition });
      expect(flat.definition.layout.type).toBe(layout);
      expect(validator.validate(definition)).toBeNull();
      expect(outlineView({ ...flat, definition })).toEqual(outlineView(flat));
    },
  );

  test('rejects one of them once it is broken', () => {
    const broken = edgeCases().definition;
    broken.visualizations.quote.options.fontSize = 14;
    expect(validator.validate(broken)[0].instancePath).toContain('/visualizations/quote');
  });
});

test("every dynamic option parses with Splunk's own parser", () => {
  const expressions = new Set();
  JSON.stringify(
    definitions.map(({ visualizations, inputs }) => [visualizations, inputs]),
    (key, value) => (
      key !== 'title' && /^>/.test(value) && typeof value === 'string' && expressions.add(value),
      value
    ),
  );
  expect(expressions.size).toBeGreaterThan(30);
  for (const expression of expressions)
    expect(DslParser.parse(expression.slice(1))).not.toEqual([]);
});

test('the gallery uses every visualization and input of the preset', () => {
  const { definition } = examples('prod').find(({ id }) => id === 'splunk-gallery').content;
  const typesIn = (section) => [...new Set(Object.values(section).map(({ type }) => type))].sort();
  expect(typesIn(definition.visualizations)).toEqual(VISUALIZATION_TYPES);
  expect(typesIn(definition.inputs)).toEqual(NATIVE_INPUT_TYPES);
});

describe('the generated table of options', () => {
  test('is current', () => {
    expect(readFileSync(OUTPUT, 'utf8')).toBe(printOptions(schema));
  });

  test("holds all 786, under the names in Splunk's schemas", () => {
    expect(VISUALIZATION_TYPES.flatMap((type) => [...optionsOf(type).keys()])).toHaveLength(786);
    const published = new Map(
      Object.entries(schemas).map(([name, value]) => [name.toLowerCase(), value]),
    );
    for (const type of VISUALIZATION_TYPES.filter((name) => name.startsWith('splunk.'))) {
      const own = published.get(`${type.slice(7).replace('.', '')}OptionsSchema`.toLowerCase());
      expect([...optionsOf(type).keys()].sort()).toEqual(Object.keys(own).sort());
    }
  });
});
