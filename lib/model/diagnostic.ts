import { groupBy } from './group-by';

/** A line of the user's code. The file is relative to the project. */
export interface SourceLocation {
  /** The path, such as `dashboards/web.ts`. */
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
}

/** The construct that something came from. */
export interface Origin {
  /** The construct path, such as `prod/checkout/traffic/rate`. */
  readonly path: string;
  /**
   * Where the construct was made, if the call stack shows it.
   * @default - unknown
   */
  readonly location?: SourceLocation;
}

export interface Problem {
  /** A stable name for the kind of problem, such as `unknown-prop`. */
  readonly code: string;
  /** What was found. */
  readonly message: string;
  /** What to do about it. */
  readonly fix: string;
  /**
   * An error stops synthesis, and a warning does not.
   * @default 'error'
   */
  readonly severity?: Severity;
}

export type Severity = 'error' | 'warning';

/** The one record for every problem that synthesis or lint finds. */
export interface Diagnostic extends Origin, Problem {
  /** An error stops synthesis, or fails lint. */
  readonly severity: Severity;
  /**
   * How many constructs the same line made with this problem. `path` is the first of them.
   * @default 1
   */
  readonly count?: number;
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

/**
 * One diagnostic for each faulty line. Stacks often share their dashboards, and a line in a loop or
 * in a shared construct makes many constructs, whose messages differ only in names and numbers.
 */
export function oncePerLine(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const withinStack = (path: string) => path.replace(/^[^/]*/, '');
  const distinct = groupBy(diagnostics, ({ path, location, severity, message }) =>
    JSON.stringify([withinStack(path), location, severity, message]),
  ).map(([first]) => first);
  const seen = new Map<string, number>();
  const alike = groupBy(distinct, ({ path, location, severity, code, message }) => {
    const kind = JSON.stringify([
      location ?? path,
      severity,
      code,
      message.replace(/"[^"]*"|\d+/g, ''),
    ]);
    // Two such problems of one construct, such as two unknown props, are two findings.
    const nth = seen.get(kind + withinStack(path)) ?? 0;
    seen.set(kind + withinStack(path), nth + 1);
    return kind + nth;
  });
  return alike.map(([first, ...others]) =>
    others.length > 0 ? { ...first, count: others.length + 1 } : first,
  );
}

/** The construct, and how many more the same line made with the same problem. */
export function constructsOf({ path, count = 1 }: Diagnostic): string {
  return count > 1 ? `${path}, 1 of ${count} constructs from this line` : path;
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, code, path, location } = diagnostic;
  const place = location ? `${location.file}:${location.line} (${constructsOf(diagnostic)})` : path;
  return `${severity} ${code} at ${place}\n${formatProblem(diagnostic)}`;
}

/** The indented lines below those that say where it is. */
export function formatProblem({ message, fix }: Problem): string {
  return `${message}\nFix: ${fix}`.replace(/^/gm, '  ');
}
