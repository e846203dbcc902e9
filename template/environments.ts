import { Target } from 'dashform';

/** Where `dashform sandbox` listens. */
const sandbox = `http://127.0.0.1:${process.env.SANDBOX_PORT ?? 5689}`;

/** A target reads its address and credentials from variables that start with `envPrefix`. */
function targets(envPrefix: string, url?: string): Target[] {
  return [
    Target.kibana({ envPrefix, url }),
    // `sources` has the Splunk search that stands for each index pattern in our queries.
    Target.splunk({ envPrefix, url, sources: { 'logs-web-*': 'index=web' } }),
  ];
}

/** One stack for each environment. */
export const environments = {
  dev: targets('DEV_', sandbox),
  staging: targets('STAGING_'),
  prod: targets('PROD_'),
};
