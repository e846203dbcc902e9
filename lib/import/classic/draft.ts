import { asObject, type JsonObject } from '../../model/json';
import { parseDefinition } from '../../splunk/read/parse';
import type { Draft } from '../converter';
import { slugOf, uniqueNames } from '../names';
import { childOf, childrenOf, childText, descendantsOf, type XmlNode } from '../read/xml';
import { sectionsOf } from '../studio/convert';
import { inputOf as inputElement, panelOf } from '../studio/elements';
import { Queries } from '../studio/searches';
import type { Element } from '../tree';
import { inputOf, tokenOf, type Conversion } from './inputs';
import type { Notes } from './notes';
import { GLOBAL_TIME, SEARCH_ELEMENTS, Searches } from './searches';
import { Tokens } from './tokens';
import { booleanOf, numberOf } from './values';
import { visualizationOf, VISUALIZATIONS } from './visualization';

const VISIBILITY = ['id', 'depends', 'rejects'];
const ROOT_CHILDREN = ['label', 'description', 'init', 'fieldset', 'row', ...SEARCH_ELEMENTS];
const ROOT_ATTRIBUTES = ['version', 'theme', 'refresh', 'hideEdit', 'hideExport', 'hideTitle'];

/** A converted visualization, before it is a panel. */
interface Cell {
  readonly id: string;
  readonly json: JsonObject;
  readonly height?: number;
}

/** A Simple XML view, by way of a Studio definition, in the rows that it had. */
export function draftOfClassic(view: XmlNode, notes: Notes): Draft {
  notes.addOthers(view, ROOT_CHILDREN, ROOT_ATTRIBUTES);
  const conversion = startConversion(view, notes);
  const { tokens, searches } = conversion;
  const claim = uniqueNames('-');
  const inputs = inputsOf(view, conversion, claim);
  for (const search of childrenOf(view, 'search')) searches.add(search, 'search');
  const rows = childrenOf(view, 'row').map((row) => {
    notes.addOthers(row, ['panel', ...VISUALIZATIONS], [...VISIBILITY, 'grouping']);
    return panelsIn(row).map((panel) => cellsOf(panel, row, conversion, claim));
  });

  const flag = (name: string) => booleanOf(view.attributes[name]) || undefined;
  const fieldset = childOf(view, 'fieldset');
  const hasButton =
    childOf(fieldset, 'input') && (booleanOf(fieldset?.attributes.submitButton) ?? true);
  const options = {
    submitButton: hasButton || undefined,
    submitOnDashboardLoad: (hasButton && booleanOf(fieldset?.attributes.autoRun)) || undefined,
    showTitleAndDescription: flag('hideTitle') && false,
  };
  const { dataSources, shared } = searches.finish();
  const definition = asObject(
    tokens.rewrite({
      inputs,
      visualizations: Object.fromEntries(rows.flat(2).map(({ id, json }) => [id, json])),
      dataSources,
      defaults: { dataSources: shared, tokens: tokens.defaults() },
      expressions: tokens.expressions(),
      applicationProperties: { hideEdit: flag('hideEdit'), hideExport: flag('hideExport') },
      layout: { options },
    }),
  );

  const parsed = parseDefinition(definition);
  const { visualizations } = parsed;
  const queries = new Queries(parsed, false);
  const panel = ({ id, height }: Cell) => panelOf(id, visualizations.get(id)!, { height }, queries);
  const group = (construct: string, children: Element[], first?: Cell): Element[] =>
    children.length > 1
      ? [
          {
            construct,
            id: claim(`${slugOf(first?.id ?? '', '-', 2)}-${construct.toLowerCase()}`),
            props: {},
            children,
          },
        ]
      : children;
  // In one classic panel, single values stand side by side and all else is stacked.
  const stack = (cells: Cell[]) =>
    group(
      cells.every(({ json }) => json.type === 'splunk.singlevalue') ? 'Row' : 'Column',
      cells.map(panel),
      cells[0],
    );
  const children = [
    ...[...parsed.inputs].map(([id, input]) => inputElement(id, input, undefined, queries)),
    ...rows.flatMap((row) => group('Row', row.flatMap(stack), row.flat()[0])),
  ];

  const seconds = numberOf(view.attributes.refresh);
  const props = {
    title: childText(view, 'label'),
    description: childText(view, 'description'),
    refresh: seconds && seconds >= 1 ? `${Math.round(seconds)}s` : undefined,
    theme: view.attributes.theme === 'dark' ? undefined : 'light',
    splunk: {
      layout: 'grid',
      timePicker: false,
      strict: false,
      ...sectionsOf(parsed, queries),
    },
  };
  return { props, children, target: { platform: 'splunk' }, notes: notes.list() };
}

function startConversion(view: XmlNode, notes: Notes): Conversion {
  const tokens = new Tokens(view, notes);
  const hasGlobalTime = descendantsOf(view).some(
    ({ name, attributes }) => name === 'input' && attributes.type === 'time' && !attributes.token,
  );
  for (const edge of hasGlobalTime ? ['earliest', 'latest'] : [])
    tokens.rename(edge, `${GLOBAL_TIME}.${edge}`);
  for (const init of childrenOf(view, 'init')) tokens.addInit(init);
  return { notes, tokens, searches: new Searches(view, { notes, tokens, hasGlobalTime }) };
}

/** The inputs of the fieldset and of every panel, which Studio keeps in one bar. */
function inputsOf(
  view: XmlNode,
  conversion: Conversion,
  claim: (id: string) => string,
): JsonObject {
  const { notes, tokens } = conversion;
  const fieldsets = childrenOf(view, 'fieldset');
  for (const fieldset of fieldsets)
    notes.addOthers(fieldset, ['input'], ['submitButton', 'autoRun']);
  const holders = [
    ...fieldsets.map((fieldset) => [fieldset]),
    ...childrenOf(view, 'row').flatMap((row) =>
      childrenOf(row, 'panel').map((panel) => [panel, row]),
    ),
  ];
  const seen = new Set<string>();
  const entries = holders.flatMap((path) =>
    childrenOf(path[0], 'input').flatMap((node) => {
      const token = tokenOf(node);
      if (seen.has(token))
        notes.add(
          node,
          `A second input for "${token}" was left out: in Studio one input sets a token.`,
        );
      const json = seen.has(token) ? undefined : inputOf(node, conversion);
      if (!json) return [];
      seen.add(token);
      if (path.length > 1)
        notes.add(node, 'An input moved from its panel to the top of the dashboard.');
      const containerOptions = tokens.visibilityOf([node, ...path]);
      return [[claim(`input-${slugOf(token)}`), { ...json, containerOptions }] as const];
    }),
  );
  return Object.fromEntries(entries);
}

/** Before there were panels, visualizations stood in the row, and `grouping` said how many share one. */
function panelsIn(row: XmlNode): XmlNode[] {
  const sizes = (row.attributes.grouping ?? '').split(',').map((size) => Number(size) || 1);
  const left = childrenOf(row).filter(
    ({ name }) => name === 'panel' || VISUALIZATIONS.includes(name),
  );
  const panels: XmlNode[] = [];
  while (left[0]) {
    const { name, line } = left[0];
    const content = left.splice(0, name === 'panel' ? 1 : Math.max(1, sizes[panels.length] ?? 1));
    panels.push(name === 'panel' ? content[0]! : { name: 'panel', attributes: {}, content, line });
  }
  return panels;
}

function cellsOf(
  panel: XmlNode,
  row: XmlNode,
  conversion: Conversion,
  claim: (id: string) => string,
): Cell[] {
  const { notes, tokens, searches } = conversion;
  notes.addOthers(panel, ['title', 'input', 'search', ...VISUALIZATIONS], VISIBILITY);
  for (const search of childrenOf(panel, 'search')) searches.add(search, 'search');
  let heading = childText(panel, 'title') || undefined;
  const cells = childrenOf(panel).flatMap((node): Cell[] => {
    if (!VISUALIZATIONS.includes(node.name)) return [];
    const own = (node.name !== 'html' && childText(node, 'title')) || undefined;
    const words = node.attributes.id ?? own ?? childText(panel, 'title') ?? '';
    const converted = visualizationOf(node, slugOf(words) || node.name, conversion);
    if (!converted) return [];
    const containerOptions = tokens.visibilityOf([node, panel, row]);
    const json = { ...converted.visualization, containerOptions };
    // Markdown shows no title, so there the panel's becomes a heading.
    const titled =
      node.name === 'html' && heading
        ? {
            ...json,
            options: {
              markdown: `### ${heading}\n\n${asObject(converted.visualization.options).markdown}`,
            },
          }
        : { ...json, title: heading ?? own, description: heading && own };
    heading = undefined;
    const id = claim(
      node.name === 'html' ? slugOf(`${slugOf(words, '-', 3)} text`) : slugOf(words) || node.name,
    );
    return [{ id, json: titled, height: converted.height }];
  });
  if (!heading) return cells;
  const containerOptions = tokens.visibilityOf([panel, row]);
  const json = {
    type: 'splunk.markdown',
    options: { markdown: `### ${heading}` },
    containerOptions,
  };
  return [{ id: claim(slugOf(heading) || 'heading'), json }];
}
