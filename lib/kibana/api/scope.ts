import type { CompileContext } from '../../model/compiler';
import type { DashboardModel } from '../../model/dashboard';
import type { Origin, Problem } from '../../model/diagnostic';
import type { Dependency } from '../../model/document';
import { attempt, ProblemError } from '../../model/errors';
import { sameJson } from '../../model/json';
import type { DataViewModel } from '../../model/lens-query';
import { suggest } from '../../model/suggest';
import type { KibanaTarget } from '../../model/target';
import { isAtLeast } from '../../model/version';
import { takesSavedObjects } from '../saved-objects/versions';

/** The way out of whatever only a saved object can carry. */
export const USE_SAVED_OBJECTS =
  "Set format: 'saved-objects' on the target, or in this dashboard's kibana prop";

const KINDS: Readonly<Record<string, string>> = {
  'data-view': 'data view',
  tag: 'tag',
  lens: 'library visualization',
};

/** The dashboard that is being compiled, and the construct at which problems are reported. */
export class Scope {
  constructor(
    readonly dashboard: DashboardModel,
    private readonly context: CompileContext<KibanaTarget>,
    private readonly origin = dashboard.origin,
    private readonly needs = new Map<string, Dependency>(),
  ) {}

  /** The same dashboard, with problems reported at another construct. */
  at({ origin }: { readonly origin: Origin }): Scope {
    return new Scope(this.dashboard, this.context, origin, this.needs);
  }

  /** The same place, for a part that is stored as a saved object whatever the dashboard's format. */
  forSavedObject(): Scope {
    const target = { ...this.target, format: 'saved-objects' } as const;
    return new Scope(this.dashboard, { ...this.context, target }, this.origin, this.needs);
  }

  get target(): KibanaTarget {
    return this.context.target;
  }

  get version(): string {
    return this.target.version;
  }

  /** Otherwise the body is only a step on the way to a saved object, which has its own limits. */
  get usesApi(): boolean {
    return !takesSavedObjects(this.target);
  }

  get dependencies(): Dependency[] {
    return [...this.needs.values()];
  }

  /** Whether the target's Dashboards API is older than `release`. */
  predates(release: string): boolean {
    return this.usesApi && !isAtLeast(this.version, release);
  }

  /** Reports a problem that `work` throws, and goes on. */
  attempt<T>(work: () => T): T | undefined {
    return attempt(work, (problem) => this.context.report(this.origin, problem));
  }

  /** Reports a problem that does not stop compilation. `strict: false` makes it a warning. */
  report(problem: Problem): void {
    const severity = this.dashboard.kibana?.strict === false ? 'warning' : problem.severity;
    this.context.report(this.origin, { ...problem, severity });
  }

  /** Warns that Kibana shows less than was asked for. */
  degrade(message: string, fix: string): void {
    this.context.report(this.origin, { code: 'degraded', severity: 'warning', message, fix });
  }

  need(dependency: Dependency): void {
    const key = `${dependency.type} ${dependency.id}`;
    const known = this.needs.get(key);
    if (!known?.body) this.needs.set(key, dependency);
    else if (dependency.body && !sameJson(known.body, dependency.body)) {
      throw new ProblemError({
        code: 'duplicate-id',
        message: `The ${KINDS[dependency.type]} "${dependency.id}" is defined twice, in different ways.`,
        fix: 'Define it once and share the value, or give one of them another id.',
      });
    }
  }

  /** The id on the server of what the code defines. Like a dashboard's, it is unique across spaces. */
  idInSpace(id: string): string {
    const { space } = this.target;
    return space === 'default' ? id : `${space}--${id}`;
  }

  dataViewId({ id, indexPattern, timeField, name }: DataViewModel): string {
    const liveId = indexPattern ? this.idInSpace(id) : id;
    const body = indexPattern
      ? { title: indexPattern, name: name ?? indexPattern, timeFieldName: timeField }
      : undefined;
    this.need({ type: 'data-view', id: liveId, body });
    return liveId;
  }

  dashboardId(id: string): string {
    const liveId = this.context.liveIdOf(id);
    if (liveId !== undefined) return liveId;
    throw new ProblemError({
      code: 'unknown-dashboard',
      message: `The dashboard "${id}" is not deployed to ${this.target.name}.`,
      fix: 'Link to a dashboard of this stack that goes to Kibana, or use its address.',
    });
  }
}

export function unsupported(message: string, fix: string): ProblemError {
  return new ProblemError({ code: 'unsupported', message, fix });
}

/** The problem with a setting that `place` does not take. */
export function notApplicable(path: string, place: string, allowed: readonly string[]): Problem {
  const key = path.slice(path.lastIndexOf('.') + 1);
  return {
    code: 'invalid-prop',
    message: `"${path}" does not apply to ${place}.`,
    fix: allowed.length > 0 ? `Remove it. ${suggest(key, allowed)}` : 'Remove it.',
  };
}
