import { Construct } from 'constructs';
import { asObject, asString } from '../lib/model/json';
import type { Override } from '../lib/model/override';
import { tryRead } from './any-value';
import { declarationOf, declare, unusedId } from './declaration';
import type { Drilldown } from './drilldown';
import type { Query } from './queries/query';
import type { SplunkNativeProps } from './splunk/native';
import type { SplunkInputType, SplunkOptions } from './splunk/options';
import type { SplunkPanelOptions } from './splunk/settings';
import { Token, type Condition } from './token';
import type { ElementProps, TimeRange } from './values';

/** What every input takes. */
export interface InputBaseProps extends ElementProps {
  /**
   * The label beside the control.
   * @default - the input's id
   */
  readonly title?: string;
  /**
   * Splunk shows it only while this holds.
   * @default - always
   */
  readonly visibleWhen?: Condition;
  /**
   * Settings for Splunk alone. With a `position` the input sits on the canvas.
   * @default - none
   */
  readonly splunk?: SplunkPanelOptions<SplunkInputType>;
  /**
   * JSON merged into the Kibana control.
   * @default - none
   */
  readonly kibana?: { readonly override?: Override };
}

export interface ChoiceProps<C extends string = string> extends InputBaseProps {
  /**
   * Fixed choices.
   * @default - those that `query` finds
   */
  readonly choices?: readonly (string | { readonly label: string; readonly value: string })[];
  /**
   * A query with one row for each choice.
   * @default - only `choices`
   */
  readonly query?: Query<C>;
  /**
   * The column of `query` that holds the values.
   * @default - its first column
   */
  readonly value?: NoInfer<C>;
  /**
   * The column of `query` that holds the labels.
   * @default - the values
   */
  readonly label?: NoInfer<C>;
  /**
   * Offer "All", whose value is `*`.
   * @default true
   */
  readonly all?: boolean;
}

/** Studio's own inputs, which exist in Splunk alone. `options.token` names the token. */
export type SplunkInputProps = {
  [Type in SplunkInputType]: InputBaseProps &
    SplunkNativeProps<SplunkOptions<Type>> & {
      readonly type: Type;
      /**
       * What a click on a button does.
       * @default - nothing
       */
      readonly drilldowns?: readonly Drilldown[];
    };
}[SplunkInputType];

/** `default` is the value that the dashboard opens with. */
export type InputProps<C extends string = string> =
  | (ChoiceProps<C> & { readonly type: 'dropdown'; readonly default?: string })
  | (ChoiceProps<C> & { readonly type: 'multiselect'; readonly default?: readonly string[] })
  | (InputBaseProps & { readonly type: 'text'; readonly default?: string })
  | (InputBaseProps & { readonly type: 'timeRange'; readonly default?: TimeRange })
  | (InputBaseProps & {
      readonly type: 'number';
      /** @default - `min`, or 0 */
      readonly default?: number;
      /** @default - no lower limit */
      readonly min?: number;
      /** @default - no upper limit */
      readonly max?: number;
      /** @default 1 */
      readonly step?: number;
    })
  | SplunkInputProps;

/** A control above the panels. Its id names its value: `?id` in ES|QL and `$id$` in SPL. */
export class Input<C extends string = string> extends Construct {
  /** The value that the reader chose, for use in text, SPL, drilldowns and conditions. */
  readonly token: Token;

  constructor(scope: Construct, id: string, props: InputProps<C>) {
    super(scope, unusedId(scope, id));
    declare(this, 'input', id, props);
    const named = tryRead(() => asObject(asObject(props).options).token);
    this.token = Token.named(asString(named) || declarationOf(this)!.id);
  }

  /** In a template string, an input stands for its token. */
  override toString(): string {
    return this.token.toString();
  }
}
