import { lintStack } from '../lint/lint';
import type { Diagnostic } from '../model/diagnostic';
import type { Document } from '../model/document';
import type { StackModel } from '../model/stack';
import { compileStack } from '../synth/compile-stack';

/** Returns a function that gives the warnings and lint findings of one of a stack's documents. */
export function findingsIn(
  stack: StackModel,
  warnings: readonly Diagnostic[],
): (document: Document) => Diagnostic[] {
  let raised: ReturnType<typeof raisedByTarget> | undefined;
  const holdsOn = (target: string, warning: Diagnostic) => {
    raised ??= stack.targets.length > 1 ? raisedByTarget(stack) : [];
    const targets = raised.filter(({ keys }) => keys.has(keyOf(warning)));
    return targets.length === 0 || targets.some(({ name }) => name === target);
  };
  return (document) => {
    const { id, origin, target } = document;
    const dashboards = stack.dashboards.filter((dashboard) => dashboard.id === id);
    const found = [
      ...warnings.filter((warning) => holdsOn(target.name, warning)),
      ...lintStack({ ...stack, dashboards }, [document]),
    ];
    return found.filter(({ path }) => `${path}/`.startsWith(`${origin.path}/`));
  };
}

/** Synthesis reports a warning once for all targets, so only compiling each tells whose it is. */
function raisedByTarget(stack: StackModel) {
  return stack.targets.map((target) => {
    const keys = new Set<string>();
    compileStack({ ...stack, targets: [target] }, ({ path }, { message }) => {
      keys.add(keyOf({ path, message }));
    });
    return { name: target.name, keys };
  });
}

function keyOf({ path, message }: Pick<Diagnostic, 'path' | 'message'>): string {
  return `${path}\n${message}`;
}
