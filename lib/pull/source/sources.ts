import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { DashboardModel } from '../../model/dashboard';
import type { SourceLocation } from '../../model/diagnostic';
import { groupBy } from '../../model/group-by';
import type { DocumentCompiler } from '../compiler';
import { constructsOf, isDashboard, sourceKeyOf, type Edit, type Node } from '../edits';
import type { Obstacle } from '../search/search';
import { addPanel, codeOf, insertionFor } from './add-panel';
import { creationOf, NotEditable, type Creation } from './creation';
import { loadTypeScript, SourceFile, type TypeScript } from './file';
import { setProp } from './set-prop';

/** One construct of one stack. */
interface Instance {
  readonly stack: string;
  readonly dashboard: DashboardModel;
  readonly node: Node;
}

/** The user's files. They change in memory, until they are written. */
export class Sources {
  readonly #files = new Map<string, SourceFile>();
  readonly #instances: ReadonlyMap<string, readonly Instance[]>;
  #ts?: TypeScript;

  /** `compilers` are those of every stack, as any of them may share a line of code. */
  constructor(
    private readonly project: string,
    compilers: readonly DocumentCompiler[],
  ) {
    const stacks = new Map(compilers.map(({ dashboard, document }) => [dashboard, document.stack]));
    const instances = [...stacks].flatMap(([dashboard, stack]) =>
      constructsOf(dashboard).map((node) => ({ stack, dashboard, node })),
    );
    const byLine = groupBy(instances, ({ node }) => lineKeyOf(node));
    this.#instances = new Map(byLine.map((group) => [lineKeyOf(group[0].node), group]));
  }

  get changed(): SourceFile[] {
    return [...this.#files.values()].filter(({ isChanged }) => isChanged);
  }

  /** The line that an edit would change, or why it cannot be made. Call it before any `apply`. */
  inspect(edit: Edit): Partial<Obstacle> {
    try {
      const [creation, file] = this.#find(edit.node);
      const at =
        'path' in edit
          ? setProp(edit, creation, file).at
          : insertionFor(edit, creation, file).after;
      return { location: file.locationOf(at), reason: this.#whyShared(edit.node, creation, file) };
    } catch (error) {
      if (!(error instanceof NotEditable)) throw error;
      const { location } = edit.node.origin;
      const file = location && this.#files.get(location.file);
      return {
        reason: error.message,
        location: error.at && file ? file.locationOf(error.at) : location,
      };
    }
  }

  /** Makes an edit in memory. For a new panel, it returns the code. */
  async apply(edit: Edit): Promise<string | undefined> {
    const [creation, file] = this.#find(edit.node);
    if ('path' in edit) return void file.splice(setProp(edit, creation, file).splice);
    const insertion = insertionFor(edit, creation, file);
    const code = await codeOf(edit, insertion, file);
    addPanel(edit, code, insertion, file);
    return code;
  }

  /** Where a line is once the files are written. */
  locationNow({ file, line }: SourceLocation): SourceLocation {
    return { file, line: this.#files.get(file)?.lineNow(line) ?? line };
  }

  #find(node: Node): [Creation, SourceFile] {
    const name = node.origin.location?.file;
    if (name === undefined || !existsSync(join(this.project, name))) {
      throw new NotEditable('Synthesis could not tell which file creates it.');
    }
    if (/^\.\.\/|(^|\/)node_modules\//.test(name)) {
      throw new NotEditable('A shared construct from outside the project creates it.');
    }
    this.#ts ??= loadTypeScript(this.project);
    const file = this.#files.get(name) ?? new SourceFile(this.#ts, this.project, name);
    this.#files.set(name, file);
    if (file.whyReadOnly) throw new NotEditable(file.whyReadOnly);
    return [creationOf(node, file), file];
  }

  /** A call may run once for each stack. If it runs more often, an edit would reach too far. */
  #whyShared(node: Node, { id }: Creation, { ts }: SourceFile): string | undefined {
    const made = (this.#instances.get(lineKeyOf(node)) ?? []).filter(
      (instance) => !ts.isStringLiteralLike(id) || instance.node.id === node.id,
    );
    const inOneStack = groupBy(made, ({ stack }) => stack).map(({ length }) => length);
    const distinct = new Set(
      made.map((one) => `${sourceKeyOf(one.dashboard)} ${sourceKeyOf(one.node)}`),
    );
    const count = Math.max(...inOneStack, distinct.size);
    const noun = isDashboard(node) ? 'dashboards' : 'constructs';
    return count > 1
      ? `This code creates ${count} ${noun}, in a loop or a shared function.`
      : undefined;
  }
}

function lineKeyOf({ origin }: Node): string {
  return JSON.stringify(origin.location ?? origin.path);
}
