import { plural } from '../model/errors';
import { explanationOf } from './edits';
import type { Line } from './lines';
import { backticksAround, clip, code, Page, sizeOf } from './markdown-page';
import type { Report } from './report';
import { sectionsOf, type Section } from './sections';
import { adviceOn, totalsOf } from './totals';

const MAX_LINE = 400;
/** The fewest lines that a dashboard's changes are cut to before whole dashboards are left out. */
const MIN_LINES = 6;

/**
 * A pull request comment: totals, deletions, then changes for as long as there is room.
 * Users' text appears only as code, where it can be neither markup nor a mention.
 */
export function asMarkdown(report: Report): string {
  const sections = sectionsOf(report);
  const deleted = sections.filter(
    ({ entries, mark }) => entries[0]?.action === 'delete' && mark === '-',
  );
  const others = sections.filter((section) => !deleted.includes(section));
  const page = new Page();

  const against = report.base === undefined ? '' : ` against ${code(report.base)}`;
  page.add(`### dashform ${report.command}${against}`);
  page.add(`**${totalsOf(report)}** ${adviceOn(report) ?? ''}`.trimEnd());
  page.addList('#### ⚠️ Deleted dashboards', deleted.length, [
    deleted.map(({ id, entries, places }) => {
      const { title = id, result, backup } = entries[0]!;
      const note =
        result === 'kept' ? ', only with `--prune`' : backup ? `, saved in ${code(backup)}` : '';
      return `- ${code(id)}: ${code(title)} (${code(places)})${note}`;
    }),
    deleted.map(({ id }) => `- ${code(id)}`),
  ]);
  const removals = report.command === 'drift' ? [] : others.flatMap(removedPanels);
  page.addList('#### ⚠️ Removed panels', removals.length, [removals]);
  const errors = report.errors.map(
    ({ stack, target, message }) =>
      `- ${code(`${stack} on ${target}`)}: ${code(message, MAX_LINE)}`,
  );
  page.addList('#### Errors', errors.length, [errors]);

  const failedFirst = others.toSorted((a, b) => Number(b.mark === '!') - Number(a.mark === '!'));
  const blocks = fitted(failedFirst, page.room);
  const left = blocks.length - page.addWhileRoom(blocks);
  const cut = `_Cut to fit a comment: ${plural(left, 'more dashboard')} not shown. \`--format text\` shows everything._`;
  return `${[...page.blocks, ...(left > 0 ? [cut] : [])].join('\n\n')}\n`;
}

/** Halves the lines allowed to a dashboard until all fit, so that one cannot crowd out the rest. */
function fitted(sections: readonly Section[], room: number): string[] {
  const rows = sections.map(({ lines }) => lines.flatMap(rowsOf));
  for (let limit = rows.reduce((most, { length }) => Math.max(most, length), 0); ; limit >>= 1) {
    const allowed = Math.max(limit, MIN_LINES);
    const blocks = sections.map((section, index) => blockOf(section, rows[index]!, allowed));
    if (allowed === MIN_LINES || sizeOf(blocks) <= room) return blocks;
  }
}

function blockOf({ id, places, verdict }: Section, rows: readonly string[], limit: number): string {
  const heading = `#### ${code(id)}: ${/^[a-z ,()]*$/.test(verdict) ? verdict : code(verdict)}`;
  const head = `${heading}\n\nIn ${code(places)}`;
  if (rows.length === 0) return head;
  const rest = rows.length - limit;
  const cut = rest > 0 ? [`# ${plural(rest, 'more line')} cut to fit a comment`] : [];
  const body = [...rows.slice(0, limit), ...cut].join('\n');
  const fence = backticksAround(body, 3);
  return `${head}\n\n${fence}diff\n${body}\n${fence}`;
}

/** GitHub colours a line of a diff by its first character, and knows `!` as a change. */
function rowsOf({ mark, text, detail = [] }: Line): string[] {
  return [
    `${mark === '~' ? '!' : mark} ${clip(text, MAX_LINE)}`,
    ...detail.map((line) => `${line.mark}     ${clip(line.text, MAX_LINE)}`),
  ];
}

function removedPanels({ id, entries }: Section): string[] {
  const removed = entries
    .flatMap((entry) => explanationOf(entry, false).changes)
    .filter(({ kind }) => kind === 'removed');
  const titles = [...new Map(removed.map(({ panel }) => [panel!.id, panel!.title])).values()];
  return titles.map((title) => `- ${code(`${id} › ${title}`)}`);
}
