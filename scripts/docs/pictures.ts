// Draws the pictures of docs/recipes.md from the preview. It needs Chromium.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { App } from 'cdktf';
import { Dashboard, DashboardStack } from 'dashform';
import { chromium, type Page } from 'playwright-core';
import { run } from '../../lib/cli/program';
import { exampleEvents } from '../example-events';
import { readRecipes, RECIPES_PAGE, recipeTargets, requests } from './recipes';
import { runSource } from './run-source';

const PROJECT = join(__dirname, '../../.dashform/pictures');
const recipes = readRecipes().filter(({ picture }) => picture);

/** Writes a preview with a dashboard for each recipe, and returns its address. */
async function writePreview(): Promise<string> {
  rmSync(PROJECT, { recursive: true, force: true });
  mkdirSync(PROJECT, { recursive: true });
  writeFileSync(join(PROJECT, 'cdktf.json'), '{}');
  writeFileSync(join(PROJECT, 'events.ndjson'), exampleEvents());

  const app = new App({ outdir: join(PROJECT, 'cdktf.out') });
  const stack = new DashboardStack(app, 'recipes', { targets: recipeTargets() });
  for (const { id, code } of recipes) {
    runSource(code, { stack, requests, board: new Dashboard(stack, id, { title: id }) });
  }
  app.synth();

  const { stdin, stdout, stderr, env } = process;
  const command = ['preview', '--skip-synth', '--events', 'events.ndjson'];
  const status = await run(command, { cwd: PROJECT, env, stdin, stdout, stderr });
  if (status !== 0) throw new Error('The preview failed.');
  return pathToFileURL(join(PROJECT, '.dashform/preview.html')).href;
}

/** The smallest rectangle around all panels. */
async function boundsOfPanels(page: Page) {
  const panels = await page.locator('[data-panel]').all();
  const boxes = await Promise.all(panels.map(async (panel) => (await panel.boundingBox())!));
  const x = Math.min(...boxes.map((box) => box.x));
  const y = Math.min(...boxes.map((box) => box.y));
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x;
  return { x, y, width, height: Math.max(...boxes.map((box) => box.y + box.height)) - y };
}

async function main(): Promise<void> {
  const address = await writePreview();
  const executablePath = execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath });
  try {
    for (const { id, picture } of recipes) {
      const page = await browser.newPage({ viewport: { width: 1100, height: 900 } });
      await page.goto(`${address}#dashboard=${id}&target=kibana`);
      await page.waitForSelector('[data-panel]');
      const path = join(dirname(RECIPES_PAGE), picture!);
      await page.screenshot({ path, clip: await boundsOfPanels(page) });
    }
  } finally {
    await browser.close();
  }
}

void main();
