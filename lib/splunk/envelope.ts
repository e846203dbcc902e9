import { SaxesParser } from 'saxes';
import { asObject, asString, isObject, type JsonObject } from '../model/json';

const CDATA = '<![CDATA[';

/** A Studio view: the definition, and what the XML around it says. */
export interface Envelope extends JsonObject {
  readonly label: string;
  readonly description: string;
  readonly theme?: string;
  readonly definition: JsonObject;
  /** The root's other attributes. */
  readonly attributes?: JsonObject;
  /** Other children of the root, such as `meta` and `assets`. */
  readonly elements?: readonly { name: string; attributes: JsonObject; text: string }[];
}

/** `printed` is the definition as JSON, for a caller that has it already. */
export function printEnvelope(
  envelope: Envelope,
  printed = JSON.stringify(envelope.definition, null, 2),
): string {
  const { label, description, theme, attributes, elements = [] } = envelope;
  // Only inside a JSON string can `]]>` occur, and there an escape keeps the CDATA in one piece.
  const json = printed
    .replaceAll(']]>', ']]\\u003e')
    .replaceAll('\uFFFE', '\\ufffe')
    .replaceAll('\uFFFF', '\\uffff');
  return [
    `<dashboard${printAttributes({ version: '2', theme, ...attributes })}>`,
    `  <label>${escapeXml(label)}</label>`,
    `  <description>${escapeXml(description)}</description>`,
    `  <definition><![CDATA[\n${json}\n  ]]></definition>`,
    ...elements.map(({ name, attributes, text }) => {
      const cdata = `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
      return `  <${name}${printAttributes(attributes)}>${cdata}</${name}>`;
    }),
    '</dashboard>\n',
  ].join('\n');
}

/** Undefined for a view that is not Studio's, such as classic Simple XML, or that is malformed. */
export function parseEnvelope(xml: string): Envelope | undefined {
  const parser = new SaxesParser();
  const children: { name: string; attributes: JsonObject; text: string }[] = [];
  let root: { name: string; attributes: JsonObject } | undefined;
  let depth = 0;
  const addText = (text: string) => {
    const child = children.at(-1);
    if (child && depth > 1) child.text += text;
  };
  parser.on('opentag', ({ name, attributes }) => {
    if (depth === 0) root = { name, attributes: { ...attributes } };
    if (depth++ === 1) children.push({ name, attributes: { ...attributes }, text: '' });
  });
  parser.on('closetag', () => depth--);
  parser.on('text', addText);
  const { rest, lifted } = liftCdata(xml);
  parser.on('cdata', (text) => addText(lifted.pop() ?? text));

  const textOf = (name: string) => children.find((child) => child.name === name)?.text ?? '';
  let definition: unknown;
  try {
    parser.write(rest).close();
    definition = JSON.parse(textOf('definition'));
  } catch {
    return undefined;
  }
  const { version, theme, ...attributes } = asObject(root?.attributes);
  if (root?.name !== 'dashboard' || version !== '2' || !isObject(definition)) return undefined;
  const elements = children.filter(({ name }) => !/^(label|description|definition)$/.test(name));
  return {
    label: textOf('label'),
    description: textOf('description'),
    theme: asString(theme) || undefined,
    definition,
    attributes: Object.keys(attributes).length > 0 ? attributes : undefined,
    elements: elements.length > 0 ? elements : undefined,
  };
}

/**
 * Takes the text out of the first CDATA section, which is nearly all of a view and which the parser
 * would read a character at a time. After a comment or an instruction, it might only look like one.
 */
function liftCdata(xml: string): { rest: string; lifted: string[] } {
  const opening = xml.search(/<[!?]/);
  const start = opening + CDATA.length;
  const end = xml.indexOf(']]>', start);
  if (!xml.startsWith(CDATA, opening) || end < 0) return { rest: xml, lifted: [] };
  const text = xml.slice(start, end).replaceAll('\r\n', '\n').replaceAll('\r', '\n');
  return { rest: xml.slice(0, start) + xml.slice(end), lifted: [text] };
}

/** XML cannot hold most control characters at all; the definition keeps the exact text. */
export function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD')
    .replace(/[<>&"\r]/g, (char) => `&#${char.charCodeAt(0)};`);
}

function printAttributes(attributes: JsonObject): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escapeXml(String(value))}"`)
    .join('');
}
