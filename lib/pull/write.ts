import { DashformError, messageOf } from '../model/errors';
import type { Document } from '../model/document';
import { sameJson } from '../model/json';
import { formatFor } from '../platforms';
import { outlineOf } from '../reconcile/desired';
import type { StackOutput } from '../synth/output';
import type { DocumentCompiler } from './compiler';
import { withEdits, type Edit } from './edits';
import { changedFields, firstNotIn, type FieldChange } from './fields';
import type { Project, Pulled } from './plan';
import type { SourceFile } from './source/file';

/**
 * Writes the files and synthesizes. Unless the output has changed exactly as was foreseen, the
 * files are put back. `synthesize` returns every stack.
 */
export async function writeAndVerify(
  edits: readonly Edit[],
  pulled: readonly Pulled[],
  { sources, compilers }: Project,
  synthesize: () => Promise<readonly StackOutput[]>,
): Promise<void> {
  const written: SourceFile[] = [];
  const restore = () => written.splice(0).forEach((file) => file.restore());
  const interrupt = (signal: NodeJS.Signals) => {
    restore();
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    for (const file of sources.changed) {
      file.write();
      written.push(file);
    }
    const documents = (await synthesize()).flatMap((stack) => stack.documents);
    if (documents.length !== compilers.length)
      throw new DashformError('The app has other dashboards than before.');
    const after = new Map(documents.map((document) => [nameOf(document), document]));
    for (const compiler of compilers) {
      const goals = pulled.find(({ search }) => search.compiler === compiler)?.search.metGoals;
      verify(compiler, after.get(nameOf(compiler.document)), edits, goals ?? []);
    }
  } catch (cause) {
    restore();
    // The output folder must match the code again. If it cannot, the first failure says more.
    await synthesize().catch(() => undefined);
    throw new DashformError(
      `The edits did not have the effect that was foreseen, so the files are as they were.\n${messageOf(cause)}\n` +
        'Run `dashform pull` without --write, and make the edits by hand.',
      { cause },
    );
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

function verify(
  compiler: DocumentCompiler,
  after: Document | undefined,
  edits: readonly Edit[],
  goals: readonly FieldChange[],
): void {
  const { document, dashboard } = compiler;
  if (!after) throw new DashformError(`${nameOf(document)} is gone.`);
  if (goals.length === 0 && sameJson(document.content, after.content)) return;
  const outline = ({ content, target }: Document) => outlineOf(content, formatFor(target));
  const actual = changedFields(outline(document), outline(after));
  const foreseen = changedFields(
    compiler.unchanged.outline,
    compiler.compile(withEdits(dashboard, edits)).outline,
  );

  const [unmet, unforeseen] = [firstNotIn(goals, actual), firstNotIn(actual, foreseen)];
  const fail = ({ path }: FieldChange, verb: string) =>
    new DashformError(`In ${nameOf(document)}, ${path.join('.')} ${verb}.`);
  if (unmet) throw fail(unmet, "does not have the server's value");
  if (unforeseen) throw fail(unforeseen, 'changed too');
}

function nameOf({ id, stack, target }: Document): string {
  return `${id} (${stack} on ${target.name})`;
}
