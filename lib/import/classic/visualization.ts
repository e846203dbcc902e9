import { asObject, type JsonObject } from '../../model/json';
import { childOf, childrenOf, childText, type XmlNode } from '../read/xml';
import { chartOf } from './chart';
import type { Conversion } from './conversion';
import { firstColumnOf } from './first-column';
import { lossesOf, markdownOf } from './html';
import { linksOf, type Link } from './links';
import { mapOf } from './map';
import { Options } from './options';
import { SEARCH_ELEMENTS, type Searches } from './searches';
import { singleValueOf } from './single';
import { tableOf } from './table';
import { clickScope, selectionScope, type Clickable } from './tokens/from-clicks';
import { assignmentsOf } from './tokens/handlers';
import { listOf, numberOf } from './values';

export const VISUALIZATIONS = ['chart', 'table', 'single', 'event', 'map', 'viz', 'list', 'html'];

const CHILDREN = [
  'title',
  'option',
  'format',
  'drilldown',
  'selection',
  'fields',
  ...SEARCH_ELEMENTS,
];

/** What a click on a classic visualization does when it has no `<drilldown>` of its own. */
const OPEN_IN_SEARCH = { type: 'drilldown.linkToSearch', options: { type: 'auto', newTab: false } };

export interface Converted {
  /** Without its title, which the panel around it may give. */
  readonly json: JsonObject;
  readonly height?: number;
  /** The id of its data source. */
  readonly search?: string;
  readonly links?: readonly Link[];
}

/** One classic element as a Studio visualization, or what is lost if nothing is left to show. */
export function visualizationOf(
  node: XmlNode,
  id: string,
  searches: Searches,
  conversion: Conversion,
): Converted | { losses: string[] } {
  const { notes } = conversion;
  if (node.name === 'html') return htmlOf(node, conversion);
  notes.addOthers(node, CHILDREN, ['id', 'type', 'depends', 'rejects']);

  const found = searches.primaryOf(node, id);
  if (!found) notes.addWithEffect('broken', node, 'A panel has no search.');
  const fields = listOf(
    childText(node, 'fields')?.replace(/^([^,"]*)$/, (list) => list.replace(/\s+/g, ',')) ?? '',
  );
  const primary =
    found && fields.length > 0 && node.name !== 'event'
      ? searches.keeping(node, found, fields, id)
      : found;
  const marks = childrenOf(node, 'search').find(
    ({ attributes }) => attributes.type === 'annotation',
  );
  const annotation = marks && searches.add(marks, `${id} annotations`);

  const options = new Options(node);
  const text = searches.textOf(primary);
  const body = bodyOf(node, options, text, conversion);
  const height = options.read('height', (pixels) => numberOf(pixels.replace(/px$/, '')));
  const [mode] = ['charting.drilldown', 'mapping.drilldown', 'drilldown'].flatMap(
    (name) => options.take(name) ?? [],
  );
  // The editor leaves a chart's options behind when a chart becomes something else.
  if (node.name !== 'chart') options.ignore(/^charting\./);
  options.listRest(notes);

  const drilldown = childOf(node, 'drilldown');
  const isClickable = mode
    ? !/^(none|off)$/.test(mode)
    : drilldown || /^(chart|table)$/.test(node.name);
  const range = (edge: string) => searches.rangeOf(primary, edge);
  const clickable = { id, node, firstColumn: firstColumnOf(text), range };
  const links = isClickable && drilldown ? addDrilldown(drilldown, clickable, conversion) : [];
  for (const selection of childrenOf(node, 'selection')) {
    conversion.assignments.push(...assignmentsOf(selection, selectionScope(clickable), conversion));
  }
  const json = {
    ...body,
    options: {
      ...asObject(body.options),
      ...(annotation && ANNOTATIONS),
      ...(node.name === 'event' && fields.length > 0 && { footerFields: fields }),
    },
    dataSources: { primary, annotation },
    eventHandlers: isClickable && !drilldown ? [OPEN_IN_SEARCH] : [],
  };
  return { json, height, search: primary, links };
}

function addDrilldown(drilldown: XmlNode, panel: Clickable, conversion: Conversion): Link[] {
  const scope = clickScope(panel, drilldown, conversion.notes);
  conversion.assignments.push(...assignmentsOf(drilldown, scope, conversion));
  return linksOf(drilldown, scope, conversion);
}

const ANNOTATIONS = {
  annotationX: '> annotation | seriesByName("_time")',
  annotationLabel: '> annotation | seriesByName("annotation_label")',
};

function bodyOf(node: XmlNode, options: Options, query: string, { notes }: Conversion): JsonObject {
  if (node.name === 'table') return tableOf(node, options, notes);
  for (const format of childrenOf(node, 'format'))
    notes.add(format, `<format> in <${node.name}> was not converted.`);
  switch (node.name) {
    case 'chart':
      return chartOf(options);
    case 'single':
      return singleValueOf(options);
    case 'map':
      return mapOf(options, query);
    case 'event':
      return { type: 'splunk.events', options: options.map({ count: ['pageCount', numberOf] }) };
    default: {
      const kind = node.attributes.type ?? node.name;
      notes.add(
        node,
        'A visualization that Studio lacks became a table of its results',
        `"${kind}"`,
      );
      options.ignore(/^(?!height$|drilldown$)/);
      return { type: 'splunk.table' };
    }
  }
}

function htmlOf(node: XmlNode, { notes }: Conversion): Converted | { losses: string[] } {
  const losses = lossesOf(node);
  if (node.attributes.src) losses.push(`the file ${node.attributes.src}`);
  const markdown = markdownOf(node);
  if (!markdown) return { losses };
  if (losses.length > 0)
    notes.add(node, 'HTML became Markdown, which has no place for some of it', losses.join(', '));
  return { json: { type: 'splunk.markdown', options: { markdown } } };
}
