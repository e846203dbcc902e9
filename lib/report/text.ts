import picocolors from 'picocolors';
import { printable, type Line } from './lines';
import type { Report } from './report';
import { sectionsOf } from './sections';
import { adviceOn, totalsOf } from './totals';

export function asText(report: Report, inColor: boolean): string {
  const { green, red, yellow, magenta, dim, bold } = picocolors.createColors(inColor);
  const paints = { '+': green, '-': red, '~': yellow, '!': magenta, ' ': dim };
  const print = ({ mark, text, detail = [] }: Line): string[] => [
    `    ${paints[mark](mark)} ${text}`,
    ...detail.map((line) => `        ${paints[line.mark](`${line.mark} ${line.text}`)}`),
  ];

  const sections = sectionsOf(report).flatMap(({ mark, id, places, verdict, lines }) => [
    `${paints[mark](mark)} ${bold(id)} ${dim(`(${places})`)}: ${verdict}`,
    ...lines.flatMap(print),
  ]);
  const errors = report.errors.map(
    ({ stack, target, message }) =>
      `${magenta('!')} ${printable(`${stack} on ${target}: ${message}`)}`,
  );
  const body = [...sections, ...errors].join('\n');
  const ending = [bold(totalsOf(report)), adviceOn(report)].filter(Boolean).join('\n');
  return body ? `${body}\n\n${ending}\n` : `${ending}\n`;
}
