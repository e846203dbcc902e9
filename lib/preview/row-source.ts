import type { PanelOnTarget } from '../platform';
import type { Rows } from '../query/rows';

/** Real rows for each of a panel's queries, or why there are none. `origin` labels the panel. */
export type RealRows =
  | { readonly origin: string; readonly rows: readonly Rows[] }
  /** With `keepsSamples`, the panel is drawn on samples and marked with the error. */
  | { readonly origin: string; readonly error: string; readonly keepsSamples?: boolean };

/** Where real rows come from. A panel for which it has nothing is drawn on samples. */
export type RowSource = (subject: PanelOnTarget) => Promise<RealRows | undefined>;
