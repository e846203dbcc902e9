import type { Notes } from './notes';
import type { Assignment } from './tokens/assignments';
import type { TokenNames } from './tokens/names';

/** What the parts of one view's conversion share. */
export interface Conversion {
  readonly notes: Notes;
  readonly names: TokenNames;
  /** Every way in which a token gets its value, gathered while the view is read. */
  readonly assignments: Assignment[];
  /** Whether any search writes or sends, in which case no token is set on a guess. */
  readonly hasWritingSearch: boolean;
}
