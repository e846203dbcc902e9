import { collectDiagnostics, type Diagnostic, type Origin } from '../model/diagnostic';
import type { Document } from '../model/document';
import type { StackModel } from '../model/stack';
import { suggest } from '../model/suggest';
import { isSuppressed, suppressorsIn } from '../model/suppression';
import { forPlatform } from '../model/tree';
import { platformOf } from '../platforms';
import type { Rules } from './rule';
import { chartRules } from './rules/charts';
import { interactionRules } from './rules/interaction';
import { layoutRules } from './rules/layout';
import { queryRules } from './rules/queries';
import { seriesRules } from './rules/series';
import { textRules } from './rules/text';
import { SYNTHESIS_CODES } from './synthesis-codes';

export const RULES: Rules = {
  ...chartRules,
  ...textRules,
  ...layoutRules,
  ...interactionRules,
  ...queryRules,
  ...seriesRules,
};

/** What the rules find in a stack, each finding once, however many targets it holds for. */
export function lintStack(
  stack: StackModel,
  documents: readonly Document[],
): readonly Diagnostic[] {
  const { report, diagnostics } = collectDiagnostics();
  const known = [...Object.keys(RULES), ...SYNTHESIS_CODES];
  const checkIds = (origin: Origin, settings: object = {}) => {
    for (const id of Object.keys(settings).filter((id) => !known.includes(id))) {
      const fix = suggest(id, known);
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
          if (!isSuppressed(code, origin, suppressors))
            report(origin, { code, severity, ...advice });
        }
      }
    }
  }
  return diagnostics;
}
