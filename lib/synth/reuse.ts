import { createHash } from 'node:crypto';
import type { CompileContext } from '../model/compiler';
import type { DashboardModel } from '../model/dashboard';
import type { Origin, Problem } from '../model/diagnostic';
import type { Compiled } from '../model/document';
import type { LayoutNode } from '../model/group';
import type { TargetModel } from '../model/target';

type Context = CompileContext<TargetModel>;

export type Compile = (dashboard: DashboardModel, context: Context) => Compiled;

/** One run of a compiler, with all that it asked and told. */
interface Run {
  readonly compiled: Compiled;
  readonly liveIds: ReadonlyMap<string, string | undefined>;
  /** Each path is relative to the dashboard's. */
  readonly problems: readonly (readonly [Origin, Problem])[];
}

/**
 * Compiles once what several stacks declare alike. A compiler is a pure function of the dashboard,
 * the target and the live ids that it asks for, so a later stack gets the same payload and problems.
 */
export function reusing(compile: Compile): Compile {
  const runs = new Map<string, Run>();
  const digests = new WeakMap<DashboardModel, string>();
  return (dashboard, context) => {
    const digest = digests.get(dashboard) ?? digestOf(dashboard);
    digests.set(dashboard, digest);
    // Only clients read where a server is.
    const key =
      digest + JSON.stringify({ ...context.target, url: undefined, envPrefix: undefined });
    const { path } = dashboard.origin;
    const known = runs.get(key);
    if (known && [...known.liveIds].every(([id, liveId]) => context.liveIdOf(id) === liveId)) {
      for (const [origin, problem] of known.problems) {
        context.report({ ...origin, path: path + origin.path }, problem);
      }
      return known.compiled;
    }

    const liveIds = new Map<string, string | undefined>();
    const problems: [Origin, Problem][] = [];
    let isReusable = true;
    const compiled = compile(dashboard, {
      target: context.target,
      liveIdOf: (id) => liveIds.set(id, context.liveIdOf(id)).get(id),
      report(origin, problem) {
        context.report(origin, problem);
        problems.push([relativeTo(path, origin), problem]);
        // A problem may be the stack's own, or name a construct by its whole path.
        isReusable &&=
          origin.path.startsWith(path) && !(problem.message + problem.fix).includes(path);
      },
    });
    if (isReusable) runs.set(key, { compiled, liveIds, problems });
    return compiled;
  };
}

/** The same for two dashboards that differ only in the stack that they are in. */
function digestOf(dashboard: DashboardModel): string {
  const moved = <Node extends { readonly origin: Origin }>(node: Node) => ({
    ...node,
    origin: relativeTo(dashboard.origin.path, node.origin),
  });
  const movedTree = (node: LayoutNode): object =>
    node.node === 'panel'
      ? moved(node)
      : { ...moved(node), children: node.children.map(movedTree) };
  const text = JSON.stringify({
    ...moved(dashboard),
    inputs: dashboard.inputs.map(moved),
    nativeInputs: dashboard.nativeInputs?.map(moved),
    children: dashboard.children.map(movedTree),
  });
  return createHash('sha256').update(text).digest('base64');
}

function relativeTo(path: string, origin: Origin): Origin {
  return { ...origin, path: origin.path.slice(path.length) };
}
