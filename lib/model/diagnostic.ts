/** A line of the user's code. The file is relative to the project. */
export interface SourceLocation {
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
}

/** The construct that something came from. */
export interface Origin {
  /** The construct path, such as `prod/checkout/traffic/rate`. */
  readonly path: string;
  /** Where the construct was made, if the call stack shows it. */
  readonly location?: SourceLocation;
}

export interface Problem {
  /** A stable name for the kind of problem, such as `unknown-prop`. */
  readonly code: string;
  /** What was found. */
  readonly message: string;
  /** What to do about it. */
  readonly fix: string;
  /** @default 'error' */
  readonly severity?: Severity;
}

export type Severity = 'error' | 'warning';

/** The one record for every problem that synthesis or lint finds. */
export interface Diagnostic extends Origin, Problem {
  /** An error stops synthesis, or fails lint. */
  readonly severity: Severity;
}

export type Report = (origin: Origin, problem: Problem) => void;

/** Gathers diagnostics, keeping one of each: several targets often meet the same problem. */
export function collectDiagnostics(): { report: Report; diagnostics: readonly Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const seen = new Set<string>();
  const report: Report = ({ path, location }, { code, message, fix, severity = 'error' }) => {
    const key = `${path}\n${message}`;
    if (seen.has(key)) return;
    seen.add(key);
    diagnostics.push({ severity, code, path, location, message, fix });
  };
  return { report, diagnostics };
}

/** Stacks often share their dashboards. This keeps one diagnostic for each faulty line. */
export function onceAcrossStacks(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const { path, location, severity, message } = diagnostic;
    const key = JSON.stringify([path.replace(/^[^/]*/, ''), location, severity, message]);
    if (!distinct.has(key)) distinct.set(key, diagnostic);
  }
  return [...distinct.values()];
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, code, path, location, message, fix } = diagnostic;
  const place = location ? `${location.file}:${location.line} (${path})` : path;
  return `${severity} ${code} at ${place}\n${indent(message)}\n${indent(`Fix: ${fix}`)}`;
}

function indent(text: string): string {
  return text.replace(/^/gm, '  ');
}
