import type { Problem } from '../../model/diagnostic';
import type { App } from './files';

const LABEL_LENGTH = { least: 5, most: 80 };

/** The id, made as long or as short as Splunk Cloud wants a label. */
export function defaultLabel(id: string): string {
  return id.length < LABEL_LENGTH.least ? `${id} dashboards` : id.slice(0, LABEL_LENGTH.most);
}

/** What AppInspect fails in the app's names. Splunk Enterprise installs it anyway, so they warn. */
export function vettingProblems({ id, label, version }: App): Problem[] {
  const { least, most } = LABEL_LENGTH;
  const length = [...label.trim()].length;
  const problems: Problem[] = [];
  const warn = (what: string, fix: string) =>
    problems.push({
      severity: 'warning',
      code: 'cloud-vetting',
      message: `Splunk Cloud refuses an app with ${what}.`,
      fix,
    });
  if (length < least || length > most) {
    warn(`the label "${label}"`, `Give an --app-label of ${least} to ${most} characters.`);
  }
  if (/\b0\d/.test(version)) {
    warn(`the version ${version}`, 'Give an --app-version without leading zeros.');
  }
  if (/\.(tar|tgz|tar\.gz|spl)$/.test(id)) {
    warn(`the id "${id}"`, 'Give an --app that does not end like the name of an archive.');
  }
  return problems;
}
