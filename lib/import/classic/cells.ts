import { asObject, type JsonObject } from '../../model/json';
import { slugOf } from '../names';
import { childrenOf, childText, type XmlNode } from '../read/xml';
import type { Conversion } from './conversion';
import type { Searches } from './searches';
import { visualizationOf, VISUALIZATIONS, type Converted } from './visualization';

const VISIBILITY = ['id', 'depends', 'rejects'];

/** A converted visualization, before it is a panel. Its tokens are still the classic ones. */
export interface Cell extends Converted {
  readonly id: string;
  /** Its element, and the panel and the row around it. */
  readonly path: readonly [XmlNode, ...XmlNode[]];
}

export interface Cells {
  /** The cells of each panel of each row. */
  readonly rows: readonly (readonly (readonly Cell[])[])[];
  /** The elements that were left out, with the ids that their panels would have had. */
  readonly omitted: ReadonlyMap<XmlNode, string>;
}

export function cellsOf(
  view: XmlNode,
  searches: Searches,
  conversion: Conversion,
  claim: (id: string) => string,
): Cells {
  const { notes } = conversion;
  const omitted = new Map<XmlNode, string>();
  const omit = (node: XmlNode, id: string, text: string, subject: string): [] => {
    notes.addWithEffect('omitted', node, text, subject);
    omitted.set(node, id);
    return [];
  };
  const omitOthers = (parent: XmlNode, known: readonly string[]) => {
    for (const node of childrenOf(parent).filter(({ name }) => !known.includes(name))) {
      const id = claim(slugOf(node.name) || 'panel');
      omit(node, id, 'An element is of no kind that Simple XML documents', `<${node.name}>`);
    }
  };

  const ofPanel = (panel: XmlNode, row: XmlNode): Cell[] => {
    const { ref } = panel.attributes;
    if (ref !== undefined) {
      const text =
        "A prebuilt panel was not found. Import the app's folder, with its data/ui/panels";
      return omit(panel, claim(slugOf(ref) || 'panel'), text, `"${ref}"`);
    }
    notes.addOthers({ ...panel, content: [] }, [], VISIBILITY);
    omitOthers(panel, ['title', 'description', 'input', 'search', ...VISUALIZATIONS]);
    for (const node of childrenOf(panel, 'description')) {
      notes.add(node, '<description> in <panel> was not converted.');
    }
    for (const search of childrenOf(panel, 'search')) searches.add(search, 'search');
    let heading = childText(panel, 'title') || undefined;
    const cells = childrenOf(panel).flatMap((node): Cell[] => {
      if (!VISUALIZATIONS.includes(node.name)) return [];
      const isHtml = node.name === 'html';
      const own = (!isHtml && childText(node, 'title')) || undefined;
      const words = node.attributes.id ?? own ?? childText(panel, 'title') ?? '';
      const name = isHtml ? slugOf(`${slugOf(words, '-', 3)} text`) : slugOf(words) || node.name;
      const id = claim(name);
      const converted = visualizationOf(node, id, searches, conversion);
      if (!('json' in converted)) {
        const { losses } = converted;
        if (losses.some((loss) => loss !== '<style>')) {
          return omit(node, id, 'HTML with no text was left out', losses.join(', '));
        }
        if (losses.length > 0) notes.add(node, "The view's own styles were left out.");
        return [];
      }
      const json = titled(converted.json, heading, own);
      heading = undefined;
      return [{ ...converted, id, json, path: [node, panel, row] }];
    });
    if (!heading) return cells;
    const json = { type: 'splunk.markdown', options: { markdown: `### ${heading}` } };
    return [
      { id: claim(slugOf(heading) || 'heading'), json, path: [{ ...panel, content: [] }, row] },
    ];
  };

  const rows = childrenOf(view, 'row').map((row) => {
    notes.addOthers({ ...row, content: [] }, [], [...VISIBILITY, 'grouping']);
    omitOthers(row, ['panel', ...VISUALIZATIONS]);
    return panelsIn(row).map((panel) => ofPanel(panel, row));
  });
  return { rows, omitted };
}

/** Markdown shows no title, so there the panel's becomes a heading. */
function titled(json: JsonObject, heading?: string, own?: string): JsonObject {
  if (json.type !== 'splunk.markdown') {
    return { ...json, title: heading ?? own, description: heading && own };
  }
  const markdown = `### ${heading}\n\n${asObject(json.options).markdown}`;
  return heading ? { ...json, options: { markdown } } : json;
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
