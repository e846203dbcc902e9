import type { DashboardModel } from '../../model/dashboard';
import type { Diagnostic } from '../../model/diagnostic';
import { html, type Html } from '../html';

export type Finding = Pick<Diagnostic, 'severity' | 'code' | 'message'>;

/** The line at the foot of a panel. It has room for one finding, and an error goes first. */
export function drawFindingStrip(findings: readonly Finding[]): Html | undefined {
  const first = findings.find(({ severity }) => severity === 'error') ?? findings[0];
  const all = findings.map(({ code, message }) => `${code}: ${message}`).join('\n');
  return (
    first &&
    html`<div class="finding ${first.severity}" title="${all}">
      <b>${findings.length}</b><span>${first.message}</span>
    </div>`
  );
}

/** Every finding in full, with those of the dashboard itself, its groups and its inputs. */
export function drawFindingList(findings: readonly Diagnostic[], { origin }: DashboardModel) {
  const items = findings.map(({ severity, code, path, location, message, fix }) => {
    const place = [
      path.slice(origin.path.length + 1),
      location && `${location.file}:${location.line}`,
    ];
    return html`<li class="${severity}">
      <b>${severity} ${code}</b> <small>${place.filter(Boolean).join(' · ')}</small>
      <p>${message}</p>
      <small>Fix: ${fix}</small>
    </li>`;
  });
  return (
    items.length > 0 &&
    html`<ul class="findings">
      ${items}
    </ul>`
  );
}
