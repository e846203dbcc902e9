import { DashformError } from '../../model/errors';
import { suggest } from '../../model/suggest';
import type { SynthOptions } from '../project';
import type { ReportFormat } from './terminal';

/** The flags of every command that reports on dashboards. */
export interface ScopeOptions extends SynthOptions {
  readonly dashboard?: readonly string[];
  readonly target?: readonly string[];
  readonly format: ReportFormat;
  readonly verbose?: boolean;
}

/** A slip in a filter must not read as "no changes". */
export function assertKnown(
  noun: 'stack' | 'dashboard' | 'target',
  names: readonly string[] | undefined,
  known: readonly string[],
): void {
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const advice = known.length > 0 ? ` ${suggest(unknown, [...new Set(known)])}` : '';
  throw new DashformError(`There is no ${noun} "${unknown}".${advice}`);
}
