import { copyOf } from './any-value';
import type { Dashboard } from './dashboard';
import type { SplunkJson } from './splunk/options';
import type { Tab } from './tab';
import type { Token } from './token';

export interface LinkOptions {
  /**
   * The entry in Kibana's menu.
   * @default - derived from the destination
   */
  readonly label?: string;
  /**
   * Open the destination in a new tab of the browser.
   * @default true
   */
  readonly newTab?: boolean;
}

export interface DashboardLinkOptions extends LinkOptions {
  /**
   * Tokens to set in Splunk's other dashboard, by name. The time range always carries over.
   * @default - none
   */
  readonly tokens?: Readonly<Record<string, Token>>;
}

export interface SearchLinkOptions extends LinkOptions {
  /**
   * Lets Splunk narrow the search to what was clicked, as Kibana always does.
   * @default false
   */
  readonly narrowToClick?: boolean;
}

/** What a token is set to: a column of the clicked row, or fixed text. */
export type TokenSource = { readonly column: string } | { readonly value: string };

/** What a click on a panel does. */
export class Drilldown {
  /** Opens another dashboard of the stack, given as a construct or by its id. */
  static toDashboard(dashboard: Dashboard | string, options: DashboardLinkOptions = {}): Drilldown {
    return new Drilldown({ action: 'dashboard', dashboard, ...copyOf(options) });
  }

  /** Opens the panel's events in Search or Discover. */
  static toSearch(options: SearchLinkOptions = {}): Drilldown {
    return new Drilldown({ action: 'search', ...copyOf(options) });
  }

  /**
   * Opens a web address. Tokens in it, such as `Token.clicked()`, are encoded for a URL. Kibana
   * offers it only with a Gold licence or higher.
   */
  static toUrl(url: string, options: LinkOptions = {}): Drilldown {
    return new Drilldown({ action: 'url', url, ...copyOf(options) });
  }

  /** Switches to a tab in Splunk, given as a construct or by its id. */
  static toTab(tab: Tab | string): Drilldown {
    return new Drilldown({ action: 'tab', tab });
  }

  /** Sets a token in Splunk: to what was clicked, unless `source` says otherwise. */
  static setToken(token: Token | string, source?: TokenSource): Drilldown {
    const name = typeof token === 'object' ? copyOf(token).name : token;
    return new Drilldown({ action: 'setToken', token: name, ...copyOf(source) });
  }

  /** One of Studio's event handlers, such as `drilldown.resetTokens`, exactly as given. */
  static splunk(type: string, options?: SplunkJson, name?: string): Drilldown {
    return new Drilldown({ action: 'splunk', type, options, name });
  }

  private constructor(private readonly model: object) {}

  /** @internal */
  _toModel(): object {
    return this.model;
  }
}
