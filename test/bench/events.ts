import { writeFileSync } from 'node:fs';

const END = Date.parse('2025-03-10T12:00:00Z');
const DAY = 86_400_000;
const SERVICES = ['checkout', 'cart', 'search', 'catalog', 'login'];
const REGIONS = ['eu-west-1', 'us-east-1', 'ap-south-1'];
const AGENTS = ['Chrome', 'Firefox', 'Safari', 'curl'];

/** A day of web logs in the Elastic Common Schema, about 700 bytes a record, the same each time. */
export function writeEvents(file: string, count: number): void {
  let state = 1;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const skewed = (size: number) => Math.floor(random() ** 2 * size);
  const lines = Array.from({ length: count }, (_, i) => {
    const progress = (i + 1) / count;
    const service = SERVICES[skewed(SERVICES.length)];
    const fails = random() < (Math.abs(progress - 0.7) < 0.03 ? 0.3 : 0.01);
    const status = fails ? 500 + skewed(4) : random() < 0.05 ? 404 : 200;
    const path = `/${service}/${skewed(200)}`;
    const agent = AGENTS[skewed(AGENTS.length)];
    const duration = Math.round((fails ? 900 : 40) * Math.exp(random() * 2) * 10) / 10;
    return JSON.stringify({
      '@timestamp': new Date(END - DAY * (1 - progress)).toISOString(),
      message: `GET ${path} ${fails ? 'failed: upstream timeout' : 'served'} in ${duration} ms`,
      log: { level: fails ? 'error' : 'info', logger: 'access' },
      service: { name: service, version: `1.${skewed(3)}.0`, environment: 'production' },
      host: { name: `web-${skewed(40)}`, os: { family: 'debian' } },
      cloud: { provider: 'aws', region: REGIONS[skewed(REGIONS.length)] },
      client: { ip: `10.${skewed(4)}.${skewed(250)}.${skewed(250)}` },
      user: { id: `u${skewed(20_000)}` },
      user_agent: { name: agent, original: `Mozilla/5.0 (X11; Linux x86_64) ${agent}/120.0` },
      url: { path, domain: 'shop.example.com' },
      http: {
        request: { method: 'GET' },
        response: { status_code: status, bytes: skewed(90_000) },
      },
      trace: { id: i.toString(16).padStart(32, '0') },
      tags: ['web', random() < 0.1 ? 'canary' : 'stable'],
      duration_ms: duration,
    });
  });
  writeFileSync(file, `${lines.join('\n')}\n`);
}
