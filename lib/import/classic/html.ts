import { childrenOf, descendantsOf, textOf, type XmlNode } from '../read/xml';

const WRAPPERS = new Map([
  ['b', '**'],
  ['strong', '**'],
  ['i', '_'],
  ['em', '_'],
]);

const BLOCKS = /^(p|div|section|center|blockquote|table|tr|dl|dt|dd)$/;
const PLAIN = /^(h[1-6]|p|div|section|span|body|b|strong|i|em|a|img|br|hr|ul|ol|li|code|pre)$/;

/** The text of an HTML panel, with its headings, emphasis, links and lists. */
export function markdownOf(html: XmlNode): string {
  return contentOf(html)
    .replace(/ *\n\n[\n ]*/g, '\n\n')
    .trim();
}

/** What Markdown cannot keep of an HTML panel, such as `<script>` or `style=`. */
export function lossesOf(html: XmlNode): string[] {
  const losses = descendantsOf(html).flatMap(({ name, attributes }) => [
    ...(PLAIN.test(name) ? [] : [`<${name}>`]),
    ...Object.keys(attributes)
      .filter((attribute) => !/^(href|src|alt|target|rel)$/.test(attribute))
      .map((attribute) => `${attribute}=`),
  ]);
  return [...new Set(losses)];
}

function contentOf(node: XmlNode): string {
  return node.content
    .map((part) => (typeof part === 'string' ? escaped(part) : elementOf(part)))
    .join('');
}

function elementOf(node: XmlNode): string {
  const { name, attributes } = node;
  if (name === 'script' || name === 'style') return '';
  if (name === 'br') return '  \n';
  if (name === 'hr') return '\n\n---\n\n';
  if (name === 'pre') return `\n\n~~~~\n${textOf(node).trim()}\n~~~~\n\n`;
  if (name === 'code') return `\`\` ${textOf(node).trim()} \`\``;
  if (name === 'img') return `![${escaped(attributes.alt ?? '')}](${address(attributes.src)})`;
  if (name === 'ul' || name === 'ol') {
    const items = childrenOf(node).map((item) => markdownOf(item).replace(/\n+/g, '\n   '));
    return `\n\n${items.map((item) => `${name === 'ul' ? '-' : '1.'} ${item}`).join('\n')}\n\n`;
  }
  const inner = contentOf(node);
  const mark = WRAPPERS.get(name);
  if (mark) return inner.replace(/\S(.*\S)?/, (words) => `${mark}${words}${mark}`);
  if (name === 'a' && attributes.href) return `[${inner.trim()}](${address(attributes.href)})`;
  if (/^h[1-6]$/.test(name)) return `\n\n${'#'.repeat(Number(name[1]))} ${inner.trim()}\n\n`;
  if (name === 'td' || name === 'th') return `${inner} `;
  return BLOCKS.test(name) ? `\n\n${inner}\n\n` : inner;
}

/** Markdown's own marks lose their meaning, but tokens keep theirs. */
function escaped(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/\$[\w.:|]+\$|[\\`*[\]<]|(?<=^ ?)[>#]|\b_|_\b/g, (found) =>
      found[0] === '$' ? found : `\\${found}`,
    );
}

function address(url = ''): string {
  return url
    .trim()
    .replace(/[\s()]/g, (char) => `%${char.charCodeAt(0).toString(16).padStart(2, '0')}`)
    .replace(/(?<==[^&$]*\$[\w.:-]+)\$/g, '|u$');
}
