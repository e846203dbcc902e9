import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type TS from 'typescript';
import type { SourceLocation } from '../../model/diagnostic';
import { DashformError } from '../../model/errors';

export type TypeScript = typeof TS;

/** Text to put in place of a range of a file. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The project's own compiler, which knows the syntax that the project uses. */
export function loadTypeScript(project: string): TypeScript {
  const require = createRequire(join(project, 'package.json'));
  const fix = 'Run `npm install --save-dev typescript@5`.';
  let ts: TypeScript;
  try {
    ts = require('typescript') as TypeScript;
  } catch (cause) {
    const message = `pull reads your code with the project's typescript, which is not installed.`;
    throw new DashformError(`${message} ${fix}`, { cause });
  }
  if (typeof ts.createSourceFile === 'function') return ts;
  throw new DashformError(`The project's typescript ${ts.version} has no parser to call. ${fix}`);
}

/** A file of the user's, with the changes that are to be written to it. */
export class SourceFile {
  readonly #path: string;
  readonly #bytes: Buffer;
  readonly #splices: Splice[] = [];
  /** The file as synthesis read it. */
  readonly original: TS.SourceFile;
  /** The file with the changes so far. */
  current: TS.SourceFile;

  /** `name` is relative to the project. */
  constructor(
    readonly ts: TypeScript,
    project: string,
    readonly name: string,
  ) {
    this.#path = join(project, name);
    this.#bytes = readFileSync(this.#path);
    this.original = this.current = this.#parse(this.#bytes.toString());
  }

  /** Why the file must not be written, if there is a reason. */
  get whyReadOnly(): string | undefined {
    const { text } = this.original;
    if (!this.#bytes.equals(Buffer.from(text))) return `${this.name} is not UTF-8.`;
    const source = this.#path.replace(/\.([cm]?)js$/, '.$1ts');
    const isCompiled =
      source !== this.#path && (existsSync(source) || /^\/\/# sourceMappingURL=/m.test(text));
    return isCompiled
      ? `${this.name} is compiled. Run the app with tsx, or with source maps, to reach its source.`
      : undefined;
  }

  get isChanged(): boolean {
    return this.current.text !== this.original.text;
  }

  get newline(): string {
    return this.original.text.includes('\r\n') ? '\r\n' : '\n';
  }

  splice(splice: Splice): void {
    const { start, end } = splice;
    const text = splice.text.replace(/\r?\n/g, this.newline);
    this.#splices.push({ start, end, text });
    this.current = this.#parse(
      this.current.text.slice(0, start) + text + this.current.text.slice(end),
    );
  }

  /** Where an offset of the original text is in the current one. */
  offsetNow(offset: number): number {
    return this.#splices.reduce((at, { start, end, text }) => {
      if (at < end) return Math.min(at, start);
      return at + text.length - (end - start);
    }, offset);
  }

  /** The line that an original line is on, now that the file has changed. */
  lineNow(line: number): number {
    const start = this.original.getLineStarts()[line - 1] ?? 0;
    return this.current.getLineAndCharacterOfPosition(this.offsetNow(start)).line + 1;
  }

  locationOf(node: TS.Node): SourceLocation {
    const { line } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
    return { file: this.name, line: line + 1 };
  }

  /** Throws if somebody has saved the file since it was read. */
  write(): void {
    if (!readFileSync(this.#path).equals(this.#bytes)) {
      throw new DashformError(`${this.name} changed while pull was running. Run it again.`);
    }
    writeFileSync(this.#path, this.current.text);
  }

  restore(): void {
    writeFileSync(this.#path, this.#bytes);
  }

  #parse(text: string): TS.SourceFile {
    return this.ts.createSourceFile(this.name, text, this.ts.ScriptTarget.Latest, true);
  }
}

/** Every node at or below `root` that passes the test, in the order of the text. */
export function findAll<Found extends TS.Node>(
  root: TS.Node,
  test: (node: TS.Node) => node is Found,
): Found[] {
  const found: Found[] = [];
  const visit = (node: TS.Node) => {
    if (test(node)) found.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return found;
}

/** The white space that starts the line on which a node starts. */
export function indentOf(node: TS.Node): string {
  const { text } = node.getSourceFile();
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', node.getStart()) + 1))![0];
}

/** The offset of the line break that follows `offset`, or the end of the text. */
export function endOfLine(text: string, offset: number): number {
  return offset + text.slice(offset).search(/\r?\n|$/);
}
