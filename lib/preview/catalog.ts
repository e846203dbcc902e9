import { gzipSync } from 'node:zlib';
import type { DashboardModel } from '../model/dashboard';
import type { Diagnostic } from '../model/diagnostic';
import type { Document } from '../model/document';
import { sameJson } from '../model/json';
import { formatFor } from '../platforms';
import { changesBetween, type Change } from '../reconcile/changes';
import { outlineOf } from '../reconcile/desired';
import { namespaceOf } from '../reconcile/server';
import { changedPanels } from '../report/compare';
import { lineOf, type Line } from '../report/lines';
import { successorsOf } from '../report/successors';
import { readModel, type StackOutput } from '../synth/output';
import { drawBoard, type Board } from './board';
import { findingsIn } from './findings';
import type { RowSource } from './row-source';

/** A stack, read whole: its folder may be synthesized over before it is drawn. */
export interface LoadedStack {
  readonly name: string;
  readonly dashboards: readonly DashboardModel[];
  readonly documents: readonly Document[];
  findingsOf(document: Document): readonly Diagnostic[];
}

/** What the page's script is given. */
export interface Catalog {
  /** What the dashboards are compared with, if anything. */
  readonly base?: string;
  readonly stacks: readonly { readonly name: string; readonly dashboards: readonly Entry[] }[];
}

interface Entry {
  readonly id: string;
  readonly title: string;
  readonly change?: View['change'];
  /** Its views as gzipped JSON in base64. The page unpacks only the dashboard that it shows. */
  readonly packed: string;
}

/** One dashboard on one target. */
interface View {
  readonly target: string;
  readonly change?: 'added' | 'changed' | 'removed';
  /** The changes as `dashform diff` words them. */
  readonly lines?: readonly Line[];
  readonly before?: Board;
  readonly after?: Board;
}

export interface CatalogOptions {
  readonly base?: { readonly name: string; readonly stacks: readonly LoadedStack[] };
  readonly rowSource?: RowSource;
}

/** One dashboard at one moment. */
interface Version extends Pick<LoadedStack, 'documents' | 'findingsOf'> {
  readonly stack: string;
  readonly id: string;
  readonly dashboard: DashboardModel;
}

export function loadWhole(stack: StackOutput): LoadedStack {
  const { name, documents, diagnostics } = stack;
  const model = readModel(stack);
  return {
    name,
    dashboards: model.dashboards,
    documents,
    findingsOf: findingsIn(model, diagnostics),
  };
}

export async function catalogOf(
  current: readonly LoadedStack[],
  options: CatalogOptions,
): Promise<Catalog> {
  const older = formerVersionsOf(current, options.base?.stacks ?? []);
  const newer = versionsIn(current);
  const names = [...current.map(({ name }) => name), ...older.map(({ stack }) => stack)];
  const stacks = [];
  for (const name of new Set(names)) {
    const [before, after] = [byId(older, name), byId(newer, name)];
    const dashboards = [];
    for (const [id, { dashboard }] of new Map([...after, ...before, ...after])) {
      const views = await viewsOf(before.get(id), after.get(id), options);
      const isMixed = views.some(({ change }) => change !== views[0]?.change);
      const packed = gzipSync(JSON.stringify(views)).toString('base64');
      const change = isMixed ? 'changed' : views[0]?.change;
      dashboards.push({ id, title: dashboard.title, change, packed });
    }
    stacks.push({ name, dashboards });
  }
  return { base: options.base?.name, stacks };
}

/** The dashboards that go to some target. */
function versionsIn(stacks: readonly LoadedStack[]): Version[] {
  return stacks.flatMap(({ name: stack, dashboards, documents: all, findingsOf }) =>
    dashboards.flatMap((dashboard) => {
      const { id } = dashboard;
      const documents = all.filter((document) => document.id === id);
      return documents.length > 0 ? { stack, id, dashboard, documents, findingsOf } : [];
    }),
  );
}

/** The base's dashboards under today's names, so that a rename is no removal. */
function formerVersionsOf(
  current: readonly LoadedStack[],
  base: readonly LoadedStack[],
): Version[] {
  const documentsOf = (stacks: readonly LoadedStack[]) => stacks.flatMap((one) => one.documents);
  const successors = successorsOf(documentsOf(base), documentsOf(current));
  return versionsIn(base).map((version) => {
    const documents = version.documents.map((document) => {
      const { name } = (successors.get(document) ?? document).target;
      return { ...document, target: { ...document.target, name } };
    });
    const [{ stack, id } = version] = version.documents.flatMap((one) => successors.get(one) ?? []);
    return { ...version, stack, id, documents };
  });
}

function byId(versions: readonly Version[], stack: string): Map<string, Version> {
  return new Map(versions.filter((one) => one.stack === stack).map((one) => [one.id, one]));
}

function viewsOf(
  before: Version | undefined,
  after: Version | undefined,
  { base, rowSource }: CatalogOptions,
): Promise<View[]> {
  const viewOn = async (target: string): Promise<View> => {
    const [old, current] = [before, after].map((version) =>
      version?.documents.find((document) => document.target.name === target),
    );
    const changes = old && current ? [...moveOf(old, current), ...changesIn(old, current)] : [];
    const marks = changes.length > 0 ? changedPanels(old, current) : undefined;
    const draw = (document: Document | undefined, version: Version | undefined) => {
      // Only a server that today's code names is ever asked for rows.
      const isCurrent = sameJson(document?.target, current?.target);
      // What is up for review is today's code, so the base is drawn without its findings.
      const findings = current && version === after ? after?.findingsOf(current) : [];
      const options = { marks, findings, rowSource: isCurrent ? rowSource : undefined };
      return document && version && drawBoard(document, version.dashboard, options);
    };

    if (!current) return { target, change: 'removed', before: await draw(old, before) };
    const view = { target, after: await draw(current, after) };
    if (!marks) return { ...view, change: base && !old ? 'added' : undefined };
    const lines = linesOf(changes);
    return { ...view, change: 'changed', lines, before: await draw(old, before) };
  };
  const documents = [after, before].flatMap((version) => version?.documents ?? []);
  return Promise.all([...new Set(documents.map(({ target }) => target.name))].map(viewOn));
}

/** At another address, it is deleted and created, however alike the two look. */
function moveOf(...versions: [Document, Document]): Change[] {
  const [before, after] = versions.map(({ target, liveId }) => `${namespaceOf(target)}/${liveId}`);
  return before === after
    ? []
    : [{ kind: 'changed', field: 'address', path: ['address'], before, after }];
}

/** A payload may hold one setting in several places, which is still one change to a reader. */
function linesOf(changes: readonly Change[]): Line[] {
  const lines = changes.map((change) => {
    const line = lineOf('', change);
    return [JSON.stringify([change.panel?.id, line]), line] as const;
  });
  return [...new Map(lines).values()];
}

function changesIn(before: Document, after: Document): Change[] {
  const outline = ({ content, target }: Document) => outlineOf(content, formatFor(target));
  return changesBetween(outline(before), outline(after), formatFor(after.target));
}
