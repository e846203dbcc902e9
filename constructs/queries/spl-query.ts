import type { Override } from '../../lib/model/override';
import type { SplSource } from '../../lib/model/spl-query';
import { splString } from '../../lib/query/spl/quote';
import { checkSpl } from '../../lib/query/spl/scan';
import { copyOf } from '../any-value';
import { parseNow } from './parse-now';

export interface SplOptions {
  /**
   * The data source's id in the Studio definition.
   * @default - derived from the first panel that uses it
   */
  readonly id?: string;
  /**
   * The data source's name in Studio's editor.
   * @default - none
   */
  readonly name?: string;
  /**
   * A Splunk time modifier, such as `'-7d@d'`.
   * @default - the time picker's
   */
  readonly earliest?: string;
  /**
   * The same for the end, such as `'now'`.
   * @default - the time picker's
   */
  readonly latest?: string;
  /**
   * How often the search reruns, such as `'5m'`.
   * @default - the dashboard's `refresh`
   */
  readonly refresh?: string;
  /**
   * Whether `refresh` counts from when the search ended (`'delay'`) or started (`'interval'`).
   * @default 'delay'
   */
  readonly refreshType?: 'delay' | 'interval';
  /**
   * Offer the search's results and job as tokens, such as `$name:result.count$`.
   * @default false
   */
  readonly enableSmartSources?: boolean;
  /**
   * Read only one in so many events.
   * @default 1
   */
  readonly sampleRatio?: number;
  /**
   * JSON merged into the Studio data source.
   * @default - none
   */
  readonly override?: Override;
}

/** Hand-written SPL, as Studio reads it: `$name$` is a token and `$$` a dollar sign. */
export class SplQuery {
  /** Throws on a quote or bracket without its partner, with its line and column. */
  static parse(text: string, options: SplOptions = {}): SplQuery {
    parseNow(text, checkSpl);
    return SplQuery.of(text, options);
  }

  /** Like `parse`, but leaves the check to synthesis. */
  static of(text: string, options: SplOptions = {}): SplQuery {
    return new SplQuery({ ...copyOf(options), language: 'spl', text });
  }

  /** A report that exists on the server. */
  static saved(ref: string, options: SplOptions & { readonly app?: string } = {}): SplQuery {
    return new SplQuery({ ...copyOf(options), language: 'spl-saved', ref });
  }

  private constructor(private readonly source: SplSource) {}

  /** Post-processes this search, which then runs once for all of its chains. */
  chain(commands: string, options: SplOptions = {}): SplQuery {
    return new SplQuery({
      ...copyOf(options),
      language: 'spl-chain',
      text: commands,
      parent: this.source,
    });
  }

  /** The search, with those that it is chained to. */
  toString(): string {
    return textOf(this.source);
  }

  /** @internal */
  _toModel(): SplSource {
    return this.source;
  }
}

function textOf(source: SplSource): string {
  if (source.language === 'spl') return source.text;
  if (source.language === 'spl-saved') return `| savedsearch ${splString(source.ref)}`;
  return `${textOf(source.parent)}\n| ${source.text.replace(/^\s*\|\s*/, '')}`;
}
