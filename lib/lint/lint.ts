import type { DashboardModel } from '../model/dashboard';
import { collectDiagnostics, type Diagnostic, type Origin } from '../model/diagnostic';
import type { Document } from '../model/document';
import type { StackModel } from '../model/stack';
import { suggest } from '../model/suggest';
import { forPlatform, nodesOf } from '../model/tree';
import { platformOf } from '../platforms';
import type { Rules } from './rule';
import { chartRules } from './rules/charts';
import { interactionRules } from './rules/interaction';
import { layoutRules } from './rules/layout';
import { queryRules } from './rules/queries';
import { textRules } from './rules/text';

export const RULES: Rules = {
  ...chartRules,
  ...textRules,
  ...layoutRules,
  ...interactionRules,
  ...queryRules,
};

interface Suppressor {
  readonly origin: Origin;
  readonly suppress?: Readonly<Record<string, string>>;
}

/** What the rules find in a stack, each finding once, however many targets it holds for. */
export function lintStack(
  stack: StackModel,
  documents: readonly Document[],
): readonly Diagnostic[] {
  const { report, diagnostics } = collectDiagnostics();
  const checkIds = (origin: Origin, settings: object = {}) => {
    for (const id of Object.keys(settings).filter((id) => !Object.hasOwn(RULES, id))) {
      const fix = suggest(id, Object.keys(RULES));
      report(origin, { code: 'unknown-rule', message: `There is no lint rule "${id}".`, fix });
    }
  };
  checkIds({ path: stack.name }, stack.lint);

  for (const whole of stack.dashboards) {
    const suppressors = suppressorsIn(whole);
    for (const { origin, suppress } of suppressors) checkIds(origin, suppress);

    for (const document of documents.filter(({ id }) => id === whole.id)) {
      const dashboard = forPlatform(whole, document.target.platform);
      const { appearance } = platformOf(document.target);
      for (const [code, rule] of Object.entries(RULES)) {
        const severity = stack.lint[code] ?? rule.severity;
        if (severity === 'off') continue;
        for (const { origin, ...advice } of rule.check({ dashboard, document, appearance })) {
          const isSuppressed = suppressors.some(
            (s) => s.suppress?.[code] && holds(s.origin, origin),
          );
          if (!isSuppressed) report(origin, { code, severity, ...advice });
        }
      }
    }
  }
  return diagnostics;
}

function suppressorsIn(dashboard: DashboardModel): Suppressor[] {
  const all: Suppressor[] = [dashboard, ...dashboard.inputs, ...nodesOf(dashboard)];
  return all.filter(({ suppress }) => suppress);
}

function holds(outer: Origin, inner: Origin): boolean {
  return `${inner.path}/`.startsWith(`${outer.path}/`);
}
