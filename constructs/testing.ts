import { tmpdir } from 'node:os';
import { App } from 'cdktf';
import type { IConstruct } from 'constructs';
import type * as TestRows from '../lib/data/events/test-rows';
import { lintStack } from '../lib/lint/lint';
import { oncePerLine, type Diagnostic } from '../lib/model/diagnostic';
import { DashformError, SynthesisError } from '../lib/model/errors';
import { isObject, type JsonObject } from '../lib/model/json';
import { suggest } from '../lib/model/suggest';
import { formatFor } from '../lib/platforms';
import type { Dashboard } from './dashboard';
import { DashboardStack, type DashboardStackProps } from './dashboard-stack';
import { declarationOf, enclosingConstruct } from './declaration';

export interface RowsOptions {
  /**
   * When the dashboard is opened, as ISO 8601 text. Days and weeks are those of UTC.
   * @default - the time of the newest record
   */
  readonly now?: string;
  /**
   * What the reader chose, by the id of each input.
   * @default - each input's default
   */
  readonly inputs?: Readonly<Record<string, string | number | readonly string[]>>;
}

/** For unit tests of your dashboards. Nothing here writes a file or calls a server. */
export class Testing {
  /** A stack named `test`, in an app of its own. */
  static stack(props: DashboardStackProps): DashboardStack {
    // An app creates its output folder at once, so it is given one that exists.
    return new DashboardStack(new App({ outdir: tmpdir() }), 'test', props);
  }

  /** The errors and warnings that synthesis would report. */
  static diagnostics(stack: DashboardStack): readonly Diagnostic[] {
    return stack._compile().diagnostics;
  }

  /** What `dashform lint` would find. Throws if synthesis would fail. */
  static lint(stack: DashboardStack): readonly Diagnostic[] {
    const { model, documents } = compileOrThrow(stack);
    return oncePerLine(lintStack(model, documents));
  }

  /** The JSON that synthesis writes for a target, given by name. Throws if synthesis would fail. */
  static payload(dashboard: Dashboard, target: string): JsonObject {
    const { documents } = compileOrThrow(enclosingConstruct(dashboard, 'stack') as DashboardStack);
    const own = documents.filter(({ id }) => id === declarationOf(dashboard)?.id);
    const document = own.find((candidate) => candidate.target.name === target);
    if (!document) {
      const names = own.map((candidate) => candidate.target.name);
      const path = dashboard.node.path;
      throw new DashformError(`${path} does not go to "${target}". ${suggest(target, names)}`);
    }
    return JSON.parse(formatFor(document.target).files(document.content).json!) as JsonObject;
  }

  /**
   * The rows that a panel's query yields on these records, by column name, with times as ISO 8601
   * text. The time range, the inputs and Kibana's filters apply. A model of Elasticsearch runs the
   * query, and throws on what it does not know.
   */
  static rows(
    panel: IConstruct,
    events: readonly object[],
    options: RowsOptions = {},
  ): JsonObject[] {
    const declaration = isObject(panel) ? declarationOf(panel) : undefined;
    if (declaration?.kind !== 'panel') {
      throw new DashformError('Testing.rows takes a panel, as new Panel() or addKpi() returns it.');
    }
    const compiled = compileOrThrow(enclosingConstruct(panel, 'stack') as DashboardStack);
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- few programs evaluate
    const { testRows } = require('../lib/data/events/test-rows') as typeof TestRows;
    return testRows(compiled, declaration.origin, events, options);
  }

  private constructor() {}
}

function compileOrThrow(stack: DashboardStack) {
  const compiled = stack._compile();
  const errors = compiled.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new SynthesisError(oncePerLine(errors));
  return compiled;
}
