import type { DashboardModel } from '../model/dashboard';
import type { Origin, Severity } from '../model/diagnostic';
import type { Document } from '../model/document';
import type { PanelModel } from '../model/panel';
import { panelsOf } from '../model/tree';
import type { Appearance } from '../platform';

/** One dashboard as one target gets it. */
export interface LintContext {
  readonly dashboard: DashboardModel;
  readonly document: Document;
  readonly appearance: Appearance;
}

export interface Advice {
  readonly message: string;
  readonly fix: string;
}

export interface Finding extends Advice {
  readonly origin: Origin;
}

export interface Rule {
  /** Unless the stack's `lint` prop says otherwise. */
  readonly severity: Severity;
  readonly check: (context: LintContext) => readonly Finding[];
}

export type Rules = Readonly<Record<string, Rule>>;

/** A rule that looks at one panel at a time. */
export function panelRule(
  severity: Severity,
  check: (panel: PanelModel, context: LintContext) => Advice | undefined,
): Rule {
  return {
    severity,
    check: (context) =>
      panelsOf(context.dashboard).flatMap((panel) => {
        const advice = check(panel, context);
        return advice ? { origin: panel.origin, ...advice } : [];
      }),
  };
}
