import { chromium } from 'playwright-core';
import { findProgram } from '../support/tools';

const QUIET = ['background-networking', 'component-update', 'sync'].map(
  (name) => `--disable-${name}`,
);

/** One Chromium for a group of tests. Returns how to open a page that can reach only this machine. */
export function useChromium() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: findProgram('chromium'),
      args: ['--no-sandbox', '--no-first-run', ...QUIET],
    });
  });
  afterAll(() => browser?.close());

  return async (url: string) => {
    const page = await browser.newPage({ viewport: { width: 1600, height: 900 } });
    /** Errors, policy violations and requests to the outside. */
    const complaints: string[] = [];
    page.on('console', (message) => complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.message));
    await page.route(
      ({ protocol, hostname }) => protocol !== 'file:' && hostname !== '127.0.0.1',
      (route) => {
        complaints.push(route.request().url());
        return route.abort();
      },
    );
    await page.goto(url);
    await page.waitForSelector('main > *');
    return { page, complaints };
  };
}
