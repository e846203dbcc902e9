import type { CompileContext } from './model/compiler';
import type { DashboardModel } from './model/dashboard';
import type { Report } from './model/diagnostic';
import type { Compiled, Document } from './model/document';
import type { JsonObject } from './model/json';
import type { PanelModel } from './model/panel';
import type { EsqlSource } from './model/query';
import type { TargetModel } from './model/target';
import type { DateMathRange } from './model/time-range';
import type { Rect } from './model/values';
import type { Engine } from './query/engine';
import type { Client, Format } from './reconcile/platform';
import type { Theme } from './theme/theme';

/**
 * All that differs from one platform to the next, for one target. Whatever is heavy loads on
 * demand, so that a command pays only for what it uses.
 */
export interface TargetPlatform {
  readonly format: Format;
  readonly appearance: Appearance;
  /** Where on its server the target keeps dashboards, such as the Splunk app `search`. */
  readonly container: { readonly kind: string; readonly name: string };
  /** What goes before a dashboard's id to make its live id. */
  readonly liveIdPrefix: string;
  /** Names that the server's URLs keep for something other than a dashboard. */
  readonly reservedIds: readonly string[];
  /** What its server runs. Any other query is translated, or refused. */
  readonly language: 'ES|QL' | 'SPL';
  /** Whether a search can start earlier than the time picker says, as a comparison needs. */
  readonly outreachesPicker: boolean;
  /** The id that a panel of the code has in the payload. */
  panelId(panel: PanelModel): string;
  compile(
    dashboard: DashboardModel,
    context: Omit<CompileContext<TargetModel>, 'target'>,
  ): Compiled;
  connect(env: NodeJS.ProcessEnv): Promise<Client>;
  /** Whether the server that runs its queries has an address. */
  hasQueryServer(env: NodeJS.ProcessEnv): boolean;
  queries(): Promise<Queries>;
  /** Throws a `ProblemError` if only a server could tell. */
  selectionOf(dashboard: DashboardModel, panel: PanelModel): Selection;
  /** The file that installs these dashboards without dashform. */
  export(documents: readonly Document[], context: ExportContext): Promise<ExportFile>;
}

/** How a platform draws any dashboard, whatever its payload says. */
export interface Appearance {
  /** The unit of a panel's position, in words. */
  readonly unit: string;
  /** How many pixels of a `height` prop make one such unit. */
  readonly pixelsPerUnit: number;
  /** The least room in which each kind of panel stays legible, in that unit. */
  readonly legible: Readonly<Record<'kpi' | 'chart', Pick<Rect, 'w' | 'h'>>>;
  /** The height of the first screen, in that unit. */
  readonly screen: number;
  /** The colours that a dashboard's theme cannot change. */
  readonly fixedColors?: Readonly<Record<Theme['scheme'], Partial<Theme>>>;
  /** Where the first series of a stacked chart is. */
  readonly firstSeries: 'top' | 'bottom';
  /** An outlined panel has a box even if it holds only text. */
  readonly panels: 'rounded' | 'outlined';
  /** What marks an annotation on a chart of query text. */
  readonly markers: 'lines' | 'bars';
  readonly heatmap: 'cells' | 'circles';
  /** Where the subtitle of a metric goes. */
  readonly subtitle: 'metric' | 'description';
  /** Whether every release renders a table in Markdown. */
  readonly markdownTables: boolean;
}

/** How queries run on a target's data. */
export interface Queries {
  open(env: NodeJS.ProcessEnv): Engine;
  /** An ES|QL query in the server's own language, bounded by the time range of its search. */
  textOf(source: EsqlSource): string;
  /** Only where a deployed search ends by reshaping its rows: a panel's searches without that. */
  unshaped?(target: PanelOnTarget): UnshapedSearch[];
}

/** All but its query that decides which records a panel reads when its dashboard opens. */
export interface Selection {
  /** The version of Elasticsearch. Absent where ES|QL is translated. */
  readonly esqlVersion?: string;
  /** The panel's own range, if it does not follow the time picker. */
  readonly fixedRange?: DateMathRange;
  readonly pickerRange: DateMathRange;
  /** The field that the range applies to even in a query with `timeField: false`. */
  readonly pickerField?: string;
  /** Whether a time chart has a point for a bucket in which no series has events. */
  readonly drawsQuietBuckets: boolean;
  /** KQL that every record must match. */
  readonly filters: readonly string[];
  /** Changes to the payload, which may undo any of this. */
  readonly overrides: readonly (JsonObject | undefined)[];
}

/** One panel on one target. */
export interface PanelOnTarget {
  readonly document: Document;
  readonly dashboard: DashboardModel;
  readonly panel: PanelModel;
}

export interface UnshapedSearch {
  readonly text: string;
  /** The name under which a column of the query arrives. */
  nameOf(column: string): string;
}

/** The command's options, of which a platform takes those that apply to it. */
export interface ExportContext {
  readonly cwd: string;
  readonly project: string;
  readonly app?: string;
  readonly appLabel?: string;
  readonly appVersion: string;
  readonly visualization?: readonly string[];
  readonly report: Report;
  /** The last step for each document. */
  stamped(document: Document): Document;
}

export interface ExportFile {
  readonly extension: string;
  readonly content: string | Buffer;
  /** What the file is, to follow a count of dashboards. */
  readonly purpose: string;
}
