import { join } from 'node:path';
import { plural } from '../model/errors';
import type { Listed } from '../reconcile/platform';
import { readStamp } from '../reconcile/stamp';
import { printable } from '../report/lines';
import type { PanelsByTyping } from './refine';
import type { Imported } from './program';

const VERSION = 1;

export type ReportFormat = 'text' | 'json';

export function reportOf(
  dashboards: readonly Imported[],
  out: string,
  format: ReportFormat,
): string {
  const total = {
    typed: dashboards.flatMap(({ panels }) => panels.typed),
    patched: dashboards.flatMap(({ panels }) => panels.patched),
    raw: dashboards.flatMap(({ panels }) => panels.raw),
  };
  if (format === 'json') {
    const entries = dashboards.map(({ source, id, file, isLossless, panels, notes, warnings }) => ({
      source,
      id,
      file: join(out, file),
      lossless: isLossless,
      panels,
      notes,
      warnings: warnings.map(({ code, path, message, fix }) => ({ code, path, message, fix })),
    }));
    return asJson({ version: VERSION, dashboards: entries });
  }
  const lines = dashboards.flatMap(({ source, file, isLossless, panels, notes, warnings }) => [
    `${join(out, file)} from ${source}: ${isLossless ? 'lossless' : 'converted'}, ${shareOf(panels)}`,
    ...notes.map((note) => `  - ${note.replace(/\s+/g, ' ')}`),
    ...(warnings.length > 0
      ? [
          `  - Synthesis gives ${plural(warnings.length, 'warning')}, such as: ${warnings[0]?.message.split('\n')[0]}`,
        ]
      : []),
  ]);
  return asText([
    ...lines,
    '',
    `Imported ${plural(dashboards.length, 'dashboard')}: ${shareOf(total)}.`,
    `Next, set "app" in cdktf.json to run ${join(out, 'main.ts')}, and run \`dashform plan --adopt\`.`,
  ]);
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

function shareOf({ typed, patched, raw }: PanelsByTyping): string {
  const count = typed.length + patched.length + raw.length;
  if (count === 0) return 'no panels';
  const percent = Math.floor((100 * typed.length) / count);
  return [
    `${typed.length} of ${plural(count, 'panel')} typed (${percent}%)`,
    ...(patched.length > 0 ? [`${patched.length} with an override`] : []),
    ...(raw.length > 0 ? [`${raw.length} as raw JSON`] : []),
  ].join(', ');
}

/** Text from a source must not be able to steer the terminal. */
function asText(lines: readonly string[]): string {
  return `${lines.map(printable).join('\n')}\n`;
}

function asJson(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
