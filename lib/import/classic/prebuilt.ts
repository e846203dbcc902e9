import type { ReadOptions } from '../converter';
import { SourceError } from '../read/limits';
import { parseXml, type XmlNode } from '../read/xml';

/** The view with each `<panel ref>` filled in, as far as the panels can be found. */
export function withPrebuiltPanels(node: XmlNode, find: ReadOptions['prebuiltPanel']): XmlNode {
  const { ref, app, ...attributes } = node.attributes;
  if (node.name !== 'panel') {
    const content = node.content.map((child) =>
      typeof child === 'string' ? child : withPrebuiltPanels(child, find),
    );
    return { ...node, content };
  }
  const xml = ref === undefined ? undefined : find?.(ref, app);
  if (xml === undefined) return node;
  try {
    const panel = atLine(parseXml(xml), node.line);
    return { ...panel, attributes: { ...panel.attributes, ...attributes } };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const message = `The prebuilt panel "${ref}" cannot be read at its line ${error.line}. ${error.message}`;
    throw new SourceError(message, node.line);
  }
}

/** Notes name lines of the view, so all of a prebuilt panel has the line that refers to it. */
function atLine(node: XmlNode, line: number): XmlNode {
  const content = node.content.map((child) =>
    typeof child === 'string' ? child : atLine(child, line),
  );
  return { ...node, content, line };
}
