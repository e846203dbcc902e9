import { pathToFileURL } from 'node:url';
import { Dashboard, DashboardStack, Panel, StaticData, Tab } from 'dashform';
import { describeWith } from '../support/needs';
import { useChromium } from './chromium';
import { gallery } from './preview-gallery';
import { appWith, bothTargets, previewOf } from '../preview/support';

describeWith('chromium')('the page', () => {
  const visit = useChromium();
  const open = async (app, choices = '') => {
    const preview = await previewOf(app);
    return { ...preview, ...(await visit(`${pathToFileURL(preview.file)}#${choices}`)) };
  };

  test.each(['kibana', 'splunk'])('draws every portable type where %s has it', async (target) => {
    const { page, complaints, panel } = await open(appWith(gallery), `target=${target}`);
    const paths = await page.$$eval('.chart', (charts) =>
      charts.map((chart) => chart.querySelectorAll('path').length),
    );
    expect(paths.length).toBeGreaterThan(7);
    expect(Math.min(...paths)).toBeGreaterThan(1);
    expect(await page.locator('.placeholder').count()).toBe(0);
    expect(await page.innerText('main')).not.toMatch(/NaN|undefined|\[object|Infinity/);
    // Splunk names the unit in the title of the axis, and Kibana on each tick.
    const line = { splunk: /sample\nms\n0\n[^]*Objective/, kibana: /sample[^]*\d ms[^]*Objective/ };
    expect(await page.innerText('[data-panel=line]')).toMatch(line[target]);

    const canvas = await page.locator('.canvas').boundingBox();
    const scale = canvas.width / (await page.$eval('.canvas', (element) => element.offsetWidth));
    const drawn = await page.locator('[data-panel=donut]').boundingBox();
    const { x, y, w, h } = panel(target, 'donut').rect;
    const measured = [drawn.x - canvas.x, drawn.y - canvas.y, drawn.width, drawn.height];
    expect(measured).toEqual([x, y, w, h].map((length) => expect.closeTo(length * scale, 0)));
    expect(canvas.x + canvas.width).toBeLessThan(1600);
    expect(complaints).toEqual([]);
  });

  test('moves between stacks, dashboards, platforms and tabs, and shows both queries', async () => {
    const query = 'FROM logs-* | STATS total = COUNT(*)';
    const { page, complaints } = await open((app) => {
      for (const name of ['dev', 'prod']) {
        const stack = new DashboardStack(app, name, { targets: bothTargets() });
        for (const id of ['one', 'two']) {
          const board = new Dashboard(stack, id, { title: `${name} ${id}` });
          for (const title of ['left', 'right']) {
            new Panel(new Tab(board, `${title}-tab`, { title }), title, {
              type: 'metric',
              query,
              value: 'total',
            });
          }
        }
      }
    });
    await page.selectOption('#stack', 'prod');
    await page.waitForSelector('h1:text("prod one")');
    await page.selectOption('#dashboard', 'two');
    await page.click('#target :text("splunk")');
    await page.click('#tab :text("right")');
    await page.click('[data-panel=right]');
    await page.reload();
    await page.waitForSelector('aside pre');
    expect(await page.innerText('.board.splunk h1')).toBe('prod two');
    expect(await page.locator('[data-panel=left]').count()).toBe(0);
    expect(await page.locator('aside pre').allInnerTexts()).toEqual([
      expect.stringMatching(/^FROM logs-\*[^]*\?_tstart/),
      expect.stringMatching(/^index=logs[^]*stats count/),
    ]);
    await page.keyboard.press('Escape');
    await page.waitForSelector('aside', { state: 'hidden' });
    expect(complaints).toEqual([]);
  });

  test.each(['kibana', 'splunk'])('keeps markup in any text inert on %s', async (target) => {
    const markup = `"'></script><img src=x onerror="window.ran=1"><script>window.ran=1</script>`;
    const query = StaticData.of([{ name: markup, n: 1 }]);
    const text = `${markup}\n\n![logo](https://example.test/a.png) [go](javascript:window.ran=1) [on](https://example.test)`;
    const build = (board) => {
      new Panel(board, 'pie', { type: 'pie', title: markup, query, by: 'name', value: 'n' });
      new Panel(board, 'table', { type: 'table', description: markup, query });
      new Panel(board, 'note', { type: 'markdown', text });
    };
    const { page, complaints } = await open(
      appWith(build, { title: markup, description: markup }),
      `target=${target}&panel=pie`,
    );
    await page.waitForSelector('aside pre');
    await page.hover('[data-panel=pie] .chart');
    await page.waitForSelector('[data-panel=pie] .chart span:has-text("onerror")');

    for (const place of [
      'h1',
      '#dashboard',
      'aside h2',
      '[data-panel=pie] h3',
      'td',
      '[data-panel=note]',
    ]) {
      expect(await page.textContent(place)).toContain(markup);
    }
    expect(await page.innerText('[data-panel=note]')).toContain(
      'Not fetched: https://example.test/a.png',
    );
    expect(await page.locator('img, main script, a[href]').count()).toBe(0);
    expect(await page.evaluate('window.ran')).toBeUndefined();
    expect(complaints).toEqual([]);
  });

  test('has a policy that stops any script but its own', async () => {
    const { page, complaints } = await open(
      appWith((board) => new Panel(board, 'note', { type: 'markdown', text: 'Hi' })),
    );
    await page.evaluate(
      `document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' }))`,
    );
    expect(await page.evaluate('window.ran')).toBeUndefined();
    expect(complaints).toEqual([expect.stringContaining('Content Security Policy')]);
  });
});
