import { formatDiagnostic, type Diagnostic, type Problem } from './diagnostic';

/** A failure that the user can act on. Its message says all, so it has no stack trace. */
export class DashformError extends Error {
  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
    this.stack = message;
  }
}

/** Thrown by code that knows what is wrong but not for which construct; its caller reports it. */
export class ProblemError extends DashformError {
  readonly #problem: Problem;

  constructor(problem: Problem) {
    super(`${problem.message}\nFix: ${problem.fix}`);
    this.#problem = problem;
  }

  get problem(): Problem {
    return this.#problem;
  }
}

/** A write that the server refused only because another of its spaces holds the id. */
export class IdTakenError extends DashformError {
  constructor(
    readonly liveId: string,
    message: string,
  ) {
    super(message);
  }
}

/** Every error that synthesis found. */
export class SynthesisError extends DashformError {
  readonly #diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const heading = `dashform found ${plural(diagnostics.length, 'problem')}:`;
    super(`${[heading, ...diagnostics.map(formatDiagnostic)].join('\n\n')}\n`);
    this.#diagnostics = diagnostics;
  }

  get diagnostics(): readonly Diagnostic[] {
    return this.#diagnostics;
  }
}

/** Runs `work`; if it throws a problem, hands that to `onProblem` so that the caller can go on. */
export function attempt<T>(work: () => T, onProblem: (problem: Problem) => void): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    onProblem(error.problem);
    return undefined;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
