import type { XmlNode } from '../../read/xml';
import type { Expression } from '../eval/expression';

/** The event on which a classic view sets tokens. */
export interface Trigger {
  readonly kind: 'init' | 'input' | 'search' | 'click' | 'selection';
  /** The id of the input, data source or panel. */
  readonly id: string;
  /** The input, search or visualization. */
  readonly node: XmlNode;
}

/** One `<set>`, `<eval>` or `<unset>`, or an input giving its token a value. */
export interface Assignment {
  readonly token: string;
  readonly node: XmlNode;
  readonly trigger: Trigger;
  /** Undefined if it could not be converted. To unset a token is to give it null. */
  readonly value?: Expression;
  /** True once the event has happened, if the assignment's `<condition>` is the one that holds. */
  readonly when: Expression;
  /** `true` if it is under no condition, or the column if a click on that is the only condition. */
  readonly appliesTo?: true | string;
  /** What an input holds under the name of its own token. */
  readonly isInputValue?: boolean;
  /** The value as text for a search, where that can be had without an expression. */
  readonly spelling?: string;
  /** It may apply when the classic one would not, in a way too slight to report. */
  readonly isApproximate?: boolean;
}
