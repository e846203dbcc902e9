import ts from 'typescript';
import {
  commentOf,
  isProps,
  isPublic,
  nameOf,
  referencesOf,
  type Declaration,
} from './declarations';
import { placeOf } from './topics';

/** The Markdown for one declaration. */
export function entryOf(declaration: Declaration): string {
  const blocks = [`## ${nameOf(declaration)}`, commentOf(declaration).text, ...bodyOf(declaration)];
  return blocks.filter(Boolean).join('\n\n');
}

export function linkTo(declaration: Declaration): string {
  const { topic } = placeOf(declaration.getSourceFile().fileName);
  const name = nameOf(declaration);
  return `[${name}](${topic.id}.md#${name.toLowerCase()})`;
}

/** The props of an interface, each followed by those of its own that have a comment. */
export function propsOf(
  node: ts.Node,
  prefix = '',
): { name: string; prop: ts.PropertySignature }[] {
  const found: ReturnType<typeof propsOf> = [];
  node.forEachChild((child) => {
    if (!ts.isPropertySignature(child)) return void found.push(...propsOf(child, prefix));
    const name = prefix + child.name.getText();
    const inner = propsOf(child, `${name}.`).filter(({ prop }) => hasComment(prop));
    found.push({ name, prop: child }, ...inner);
  });
  return found;
}

const hasComment = (node: ts.Node) => ts.getJSDocCommentsAndTags(node).length > 0;

function bodyOf(declaration: Declaration): string[] {
  if (isProps(declaration)) return interfaceBody(declaration);
  if (ts.isClassDeclaration(declaration)) return [classBody(declaration)];
  if (ts.isFunctionDeclaration(declaration)) return [signatureOf(nameOf(declaration), declaration)];
  const source = declaration.getText().replace(/^export |readonly (?=\w+\??:)/g, '');
  const links = referencesOf(declaration).filter((used) => used !== declaration);
  return [
    `\`\`\`ts\n${source}\n\`\`\``,
    links.length > 0 ? `See ${links.map(linkTo).join(', ')}.` : '',
  ];
}

function interfaceBody(declaration: ts.InterfaceDeclaration): string[] {
  const bases = declaration.heritageClauses?.flatMap(({ types }) => types.map(typeOf)) ?? [];
  const rows = propsOf(declaration).map(({ name, prop }) => [
    code(name),
    typeOf(prop.type!),
    commentOf(prop).text || (name === 'type' ? 'Chooses this kind.' : ''),
    defaultOf(prop),
  ]);
  return [
    table(['prop', 'type', 'meaning', 'default'], rows),
    bases.length > 0 ? `It also has the props of ${bases.join(' and ')}.` : '',
  ];
}

function defaultOf(prop: ts.PropertySignature): string {
  if (!prop.questionToken) return '**required**';
  const { byDefault } = commentOf(prop);
  return byDefault.startsWith('- ') ? byDefault.slice(2) : byDefault && code(byDefault);
}

function classBody(declaration: ts.ClassDeclaration): string {
  const owner = nameOf(declaration);
  const item = (member: ts.ClassElement) => {
    if (ts.isConstructorDeclaration(member)) return signatureOf(`new ${owner}`, member);
    const isStatic = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
    const name = `${isStatic ? owner : ''}.${member.name!.getText()}`;
    if (ts.isMethodDeclaration(member)) return signatureOf(name, member);
    const { type } = member as ts.PropertyDeclaration;
    return type ? `**${code(name)}**: ${typeOf(type)}` : `**${code(name)}**`;
  };
  return declaration.members
    .filter(isPublic)
    .map((member) => [`- ${item(member)}`, commentOf(member).text].filter(Boolean).join('<br>\n  '))
    .join('\n');
}

function signatureOf(name: string, { parameters, type }: ts.SignatureDeclaration): string {
  const list = parameters.map((parameter) => {
    const rest = parameter.dotDotDotToken ? '...' : '';
    const optional = (parameter.questionToken ?? parameter.initializer) ? '?' : '';
    const label = `${rest}${parameter.name.getText()}${optional}`;
    return parameter.type ? `${label}: ${typeOf(parameter.type)}` : label;
  });
  return `**${code(name)}**(${list.join(', ')})${type ? `: ${typeOf(type)}` : ''}`;
}

/** A type on one line, without what only the compiler needs, and with links to our own types. */
function typeOf(type: ts.Node): string {
  const links = new Map(referencesOf(type).map((used) => [nameOf(used), linkTo(used)]));
  return type
    .getText()
    .replace(/\/\*\*[^]*?\*\/|\breadonly /g, '')
    .replace(/\bNoInfer<(\w+)>/g, '$1')
    .replace(/\bReadonly<([^]*)>/, '$1')
    .replace(/<(C|By)>/g, '')
    .replace(/\b(C|By)\b/g, 'column')
    .replace(/\s+/g, ' ')
    .replace(/^ ?\| |(?<=[(<]) (\| )?| (?=[)>])|;(?= })/g, '')
    .replace(/'[^']*'|`[^`]*`|\w+|[<[\]]/g, (word) => {
      if (/^['`]/.test(word)) return code(word.replaceAll('`', "'"));
      return links.get(word) ?? word.replace(/^\W/, '\\$&');
    });
}

function code(text: string): string {
  return `\`${text}\``;
}

export function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}
