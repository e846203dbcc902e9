import { asString, type JsonObject } from '../../model/json';
import { parseDefinition } from '../../splunk/read/parse';
import type { Draft } from '../converter';
import { slugOf, uniqueNames } from '../names';
import { childOf, childrenOf, childText, descendantsOf, textOf, type XmlNode } from '../read/xml';
import { sectionsOf } from '../studio/convert';
import { inputOf, panelOf } from '../studio/elements';
import { Queries } from '../studio/searches';
import { unlessEmpty, type Element } from '../tree';
import { connect } from './behaviour';
import { cellsOf, type Cell, type Cells } from './cells';
import type { Conversion } from './conversion';
import { hasEffect } from './gates';
import { inputsOf } from './inputs';
import type { Notes } from './notes';
import { asPortableInput, asPortablePanel, INPUT_ID, pickerOf } from './portable';
import { SEARCH_ELEMENTS, Searches } from './searches';
import { sharedRangeOf } from './time-range';
import { TokenNames } from './tokens/names';
import { booleanOf, numberOf } from './values';

const ROOT_CHILDREN = ['label', 'description', 'init', 'fieldset', 'row', ...SEARCH_ELEMENTS];
const ROOT_ATTRIBUTES = ['version', 'theme', 'refresh', 'hideEdit', 'hideExport', 'hideTitle'];

const EXPECTED_WARNINGS = {
  'unquoted-token': 'The classic view put tokens into its searches without quoting them.',
};

/** A Simple XML view, by way of a Studio definition, in the rows that it had. */
export function draftOfClassic(view: XmlNode, notes: Notes): Draft {
  notes.addOthers(view, ROOT_CHILDREN, ROOT_ATTRIBUTES);
  const hasWritingSearch = descendantsOf(view)
    .filter(({ name }) => /^(query|search[ST]\w+|searchPostProcess|set|choice)$/.test(name))
    .some((node) => hasEffect(textOf(node)));
  const names = new TokenNames(view);
  // A portable time picker has its token as its id.
  const claim = uniqueNames('-', names.pickers);
  const conversion = { notes, names, assignments: [], hasWritingSearch };
  const searches = new Searches(view, conversion);
  const inputs = inputsOf(view, searches, conversion, claim);
  for (const search of childrenOf(view, 'search')) searches.add(search, 'search');
  const cells = cellsOf(view, searches, conversion, claim);
  const connected = connect(view, { ...cells, inputs, searches }, conversion);

  const pickers = [...parseDefinition({ inputs: connected.inputs }).inputs.values()]
    .filter(({ type, eventHandlers }) => type === 'input.timerange' && eventHandlers.length === 0)
    .map(({ options }) => asString(options.json.token))
    .filter((token) => INPUT_ID.test(token));
  const range = sharedRangeOf(connected.dataSources, pickers);
  const flag = (name: string) => booleanOf(view.attributes[name]) || undefined;
  const definition = parseDefinition({
    inputs: connected.inputs,
    visualizations: connected.visualizations,
    dataSources: range.dataSources,
    defaults: { dataSources: range.defaults },
    expressions: connected.expressions,
    applicationProperties: { hideEdit: flag('hideEdit'), hideExport: flag('hideExport') },
    layout: {
      options: {
        ...submitOptionsOf(view, conversion),
        showTitleAndDescription: flag('hideTitle') && false,
      },
    },
  });

  const queries = new Queries(definition, false);
  const panel = ({ id, height }: Cell) => {
    const item = definition.visualizations.get(id)!;
    return asPortablePanel(panelOf(id, item, { height }, queries), item);
  };
  const children = [
    ...[...definition.inputs].map(([id, input]) =>
      input.options.json.token === range.picker
        ? pickerOf(input)
        : asPortableInput(
            inputOf(id, input, undefined, queries),
            (token) => claim(token) === token,
          ),
    ),
    ...rowsOf(cells, panel, claim),
  ];
  const seconds = numberOf(view.attributes.refresh);
  const props = {
    title: childText(view, 'label'),
    description: childText(view, 'description'),
    timeRange: range.timeRange,
    refresh: seconds && seconds >= 1 ? `${Math.round(seconds)}s` : undefined,
    theme: view.attributes.theme === 'dark' ? undefined : 'light',
    splunk: {
      layout: 'grid',
      timePicker: range.picker ? undefined : false,
      strict: false,
      tokens: unlessEmpty(connected.startValues),
      ...sectionsOf(definition, queries),
    },
  };
  return {
    props,
    children,
    target: { platform: 'splunk' },
    notes: connected.notes,
    expectedWarnings: EXPECTED_WARNINGS,
  };
}

/** Studio's button holds back every input, so a view whose inputs all search at once has none. */
function submitOptionsOf(view: XmlNode, { hasWritingSearch }: Conversion): JsonObject {
  const fieldset = childOf(view, 'fieldset');
  const { submitButton, autoRun } = fieldset?.attributes ?? {};
  const waits = ({ attributes }: XmlNode) =>
    hasWritingSearch || !booleanOf(attributes.searchWhenChanged);
  const inputs = descendantsOf(view).filter(({ name }) => name === 'input');
  if (!fieldset || !inputs.some(waits) || booleanOf(submitButton) === false) return {};
  return { submitButton: true, submitOnDashboardLoad: booleanOf(autoRun) || undefined };
}

function rowsOf(
  { rows }: Cells,
  panelOf: (cell: Cell) => Element,
  claim: (id: string) => string,
): Element[] {
  const group = (construct: string, children: Element[], first?: Cell): Element[] => {
    if (children.length < 2) return children;
    const id = claim(`${slugOf(first?.id ?? '', '-', 2)}-${construct.toLowerCase()}`);
    return [{ construct, id, props: {}, children }];
  };
  // In one classic panel, single values stand side by side and all else is stacked.
  const stack = (cells: readonly Cell[]) =>
    group(
      cells.every(({ json }) => json.type === 'splunk.singlevalue') ? 'Row' : 'Column',
      cells.map(panelOf),
      cells[0],
    );
  return rows.flatMap((row) => group('Row', row.flatMap(stack), row.flat()[0]));
}
