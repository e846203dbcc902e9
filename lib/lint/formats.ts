import { constructsOf, formatDiagnostic, type Diagnostic } from '../model/diagnostic';
import { plural } from '../model/errors';
import { printable } from '../report/lines';
import { code, Page } from '../report/markdown-page';

const JSON_VERSION = 1;

export const LINT_FORMATS = {
  text: (findings) => [...findings.map(formatDiagnostic), `${totalsOf(findings)}\n`].join('\n\n'),

  json: (findings) => {
    const report = { version: JSON_VERSION, summary: countsOf(findings), findings };
    return `${JSON.stringify(report, null, 2)}\n`;
  },

  markdown: (findings) => {
    const page = new Page();
    page.add(`### dashform lint\n\n**${totalsOf(findings)}**`);
    for (const [severity, heading] of [
      ['error', 'Errors'],
      ['warning', 'Warnings'],
    ]) {
      const items = findings.filter((finding) => finding.severity === severity).map(markdownItem);
      page.addList(`#### ${heading}`, items.length, [items]);
    }
    return `${page.blocks.join('\n\n')}\n`;
  },

  github: (findings) => [...findings.map(annotation), `${totalsOf(findings)}\n`].join('\n'),
} satisfies Record<string, (findings: readonly Diagnostic[]) => string>;

function countsOf(findings: readonly Diagnostic[]) {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return { errors, warnings: findings.length - errors };
}

function totalsOf(findings: readonly Diagnostic[]): string {
  const { errors, warnings } = countsOf(findings);
  if (findings.length === 0) return 'No findings.';
  return `${plural(errors, 'error')}, ${plural(warnings, 'warning')}.`;
}

function markdownItem(finding: Diagnostic): string {
  const { code: rule, path, location, message, fix } = finding;
  const place = location ? `${location.file}:${location.line}` : path;
  return `- **${rule}** at ${code(place)} (${code(constructsOf(finding))})\n  - ${code(message, 400)}\n  - Fix: ${code(fix, 400)}`;
}

/** A workflow command, which GitHub shows beside the line. */
function annotation(finding: Diagnostic): string {
  const { severity, code: rule, location, message, fix } = finding;
  const escape = (text: string, special: RegExp) => text.replace(special, encodeURIComponent);
  const properties = Object.entries({ ...location, title: rule })
    .map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`)
    .join(',');
  return `::${severity} ${properties}::${escape(`${printable(constructsOf(finding))}: ${message}\nFix: ${fix}`, /[%\r\n]/g)}`;
}
