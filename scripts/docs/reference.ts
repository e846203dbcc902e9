// Writes docs/reference from the doc comments. With --check, fails if that would change anything.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { commentOf, isProps, publicDeclarations, type Declaration } from './declarations';
import { entryOf, linkTo, propsOf, table } from './entry';
import { placeOf, TOPICS, type Topic } from './topics';

const FOLDER = 'docs/reference';
const NOTICE =
  '<!-- Written by `npx tsx scripts/docs/reference.ts`. Edit the doc comments, not this file. -->';

/** In a padded table, one longer comment would change every row. */
const UNFORMATTED = {
  start: '<!-- prettier-ignore-start -->',
  end: '<!-- prettier-ignore-end -->',
};

const fileOf = (node: ts.Node) => node.getSourceFile().fileName;
const isValue = (node: ts.Node) => ts.isClassDeclaration(node) || ts.isFunctionDeclaration(node);

/** File by file, and in each what a user calls before the types that it takes. */
function membersOf(topic: Topic, all: readonly Declaration[]): Declaration[] {
  const rank = (declaration: Declaration) => placeOf(fileOf(declaration)).rank;
  return all
    .filter((declaration) => placeOf(fileOf(declaration)).topic === topic)
    .sort(
      (a, b) =>
        rank(a) - rank(b) ||
        fileOf(a).localeCompare(fileOf(b), 'en') ||
        Number(isValue(b)) - Number(isValue(a)),
    );
}

function pagesOf(all: readonly Declaration[]): Map<string, string> {
  const page = (...blocks: string[]) =>
    `${[NOTICE, UNFORMATTED.start, ...blocks, UNFORMATTED.end].join('\n\n')}\n`;
  const rows = TOPICS.map((topic) => [
    `[${topic.title}](${topic.id}.md)`,
    membersOf(topic, all).filter(isValue).map(linkTo).join(', '),
  ]);
  const index = page(
    '# API reference',
    'Here you can look up every class, method and prop, with its type and default. Your editor shows the same comments. To learn a task, start with the [recipes](../recipes.md).',
    table(['topic', 'classes and functions'], rows),
    "The type `column` is the name of a column of the query. Where the builder knows a query's columns, any other name does not compile.",
  );
  return new Map([
    ['README.md', index],
    ...TOPICS.map((topic): [string, string] => [
      `${topic.id}.md`,
      page(
        `# ${topic.title}`,
        `Here you can look up ${topic.subject}. [The manual](../${topic.guide}.md) has examples, and [the index](README.md) has the other topics.`,
        membersOf(topic, all).map(linkTo).join(' · '),
        ...membersOf(topic, all).map(entryOf),
      ),
    ]),
  ]);
}

/** The props that would leave a cell of their table empty. */
function undocumented(declaration: Declaration): string[] {
  if (!isProps(declaration)) return [];
  return propsOf(declaration).flatMap(({ name, prop }) => {
    const { text, byDefault } = commentOf(prop);
    const place = `${fileOf(prop)}: ${declaration.name.text}.${name}`;
    return [
      ...(text || name === 'type' ? [] : [`${place} has no description.`]),
      ...(byDefault || !prop.questionToken ? [] : [`${place} has no @default.`]),
    ];
  });
}

function outdated(pages: ReadonlyMap<string, string>): string[] {
  const read = (file: string) => (existsSync(file) ? readFileSync(file, 'utf8') : undefined);
  return [...new Set([...pages.keys(), ...readdirSync(FOLDER)])]
    .filter((name) => read(join(FOLDER, name)) !== pages.get(name))
    .map((name) => `${FOLDER}/${name} is out of date. Run npx tsx scripts/docs/reference.ts.`);
}

process.chdir(join(__dirname, '../..'));
const declarations = publicDeclarations();
const pages = pagesOf(declarations);
if (!process.argv.includes('--check')) {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  for (const [name, text] of pages) writeFileSync(join(FOLDER, name), text);
}
const problems = [...declarations.flatMap(undocumented), ...outdated(pages)];
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
