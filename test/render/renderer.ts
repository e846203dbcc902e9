import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { sampleRows, splShape } from '../../lib/samples';
import { findProgram } from '../support/tools';

const HTML = `<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="page.css">
<body style="margin:0"><div id="root"></div><script src="page.js"></script>`;

/** Bundles Splunk's renderer into `folder`, serves it on loopback and starts Chromium. */
export async function startRenderer(folder) {
  execFileSync(join(__dirname, 'node_modules/.bin/esbuild'), [
    join(__dirname, 'page.js'),
    ...['--bundle', '--minify', '--log-level=error', `--outdir=${folder}`],
    ...['--define:process.env.NODE_ENV="production"', '--define:global=window'],
  ]);
  const server = createServer(({ url }, response) => {
    const type = { '/': 'html', '/page.js': 'javascript', '/page.css': 'css' }[url];
    response.writeHead(type ? 200 : 404, { 'content-type': `text/${type}; charset=utf-8` });
    response.end(url === '/' ? HTML : type && readFileSync(join(folder, url)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const browser = await chromium.launch({
    executablePath: findProgram('chromium'),
    args: [
      ...['--no-sandbox', '--no-first-run', '--disable-background-networking'],
      ...['--disable-component-update', '--disable-sync'],
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
  const context = await browser.newContext({
    viewport: { width: 1920, height: 1200 },
    timezoneId: 'UTC',
  });
  // A map asks an outside host for its tiles.
  await context.route(
    (url) => url.origin !== origin,
    (route) => route.abort(),
  );

  context.setDefaultTimeout(120_000);

  // The bundle takes seconds to load, so one page shows every view in turn.
  const page = await context.newPage();
  let errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    if (/instancePath|must (NOT )?(be|have|match)/.test(message.text()))
      errors.push(message.text());
  });
  await page.goto(origin);

  return {
    /** Shows a view. `errors` gathers what the page throws, and Studio's validation errors. */
    async open({ definition, theme }, rows = rowsFor(definition)) {
      errors = [];
      await page.evaluate(
        (view) => window.show(JSON.parse(view)),
        JSON.stringify({ definition, theme, rows }),
      );
      await page.waitForSelector('[data-viz-type]');
      return { page, errors, rows };
    },
    async stop() {
      await browser.close();
      server.close();
    },
  };
}

export const panel = (page, id) => page.locator(`[data-viz-type][data-id="${id}"]`);
export const textOf = async (page, id) =>
  (await panel(page, id).innerText()).replaceAll('\u200b', '');

export async function eventually(check) {
  for (const deadline = Date.now() + 30_000; ; await new Promise((done) => setTimeout(done, 200))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Made-up rows for each search, shaped as its SPL would shape them, and all text as in Splunk. */
function rowsFor({ dataSources }) {
  const textOf = ({ options }) =>
    options.extend ? `${textOf(dataSources[options.extend])}\n${options.query}` : options.query;
  return Object.fromEntries(
    Object.entries(dataSources).map(([id, source]) => {
      if (source.type === 'ds.test') return [id, source.options.data];
      const text = textOf(source) ?? '';
      const { columns, rows } = sampleRows(splShape(text), { seed: id });
      const constants = new Map(
        [...text.matchAll(/eval "?([\w ]+)"?=([\d.]+)$/gm)].map((m) => m.slice(1)),
      );
      const cells = columns.map(({ name }, i) =>
        rows.map((row) => constants.get(name) ?? row[i]?.toString() ?? null),
      );
      return [id, { fields: columns.map(({ name }) => ({ name })), columns: cells }];
    }),
  );
}
