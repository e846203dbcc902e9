import type { Define } from '../define';

export const defineSandbox: Define = (command) => {
  command('sandbox', async () => (await import('../actions/sandbox.js')).sandbox)
    .description('serve a local stand-in for Splunk and Kibana')
    .option('--port <port>', 'the port on 127.0.0.1, or 0 for any', '5689')
    .option('--data <folder>', 'where to keep the dashboards', '.dashform/sandbox')
    .option('--kibana-version <version>', 'the release to imitate, or serverless', '9.5.0')
    .option('--splunk-version <version>', 'the release to imitate; 9.3.2411 is Cloud', '10.4.0')
    .option('--spaces <names...>', 'the only Kibana spaces besides default (default: all exist)')
    .option('--apps <names...>', 'the only Splunk apps (default: all exist)')
    .option('--token <token>', 'demand this made-up API key and token')
    .option('--user <name:password>', 'demand this made-up user');
};
