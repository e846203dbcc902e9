import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';

const ROOT = join(__dirname, '..');
const FOLDERS = ['constructs', 'sections', 'lib', 'stacks', 'scripts'];

/** The public types refer to each other here: a query takes an input, and an input takes a query. */
const EXCEPTION = 'constructs/queries/esql-query.ts > constructs/input.ts';

/** Each source file with those that it imports, be it for a type or lazily. */
function importGraph(): Map<string, string[]> {
  const inFolders = FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((file) => `${folder}/${file}`),
  );
  const files = new Set(['index.ts', ...inFolders.filter((file) => file.endsWith('.ts'))]);
  const importsOf = (file) =>
    [...readFileSync(join(ROOT, file), 'utf8').matchAll(/\b(?:from |import[ (])'(\.[^']*)'/g)]
      .map(([, path]) => join(dirname(file), path.replace(/\.js$/, '')))
      .flatMap((path) => [`${path}.ts`, join(path, 'index.ts')].find((f) => files.has(f)) ?? []);
  return new Map([...files].map((file) => [file, importsOf(file)]));
}

function cyclesIn(graph: Map<string, string[]>, exception?: string): string[] {
  const cycles: string[] = [];
  const finished = new Set();
  const visit = (file, path) => {
    if (`${path.at(-1)} > ${file}` === exception || finished.has(file)) return;
    if (path.includes(file)) {
      cycles.push([...path.slice(path.indexOf(file)), file].join(' > '));
      return;
    }
    for (const imported of graph.get(file)!) visit(imported, [...path, file]);
    finished.add(file);
  };
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

const graph = importGraph();

test('the source has no import cycles', () => {
  expect(cyclesIn(graph, EXCEPTION)).toEqual([]);
});

test('the one exception is still needed', () => {
  expect(cyclesIn(graph)).not.toEqual([]);
});
