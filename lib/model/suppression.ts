import type { DashboardModel } from './dashboard';
import type { Diagnostic, Origin } from './diagnostic';
import type { StackModel } from './stack';
import { nodesOf } from './tree';

export interface Suppressor {
  readonly origin: Origin;
  readonly suppress?: Readonly<Record<string, string>>;
}

/** The constructs of a dashboard that suppress something. */
export function suppressorsIn(dashboard: DashboardModel): Suppressor[] {
  const { inputs, nativeInputs = [] } = dashboard;
  const all: Suppressor[] = [dashboard, ...inputs, ...nativeInputs, ...nodesOf(dashboard)];
  return all.filter(({ suppress }) => suppress);
}

/** A construct suppresses a rule for itself and for all that it holds. */
export function isSuppressed(code: string, { path }: Origin, by: readonly Suppressor[]): boolean {
  return by.some(
    ({ origin, suppress = {} }) =>
      Object.hasOwn(suppress, code) && `${path}/`.startsWith(`${origin.path}/`),
  );
}

/** Applies `suppress` and the stack's `lint` to synthesis's warnings. An error stays an error. */
export function withChosenSeverities(
  diagnostics: readonly Diagnostic[],
  { dashboards, lint }: StackModel,
): readonly Diagnostic[] {
  if (diagnostics.length === 0) return diagnostics;
  const suppressors = dashboards.flatMap(suppressorsIn);
  return diagnostics.flatMap((diagnostic) => {
    if (diagnostic.severity === 'error') return diagnostic;
    const severity = lint[diagnostic.code] ?? 'warning';
    if (severity === 'off' || isSuppressed(diagnostic.code, diagnostic, suppressors)) return [];
    return { ...diagnostic, severity };
  });
}
