import { join } from 'node:path';
import { plural } from '../model/errors';
import type { Listed } from '../reconcile/platform';
import { readStamp } from '../reconcile/stamp';
import { printable } from '../report/lines';
import { EFFECTS, sentenceOf, type Effect, type Note } from './note';
import type { Imported } from './program';

const VERSION = 1;

/** The text names this many places for each kind of note. The code and the JSON have them all. */
const MOST_PLACES = 3;

export type ReportFormat = 'text' | 'json';

const WORDS: Readonly<Record<Effect, { member: string; heading: string; count: string }>> = {
  broken: { member: 'willNotRun', heading: 'Will not run', count: 'will not run' },
  omitted: { member: 'leftOut', heading: 'Left out', count: 'left out' },
  changed: { member: 'changed', heading: 'Changed', count: 'changed' },
  none: { member: 'asBefore', heading: 'Good to know', count: 'will run as before' },
};

/** The order in which panels are counted. */
const COUNTED: readonly Effect[] = ['none', 'changed', 'broken', 'omitted'];

export interface ImportResult {
  readonly dashboards: readonly Imported[];
  /** Why each source or dashboard that has no file was left out. */
  readonly failures: readonly string[];
  /** The panels of those dashboards, as far as they could be read. */
  readonly failedPanels: number;
}

export function reportOf(result: ImportResult, out: string, format: ReportFormat): string {
  if (format === 'json') return asJson(jsonReportOf(result, out));
  const { dashboards, failures } = result;
  const counts = countsOf(result);
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  const leftOut = failures.length > 0 ? `, and left out ${failures.length} that failed` : '';
  const width = String(total).length;
  return asText([
    `Imported ${plural(dashboards.length, 'dashboard')}${leftOut}. Of ${plural(total, 'panel')}:`,
    ...counts.map(([effect, count]) => `  ${String(count).padStart(width)} ${WORDS[effect].count}`),
    `In the code: ${typingOf(dashboards, total)}.`,
    ...EFFECTS.flatMap((effect) => sectionOf(effect, dashboards)),
    ...warningsOf(dashboards),
    '',
    'Dashboards',
    ...dashboards.map((dashboard) => `  ${summaryOf(dashboard, out)}`),
    '',
    ...(dashboards.some(({ notes }) => notes.length > 0)
      ? ['Each file opens with all of its notes.']
      : []),
    `Next, set "app" in cdktf.json to run ${join(out, 'main.ts')}, and run \`dashform plan --adopt\`.`,
  ]);
}

function jsonReportOf(result: ImportResult, out: string): object {
  const byOutcome = <T>(entries: readonly (readonly [Effect, T])[]) =>
    Object.fromEntries(entries.map(([effect, value]) => [WORDS[effect].member, value]));
  const dashboards = result.dashboards.map((dashboard) => ({
    source: dashboard.source,
    id: dashboard.id,
    file: join(out, dashboard.file),
    stack: dashboard.stack,
    lossless: dashboard.isLossless,
    outcomes: byOutcome(COUNTED.map((effect) => [effect, dashboard.outcomes[effect]])),
    panels: dashboard.panels,
    notes: dashboard.notes.map(sentenceOf),
    findings: dashboard.notes.map(({ effect, text, subject, lines = [], panels = [] }) => ({
      outcome: WORDS[effect].member,
      text,
      subject,
      lines,
      panels,
    })),
    warnings: dashboard.warnings.map(({ code, path, message, fix }) => ({
      code,
      path,
      message,
      fix,
    })),
  }));
  return {
    version: VERSION,
    outcomes: byOutcome(countsOf(result)),
    dashboards,
    failures: result.failures,
  };
}

function countsOf({
  dashboards,
  failedPanels,
}: Omit<ImportResult, 'failures'>): [Effect, number][] {
  return COUNTED.map((effect) => [
    effect,
    dashboards.flatMap(({ outcomes }) => outcomes[effect]).length +
      (effect === 'omitted' ? failedPanels : 0),
  ]);
}

/** The notes of one effect, each kind once, and first the kind that affects the most panels. */
function sectionOf(effect: Effect, dashboards: readonly Imported[]): string[] {
  const kinds = new Map<string, { dashboard: Imported; note: Note }[]>();
  for (const dashboard of dashboards) {
    for (const note of dashboard.notes.filter((one) => one.effect === effect)) {
      kinds.set(note.text, [...(kinds.get(note.text) ?? []), { dashboard, note }]);
    }
  }
  const groups = [...kinds].map(([text, cases]) => {
    const ids = cases.flatMap(
      ({ dashboard, note }) => note.panels?.map((id) => `${dashboard.id} ${id}`) ?? [],
    );
    const worst = cases.toSorted(
      (a, b) => (b.note.panels?.length ?? 0) - (a.note.panels?.length ?? 0),
    );
    const places = worst.map(({ dashboard, note: { lines = [], subject } }) =>
      [[dashboard.source, ...lines.slice(0, 1)].join(':'), subject].filter(Boolean).join(': '),
    );
    return { text, places, panels: new Set(ids).size };
  });
  const lines = groups
    .toSorted((a, b) => b.panels - a.panels || b.places.length - a.places.length)
    .flatMap(({ text, places, panels }) =>
      groupOf(text.replace(/\.?$/, panels > 0 ? ` (${plural(panels, 'panel')}).` : '.'), places),
    );
  return lines.length > 0 ? ['', WORDS[effect].heading, ...lines] : [];
}

function warningsOf(dashboards: readonly Imported[]): string[] {
  const all = dashboards.flatMap(({ file, warnings }) => warnings.map((one) => ({ file, ...one })));
  const lines = [...new Set(all.map(({ code }) => code))].flatMap((code) => {
    const alike = all.filter((warning) => warning.code === code);
    const places = alike.map(({ file, message }) => `${file}: ${message.split('\n')[0]}`);
    return groupOf(`${code} (${alike.length})`, places);
  });
  return all.length > 0 ? ['', `Synthesis gives ${plural(all.length, 'warning')}`, ...lines] : [];
}

function groupOf(heading: string, places: readonly string[]): string[] {
  const more = places.length - MOST_PLACES;
  const shown = [...places.slice(0, MOST_PLACES), ...(more > 0 ? [`and ${more} more`] : [])];
  const oneLine = (text: string) => text.replace(/\s+/g, ' ');
  return [`  ${oneLine(heading)}`, ...shown.map((place) => `    ${oneLine(place)}`)];
}

function summaryOf(dashboard: Imported, out: string): string {
  const { source, file, isLossless } = dashboard;
  const counts = countsOf({ dashboards: [dashboard], failedPanels: 0 });
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  const parts = counts
    .filter(([, count]) => count > 0)
    .map(([effect, count]) => `${count} ${WORDS[effect].count}`);
  const result = isLossless
    ? `lossless, ${typingOf([dashboard], total)}`
    : `converted, ${parts.join(', ') || 'no panels'}`;
  return `${join(out, file)} from ${source}: ${result}`;
}

function typingOf(dashboards: readonly Imported[], total: number): string {
  if (total === 0) return 'no panels';
  const [typed = 0, patched = 0, raw = 0] = (['typed', 'patched', 'raw'] as const).map(
    (kind) => dashboards.flatMap(({ panels }) => panels[kind]).length,
  );
  return [
    `${typed} of ${plural(total, 'panel')} typed (${Math.floor((100 * typed) / total)}%)`,
    ...(patched > 0 ? [`${patched} with an override`] : []),
    ...(raw > 0 ? [`${raw} as raw JSON`] : []),
  ].join(', ');
}

export function listingOf(listed: readonly Listed[], format: ReportFormat): string {
  const entries = listed.map(({ liveId, title, descriptions }) => ({
    liveId,
    title,
    owner: descriptions.map(readStamp).find(Boolean)?.owner,
  }));
  if (format === 'json') return asJson({ version: VERSION, dashboards: entries });
  const width = Math.max(...entries.map(({ liveId }) => liveId.length));
  const lines = entries.map(
    ({ liveId, title, owner }) =>
      `${liveId.padEnd(width)}  ${title}${owner ? ` (managed by ${owner})` : ''}`,
  );
  return asText(lines.length > 0 ? lines : ['There are no dashboards.']);
}

/** Text from a source must not be able to steer the terminal. */
function asText(lines: readonly string[]): string {
  return `${lines.map(printable).join('\n')}\n`;
}

function asJson(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
