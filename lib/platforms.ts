import { kibanaPlatform } from './kibana/platform';
import type { Document } from './model/document';
import type { TargetModel } from './model/target';
import type { DashboardView, PanelView } from './model/view';
import type { PanelOnTarget, TargetPlatform } from './platform';
import type { Format, Remote } from './reconcile/platform';
import { splunkPlatform } from './splunk/platform';

/** The one place that tells platforms apart. */
export function platformOf(target: TargetModel): TargetPlatform {
  return target.platform === 'splunk' ? splunkPlatform(target) : kibanaPlatform(target);
}

export function formatFor(target: TargetModel): Format {
  return platformOf(target).format;
}

export async function connect(target: TargetModel, env = process.env): Promise<Remote> {
  const { format, connect } = platformOf(target);
  return { format, client: await connect(env) };
}

const views = new WeakMap<Document, DashboardView>();

/** Read once for each document, as callers come back to it panel by panel. */
export function viewOf(document: Document): DashboardView {
  const view =
    views.get(document) ?? formatFor(document.target).read(document.content, document.dependencies);
  views.set(document, view);
  return view;
}

/** A panel of the code, as the payload has it. */
export function panelViewOf({
  document,
  panel,
}: Omit<PanelOnTarget, 'dashboard'>): PanelView | undefined {
  const id = platformOf(document.target).panelId(panel);
  return viewOf(document)
    .pages.flatMap(({ panels }) => panels)
    .find((shown) => shown.id === id);
}
