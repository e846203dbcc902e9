import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { collectDiagnostics, formatDiagnostic } from '../../model/diagnostic';
import type { Document } from '../../model/document';
import { DashformError, messageOf, plural, SynthesisError } from '../../model/errors';
import { suggest } from '../../model/suggest';
import type { ExportContext } from '../../platform';
import { formatFor, platformOf } from '../../platforms';
import { Desired } from '../../reconcile/desired';
import { addStamp } from '../../reconcile/stamp';
import { packageName } from '../../synth/project';
import type { Action } from '../define';
import { loadStacks, type SynthOptions } from '../project';
import { EXIT } from '../shell';

interface Options extends SynthOptions, Pick<ExportContext, 'appVersion'> {
  readonly out: string;
  readonly target?: string;
}

export const exportStacks: Action<Options> = async (names, options, shell) => {
  const stacks = await loadStacks(names, options, shell);
  const known = [...new Set(stacks.flatMap(({ targets }) => targets.map(({ name }) => name)))];
  if (options.target !== undefined && !known.includes(options.target)) {
    throw new DashformError(
      `There is no target "${options.target}". ${suggest(options.target, known)}`,
    );
  }

  const { report, diagnostics } = collectDiagnostics();
  const context = { ...options, cwd: shell.cwd, project: packageName(shell.cwd), report, stamped };
  const exports = [];
  for (const stack of stacks) {
    for (const target of stack.targets.filter(({ name }) => name === (options.target ?? name))) {
      const documents = stack.documents.filter((document) => document.target.name === target.name);
      if (documents.length === 0) continue;
      const { extension, content, purpose } = await platformOf(target).export(documents, context);
      const file = resolve(shell.cwd, options.out, `${stack.name}-${target.name}.${extension}`);
      exports.push({ file, content, what: `${plural(documents.length, 'dashboard')}, ${purpose}` });
    }
  }
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new SynthesisError(errors);
  if (exports.length === 0) throw new DashformError('There is no dashboard to export.');

  for (const diagnostic of diagnostics) shell.stderr.write(`${formatDiagnostic(diagnostic)}\n`);
  for (const { file, content, what } of exports) {
    write(file, content);
    shell.stdout.write(`${relative(shell.cwd, file)}: ${what}\n`);
  }
  return EXIT.fine;
};

/** As `apply` would send it, so that `plan` and `drift` know an installed dashboard as ours. */
function stamped(document: Document): Document {
  const format = formatFor(document.target);
  const { stamp } = new Desired(document, format);
  const content = format.mapDescriptions(document.content, (text) => addStamp(text, stamp));
  return { ...document, content };
}

function write(file: string, content: string | Buffer): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  } catch (cause) {
    throw new DashformError(
      `${file} cannot be written: ${messageOf(cause)}.\nFix: Give another --out.`,
      { cause },
    );
  }
}
