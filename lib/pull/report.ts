import { plural } from '../model/errors';
import { groupBy } from '../model/group-by';
import { type Json } from '../model/json';
import { isComposite } from '../reconcile/changes';
import { lineOf, printable, type Line } from '../report/lines';
import { backticksAround, clip, code, Page } from '../report/markdown-page';
import type { Place } from '../report/report';
import type { Finding } from './findings';
import { printValue } from './source/literals';

const VERSION = 1;
const MAX_LINE = 400;

export interface PullReport {
  /** Whether the edits are in the files. */
  readonly written: boolean;
  readonly edits: readonly Finding[];
  readonly byHand: readonly Finding[];
  /** What could not be read. */
  readonly errors: readonly (Place & { readonly message: string })[];
  readonly warnings: readonly string[];
}

export const PULL_FORMATS = {
  text: asText,
  markdown: asMarkdown,
  json: (report: PullReport) =>
    `${JSON.stringify({ version: VERSION, command: 'pull', ...report }, null, 2)}\n`,
};

function asText(report: PullReport): string {
  const print = ({ mark, text, detail = [] }: Line) => [
    `    ${mark} ${text}`,
    ...detail.map((line) => `        ${line.mark} ${line.text}`),
  ];
  const sections = sectionsOf(report).map(({ title, findings }) => {
    const blocks = groupBy(findings, headingOf).flatMap((group) => [
      `  ${headingOf(group[0])}`,
      ...group.flatMap(linesOf).flatMap(print),
    ]);
    return [`${title}:`, ...blocks].join('\n');
  });
  const notes = notesOf(report)
    .map((note) => `! ${note}`)
    .join('\n');
  return `${[...sections, notes, totalsOf(report)].filter(Boolean).join('\n\n')}\n`;
}

/** The body of a pull request. Users' text appears only as code. */
function asMarkdown(report: PullReport): string {
  const blockOf = (finding: Finding) => {
    const body = linesOf(finding)
      .flatMap(({ mark, text, detail = [] }) => [
        `${mark === '~' ? '!' : mark === '!' ? '#' : mark} ${clip(text, MAX_LINE)}`,
        ...detail.map((line) => `${line.mark}     ${clip(line.text, MAX_LINE)}`),
      ])
      .join('\n');
    const fence = backticksAround(body, 3);
    return `${code(headingOf(finding))}\n\n${fence}diff\n${body}\n${fence}`;
  };
  const page = new Page();
  page.add(`### dashform pull\n\n**${totalsOf(report)}**`);
  const notes = notesOf(report).map((note) => `- ${code(note, MAX_LINE)}`);
  page.addList('#### Errors and warnings', notes.length, [notes]);
  // What is left to do comes first, as the pull request's diff shows the rest.
  const blocks = sectionsOf(report)
    .toReversed()
    .flatMap(({ title, findings }) => [`#### ${title}`, ...findings.map(blockOf)]);
  const isCut = page.addWhileRoom(blocks) < blocks.length;
  const cut = isCut ? ['_Cut to fit a comment. `--format text` shows everything._'] : [];
  return `${[...page.blocks, ...cut].join('\n\n')}\n`;
}

function sectionsOf({ written, edits, byHand }: PullReport) {
  const inOrder = (findings: readonly Finding[]) =>
    groupBy(findings, ({ location }) => location?.file).flatMap((inFile) =>
      inFile.toSorted((a, b) => (a.location?.line ?? 0) - (b.location?.line ?? 0)),
    );
  return [
    { title: written ? 'Written' : 'To write', findings: inOrder(edits) },
    { title: 'To make by hand', findings: inOrder(byHand) },
  ].filter(({ findings }) => findings.length > 0);
}

function headingOf({ location, from }: Finding): string {
  const servers = from.map(({ stack, target }) => `${stack} on ${target}`).join(', ');
  return printable(`${location ? `${location.file}:${location.line} ` : ''}(${servers})`);
}

function linesOf({ dashboard, change, code, reason }: Finding): Line[] {
  const why: Line[] = reason
    ? [{ mark: '!', text: printable(change ? reason : `${dashboard}: ${reason}`) }]
    : [];
  if (!change) return why;
  const { before, after } = change;
  // A plan shows single values, and an edit may be of a whole object.
  if (change.kind === 'changed' && [before, after].some(isComposite)) {
    const mark = before === undefined ? '+' : after === undefined ? '-' : '~';
    const name = [dashboard, change.panel?.title, change.field].filter(Boolean).join(' › ');
    return [{ mark, text: printable(`${name} ${show(before)} -> ${show(after)}`) }, ...why];
  }
  const line = lineOf(dashboard, change);
  const detail = code?.split('\n').map((text): Line => ({ mark: '+', text: printable(text) }));
  return [{ ...line, detail: detail ?? line.detail }, ...why];
}

function show(value: Json | undefined): string {
  return value === undefined ? '(none)' : printValue(value, "'", false);
}

function notesOf({ errors, warnings }: PullReport): string[] {
  const failures = errors.map(({ stack, target, message }) => `${stack} on ${target}: ${message}`);
  return [...failures, ...warnings].map(printable);
}

function totalsOf({ written, edits, byHand, errors }: PullReport): string {
  const failed = errors.length > 0 ? `, ${errors.length} failed` : '';
  if (edits.length + byHand.length === 0 && !failed) return 'Nothing to pull.';
  const counts = `${plural(edits.length, 'edit')} ${written ? 'written' : 'to write'}, ${byHand.length} to make by hand${failed}.`;
  if (!written)
    return `Pull: ${counts}${edits.length > 0 ? ' To change the files, add --write.' : ''}`;
  return `Pull: ${counts}${byHand.length > 0 ? ' Afterwards, run it again.' : ''}`;
}
