import type { DashboardModel } from '../model/dashboard';
import type { Report } from '../model/diagnostic';
import type { Document } from '../model/document';
import { messageOf } from '../model/errors';
import { formatFor, platformOf } from '../platforms';
import { EMPTY_OUTLINE } from '../reconcile/changes';
import { outlineOf } from '../reconcile/desired';
import { asShownOn } from '../synth/as-shown';
import type { Outline } from '../reconcile/platform';
import { readModel, type StackOutput } from '../synth/output';

export interface Compiled {
  readonly outline: Outline;
  /** The messages of the errors that synthesis would report. */
  readonly errors: readonly string[];
}

/** Compiles a document's dashboard again in memory, with whatever changes are to be tried. */
export class DocumentCompiler {
  /** One for each document of a synthesized stack. */
  static allOf(stack: StackOutput): DocumentCompiler[] {
    const dashboards = new Map(readModel(stack).dashboards.map((model) => [model.id, model]));
    return stack.documents.map(
      (document) => new DocumentCompiler(document, dashboards.get(document.id)!, stack),
    );
  }

  #unchanged?: Compiled;

  private constructor(
    readonly document: Document,
    readonly dashboard: DashboardModel,
    private readonly stack: StackOutput,
  ) {}

  get unchanged(): Compiled {
    return (this.#unchanged ??= this.compile(this.dashboard));
  }

  compile(dashboard: DashboardModel): Compiled {
    const { target } = this.document;
    const errors: string[] = [];
    const report: Report = (_, { message, severity = 'error' }) => {
      if (severity === 'error') errors.push(message);
    };
    const liveIdOf = (id: string) =>
      this.stack.documents.find((other) => other.id === id && other.target.name === target.name)
        ?.liveId;
    try {
      const own = asShownOn(target, dashboard, report);
      const { content } = platformOf(target).compile(own, { report, liveIdOf });
      return { outline: outlineOf(content, formatFor(target)), errors };
    } catch (error) {
      return { outline: EMPTY_OUTLINE, errors: [messageOf(error)] };
    }
  }

  /** The first error that the unchanged dashboard does not have. */
  newErrorIn({ errors }: Compiled): string | undefined {
    return errors.find((error) => !this.unchanged.errors.includes(error));
  }
}
