import { bindingsOf } from '../model/bindings';
import { plural } from '../model/errors';
import { groupBy } from '../model/group-by';
import { sourceFor } from '../model/query';
import { suggest } from '../model/suggest';
import { panelsOf } from '../model/tree';
import { SearchError } from '../model/view';
import type { PanelOnTarget } from '../platform';
import { platformOf } from '../platforms';
import type { Result } from '../query/engine';
import { cellsOf } from '../query/rows';
import { asShownOn } from '../synth/as-shown';
import { readModel, type StackOutput } from '../synth/output';
import { compareResults, type Verdict } from './compare';
import type { LiveData } from './live-data';

export type Status =
  'fine' | 'empty' | 'missing column' | SearchError['status'] | Verdict['status'];

interface Outcome {
  readonly status: Status;
  readonly detail: string;
}

/** How a panel did on a target, or how its results on two targets compare. */
export interface Finding extends Outcome {
  readonly stack: string;
  readonly dashboard: string;
  readonly panel: string;
  readonly targets: readonly string[];
}

/** Every panel of a stack on every target that shows it, in reading order. */
export function subjectsOf(stack: StackOutput): PanelOnTarget[] {
  return readModel(stack).dashboards.flatMap((whole) =>
    stack.documents
      .filter(({ id }) => id === whole.id)
      .flatMap((document) => {
        const dashboard = asShownOn(document.target, whole);
        return panelsOf(dashboard).map((panel) => ({ document, dashboard, panel }));
      }),
  );
}

export async function checkPanels(
  subjects: readonly PanelOnTarget[],
  live: LiveData,
): Promise<Finding[]> {
  const panels = groupBy(subjects, ({ document, panel }) =>
    JSON.stringify([document.stack, document.id, panel.id]),
  );
  const findings = panels.map(async (copies) => {
    const checked = await Promise.all(copies.map((one) => find([one], () => checkOne(one, live))));
    const answered = copies.filter((_, i) => /^(fine|empty)$/.test(checked[i]?.[0]?.status ?? ''));
    const original = answered.find(runsEsql);
    const translations = answered.filter((one) => !runsEsql(one));
    const compared = original
      ? translations.map((other) => find([original, other], () => compare(original, other, live)))
      : [];
    return [...checked, ...(await Promise.all(compared))].flat();
  });
  return (await Promise.all(findings)).flat();
}

async function find(
  subjects: readonly [PanelOnTarget, ...PanelOnTarget[]],
  work: () => Promise<Outcome | undefined>,
): Promise<Finding[]> {
  const outcome = await work().catch((error: unknown) => {
    if (error instanceof SearchError) return { status: error.status, detail: error.message };
    throw error;
  });
  const [{ document, panel }] = subjects;
  const targets = subjects.map((subject) => subject.document.target.name);
  const place = { stack: document.stack, dashboard: document.id, panel: panel.id, targets };
  return outcome ? [{ ...place, ...outcome }] : [];
}

async function checkOne(subject: PanelOnTarget, live: LiveData): Promise<Outcome | undefined> {
  const { document, panel } = subject;
  const searches = live.searchesOf(subject);
  if (searches.length === 0) {
    if (bindingsOf(panel).length === 0) return undefined;
    return { status: 'skipped', detail: 'It has no ES|QL or SPL to run.' };
  }
  const deployed = await Promise.all(searches.map((search) => live.run(document.target, search)));
  const results = await live.panelRows(subject);
  // Without rows, Splunk names no fields.
  const names = results.flatMap(({ columns }) => columns.map(({ name }) => name));
  const reads = readsOf(subject);
  const isKnown = results.every(({ columns }) => columns.length > 0);
  const missing = isKnown ? reads.find((column) => !names.includes(column)) : undefined;
  if (missing !== undefined) {
    const detail = `The result has no "${missing}". ${suggest(missing, [...new Set(names)])}`;
    return { status: 'missing column', detail };
  }
  const [first] = deployed;
  if (!first?.rows.length || results.some(({ rows }) => reads.length > 0 && rows.length === 0)) {
    return { status: 'empty', detail: 'No rows in the time range.' };
  }
  const blank = reads.find((column) => results.every((result) => isBlank(result, column)));
  if (blank !== undefined) return { status: 'empty', detail: `"${blank}" has no values.` };
  return {
    status: 'fine',
    detail: `${first.isCut ? 'over ' : ''}${plural(first.rows.length, 'row')}`,
  };
}

/** Only a query that was translated promises the same rows on both platforms. */
async function compare(original: PanelOnTarget, translation: PanelOnTarget, live: LiveData) {
  const [binding] = bindingsOf(original.panel);
  const [search] = live.searchesOf(original);
  if (!binding || !search) return undefined;
  const sourceOn = ({ document }: PanelOnTarget) =>
    sourceFor(binding.query, document.target.platform);
  const source = sourceOn(translation);
  if (source?.language !== 'esql' || source !== sourceOn(original)) return undefined;
  const { from, to } = search;
  const { target } = original.document;
  // Both run without the commands that were added for the chart.
  const text = (await platformOf(target).queries()).textOf(source);
  const [left, [right]] = await Promise.all([
    live.run(target, { ...search, text }),
    live.panelRows(translation, { from, to }),
  ]);
  if (!right) return undefined;
  const reads = binding.reads.map(({ column }) => column);
  const columns = reads.length > 0 ? reads : left.columns.map(({ name }) => name);
  return compareResults(source, [...new Set(columns)], left, right);
}

function runsEsql({ document }: PanelOnTarget): boolean {
  return platformOf(document.target).language === 'ES|QL';
}

/** With ES|QL, a metric gets only the present value of its trend, and no time. */
function readsOf(subject: PanelOnTarget): string[] {
  return bindingsOf(subject.panel)
    .flatMap(({ reads }) => reads)
    .filter(({ prop }) => prop !== 'trend' || !runsEsql(subject))
    .map(({ column }) => column);
}

function isBlank(result: Result, column: string): boolean {
  return cellsOf(result, column).every((cell) => cell === null);
}
