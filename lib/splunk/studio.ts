import type { CompileContext } from '../model/compiler';
import type { DashboardModel } from '../model/dashboard';
import type { SplunkTarget } from '../model/target';
import type { Theme } from '../theme/theme';
import type { Conditions } from './conditions';
import type { DataSources } from './data-sources';

/** What every step of compiling one dashboard works with. */
export interface Studio extends CompileContext<SplunkTarget> {
  readonly dashboard: DashboardModel;
  readonly theme: Theme;
  readonly sources: DataSources;
  readonly conditions: Conditions;
  /** The token of the time picker that drives the searches, if there is one. */
  readonly timeToken: string | undefined;
  readonly isToken: (name: string) => boolean;
  /** Portable text as Studio reads it. */
  readonly text: (text: string) => string;
  /** An id for a visualization or input of our own. */
  readonly newId: (wish: string) => string;
}
