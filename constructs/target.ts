import type { SourceLocation } from '../lib/model/diagnostic';
import { copyOf } from './any-value';
import { callerLocation } from './caller-location';

/** What every target takes. Credentials come from the environment alone. */
export interface TargetProps {
  /**
   * Tells two targets of a kind apart, in output paths and reports.
   * @default - `'kibana'` or `'splunk'`
   */
  readonly name?: string;
  /**
   * The server's address. It may be a Terraform token.
   * @default - `SPLUNK_URL`; `KIBANA_URL` or `KIBANA_CLOUD_ID`
   */
  readonly url?: string;
  /**
   * Put before every variable that this target reads, as in `PROD_KIBANA_API_KEY`.
   * @default - none
   */
  readonly envPrefix?: string;
  /**
   * Each field's type in Elasticsearch's mapping, which synthesis cannot read, as in
   * `{ status: 'long', 'metrics.*': 'double' }`. Declare a JSON array with `[]`, as in
   * `{ labels: 'keyword[]' }`: Splunk calls it `labels{}`, so a query would otherwise miss it.
   * @default - the types of the well-known fields of the Elastic Common Schema
   */
  readonly fieldTypes?: Readonly<
    Record<
      string,
      `${'keyword' | 'text' | 'long' | 'integer' | 'double' | 'float' | 'boolean' | 'ip' | 'date'}${'' | '[]'}`
    >
  >;
}

export interface KibanaTargetProps extends TargetProps {
  /**
   * The id of the space, which must exist.
   * @default 'default'
   */
  readonly space?: string;
  /**
   * The server's version, from 8.16, or `'serverless'`.
   * @default '9.5'
   */
  readonly version?: string;
  /**
   * Deploy saved objects on any version. They carry what the Dashboards API cannot: Vega charts,
   * maps, older visualizations and `managed`.
   * @default - the Dashboards API from 9.4, and saved objects before
   */
  readonly format?: 'saved-objects';
  /**
   * Make dashboards read-only in Kibana's editor. Only saved objects can carry this.
   * @default false
   */
  readonly managed?: boolean;
}

export interface SplunkTargetProps extends TargetProps {
  /**
   * The app that holds the views, which must exist.
   * @default 'search'
   */
  readonly app?: string;
  /**
   * The server's version. Newer features are refused at synthesis.
   * @default '10.4'
   */
  readonly version?: string;
  /**
   * Where a view is visible: to its `owner` alone, in its app, or in every app.
   * @default 'app'
   */
  readonly sharing?: 'user' | 'app' | 'global';
  /**
   * The Splunk user who owns the views.
   * @default 'nobody'
   */
  readonly owner?: string;
  /**
   * The roles that may see a shared view.
   * @default ['*']
   */
  readonly readRoles?: readonly string[];
  /**
   * The roles that may change a shared view.
   * @default ['admin']
   */
  readonly writeRoles?: readonly string[];
  /**
   * The SPL base search that stands for each index pattern, as in `{ 'logs-*': 'index=web' }`.
   * @default - none
   */
  readonly sources?: Readonly<Record<string, string>>;
  /**
   * The filter of `mstats` that stands for each index pattern of metrics, as in
   * `{ 'metrics-*': 'index=k8s' }`. An ordinary search finds nothing in a metrics index.
   * @default - none
   */
  readonly metrics?: Readonly<Record<string, string>>;
  /**
   * Splunk's name for each field that it spells differently.
   * @default - the same names
   */
  readonly fields?: Readonly<Record<string, string>>;
}

/** A place that dashboards are deployed to. */
export class Target {
  /** A Kibana space. */
  static kibana(props: KibanaTargetProps = {}): Target {
    return new Target({ ...copyOf(props), platform: 'kibana' });
  }

  /** A Splunk app. */
  static splunk(props: SplunkTargetProps = {}): Target {
    return new Target({ ...copyOf(props), platform: 'splunk' });
  }

  /** @internal */
  readonly _location: SourceLocation | undefined = callerLocation();

  private constructor(private readonly props: TargetProps & { readonly platform: string }) {}

  /** @internal */
  _toModel(): TargetProps {
    return this.props;
  }
}
