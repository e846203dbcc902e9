import { join, relative, sep } from 'node:path';
import { LINT_FORMATS } from '../../lint/formats';
import { lintStack } from '../../lint/lint';
import { oncePerLine, type Diagnostic } from '../../model/diagnostic';
import { readModel } from '../../synth/output';
import type { Action } from '../define';
import { loadStacks, type SynthOptions } from '../project';
import { EXIT, type Shell } from '../shell';

interface LintOptions extends SynthOptions {
  readonly format: keyof typeof LINT_FORMATS;
}

export const lint: Action<LintOptions> = async (names, options, shell) => {
  const stacks = await loadStacks(names, options, shell);
  const findings = oncePerLine(
    stacks.flatMap((stack) => lintStack(readModel(stack), stack.documents)),
  );
  const shown =
    options.format === 'github' ? findings.map((f) => inRepository(f, shell)) : findings;
  shell.stdout.write(LINT_FORMATS[options.format](shown));
  return findings.some(({ severity }) => severity === 'error') ? EXIT.findings : EXIT.fine;
};

/** GitHub wants paths from the repository's root, which may lie above the project. */
function inRepository(finding: Diagnostic, { cwd, env }: Shell): Diagnostic {
  if (!finding.location || !env.GITHUB_WORKSPACE) return finding;
  const file = relative(env.GITHUB_WORKSPACE, join(cwd, finding.location.file));
  return { ...finding, location: { ...finding.location, file: file.replaceAll(sep, '/') } };
}
