import { join } from 'node:path';
import { EsqlQuery, Input, Panel } from 'dashform';
import { themeOf } from '../../lib/theme/theme';
import { finish } from '../differential/compare';
import { resultsOf } from '../differential/splunk';
import { definitionOf } from '../splunk/studio';
import { describeWith } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { eventually, panel, startRenderer, textOf } from './renderer';
import { edgeCases, synthesizeExamples } from './views';

/** What Studio draws in or on a panel that has no data, waits for a token, or fails. */
const PROBLEMS =
  '[data-viz-type] :is([data-test$="message"], [data-test$="status-icon-container"] svg)';

/** The searches that one data source has started. */
const searchesOf = (page, id) =>
  page.evaluate((source) => window.searches.filter((search) => search.id === source), id);

async function choose(page, input, label) {
  await page.locator(`[data-input-id="${input}"] button`).first().click();
  await page.getByRole('option', { name: label }).click();
}

/** Fails unless a panel shows something that only its rows could have told it. */
async function expectData(page, id, { type, options }, { fields, columns }) {
  if (type === 'splunk.map') return expect(await panel(page, id).locator('canvas').count()).toBe(1);
  if (type === 'splunk.choropleth.svg') {
    const region = panel(page, id).frameLocator('iframe').locator(`#${columns[0][0]}`);
    const drawn = await region.getAttribute('fill');
    return expect(atob(options.svg.split(',')[1])).not.toContain(drawn);
  }
  const text = await panel(page, id).evaluate((element) =>
    [...element.querySelectorAll('*:not(style)')]
      .flatMap(({ childNodes }) => [...childNodes].map((node) => node.nodeValue ?? ''))
      .join(' '),
  );
  const figures = (cell) => [1, 100, 1e-3, 2 ** -10, 2 ** -20, 2 ** -30].map((unit) => cell * unit);
  const shown = (text.match(/\d[\d,.]*/g) ?? []).map((n) => Number(n.replaceAll(',', '')));
  const isShown = (cell) =>
    Number.isNaN(Number(cell))
      ? text.includes(cell)
      : figures(cell).some((f) => f >= 1 && shown.some((n) => Math.abs(n - f) <= 0.5));
  const isChart = /\.(line|area|column)$/.test(type) && fields[0].name === '_time';
  const found = isChart
    ? (await panel(page, id).locator('.highcharts-series path, .highcharts-series rect').count()) >
      0
    : columns.flat().some(isShown);
  expect([id, found, /NaN|N\/A|undefined/.test(text)]).toEqual([id, true, false]);
}

describeWith('chromium')("Splunk's own renderer", () => {
  let renderer, views;
  beforeAll(async () => {
    renderer = await startRenderer(scratchFolder());
    views = (await synthesizeExamples())('dev');
  });
  afterAll(() => renderer?.stop());

  test('shows a trend whose present bucket is quiet as 0, or without a value or a change', async () => {
    const lasts = { risen: '6', zero: '0', gap: null };
    const definition = definitionOf((board) => {
      for (const id of Object.keys(lasts)) {
        const query = EsqlQuery.from('logs-*').overTime({ v: `MAX(${id})` });
        new Panel(board, id, { type: 'metric', query, value: 'v', trend: 'time' });
      }
    });
    const fields = [{ name: '_time' }, { name: 'v' }];
    const times = ['2024-03-13T11:00:00Z', '2024-03-13T12:00:00Z'];
    const rows = Object.entries(lasts).map(([id, last]) => [
      `ds_${id}`,
      { fields, columns: [times, ['4', last]] },
    ]);
    const { page, errors } = await renderer.open(
      { definition, theme: 'dark' },
      Object.fromEntries(rows),
    );
    await eventually(async () => {
      const texts = await Promise.all(Object.keys(lasts).map((id) => textOf(page, id)));
      expect(texts.map((text) => text.trim().split(/\s+/))).toEqual([
        ['6', '50%'],
        ['0', '-100%'],
        ['N/A'],
      ]);
    });
    expect(errors).toEqual([]);
  });

  test('holds a search back until its text input has text', async () => {
    const definition = definitionOf((board) => {
      const user = new Input(board, 'user', { type: 'text' });
      const query = EsqlQuery.from('logs-*').whereInput('user', user).stats({ n: 'COUNT(*)' });
      new Panel(board, 'logins', { type: 'metric', query, value: 'n' });
    });
    const rows = { ds_logins: { fields: [{ name: 'n' }], columns: [['7']] } };
    const { page } = await renderer.open({ definition, theme: 'dark' }, rows);
    const box = page.locator('[data-input-id="input_user"] input');
    await box.fill('ada');
    expect(await searchesOf(page, 'ds_logins')).toEqual([]);
    await box.press('Enter');
    await eventually(async () => expect(await textOf(page, 'logins')).toContain('7'));
    await page.evaluate(() => history.replaceState(null, '', '/'));
  });

  test('draws the busiest pods of a metrics index, and no others', async () => {
    const now = '2024-03-13T12:00:00.000Z';
    const records = ['idle', 'busy', 'busiest'].flatMap((pod, n) =>
      Array.from({ length: 48 }, (_, i) => ({
        _index: 'metrics-k8s',
        '@timestamp': new Date(Date.parse(now) - (47.5 - i) * 1_800_000).toISOString(),
        pod,
        cpu: 1800 * n * (i % 30),
      })),
    );
    const query = EsqlQuery.timeSeries('pods').overTime(
      { v: 'SUM(RATE(cpu))' },
      { by: 'pod', top: 2 },
    );
    const props = { type: 'line', query, x: 'time', y: 'v', series: 'pod' };
    const { definition } = finish(props, { splunk: { metrics: { pods: 'index=metrics-k8s' } } });
    const { fields, rows } = resultsOf(definition, 'ds_panel', { records, now });
    const cellOf = (row, field) =>
      field === '_time' ? new Date(row._time * 1000).toISOString() : (row[field] ?? null);
    const columns = fields.map((field) => rows.map((row) => cellOf(row, field)));
    const { page } = await renderer.open(
      { definition, theme: 'dark' },
      { ds_panel: { fields: fields.map((name) => ({ name })), columns } },
    );
    await eventually(async () => {
      const legend = await panel(page, 'panel')
        .locator('.highcharts-legend-item')
        .allTextContents();
      expect(legend).toEqual(['busiest', 'busy']);
    });
  });

  test('shows the data of every panel of every example, and no error', async () => {
    expect(views.length).toBeGreaterThan(1);
    for (const { id: view, content } of views) {
      const { page, errors, rows } = await renderer.open(content);
      const { visualizations, layout } = content.definition;
      for (const { layoutId, label } of layout.tabs.items) {
        if (layoutId !== layout.tabs.items[0].layoutId)
          await page.getByRole('tab', { name: label }).click();
        for (const { item } of layout.layoutDefinitions[layoutId].structure) {
          const { dataSources, containerOptions } = visualizations[item];
          if (!dataSources || containerOptions?.visibility?.showConditions) continue;
          await eventually(() =>
            expectData(page, item, visualizations[item], rows[dataSources.primary]),
          );
        }
        expect(await page.locator(PROBLEMS).allInnerTexts()).toEqual([]);
        const { SCREENSHOTS } = process.env;
        if (SCREENSHOTS)
          await page.screenshot({ path: join(SCREENSHOTS, `${view}-${layoutId}.png`) });
      }
      expect(errors).toEqual([]);
    }
  });

  test('marks a panel whose search waits for a token, as the test above would notice', async () => {
    const view = structuredClone(views.find(({ id }) => id === 'checkout').content);
    view.definition.dataSources.ds_errors.options.query += ' $unset$';
    const { page } = await renderer.open(view);
    await eventually(async () => expect(await page.locator(PROBLEMS).count()).toBeGreaterThan(0));
  });

  test('draws the tabs of a flat layout one below the other, each under its heading', async () => {
    const { page, errors } = await renderer.open(edgeCases({}, '9.2'));
    await eventually(async () => expect(await textOf(page, 'bytes')).toContain('1.5 KB'));
    expect(await page.getByRole('heading', { level: 2 }).allInnerTexts()).toEqual([
      'From $5 to 6$',
      'Two',
      'Other',
    ]);
    const ids = ['heading_first', 'bytes', 'long', 'heading_second', 'other'];
    const boxes = await Promise.all(ids.map((id) => panel(page, id).boundingBox()));
    const edges = boxes.flatMap(({ y, height }) => [y, y + height]).map(Math.round);
    expect(edges).toEqual(edges.toSorted((a, b) => a - b));
    expect(errors).toEqual([]);
  });

  describe('with the gallery', () => {
    let page;
    beforeAll(async () => {
      ({ page } = await renderer.open(views.find(({ id }) => id === 'splunk-gallery').content));
    });

    test('sends other SPL once a searched dropdown changes, over the picked time range', async () => {
      const last = async () => (await searchesOf(page, 'ds_paths')).at(-1);
      await eventually(async () => expect((await last()).query).toContain('"*"=="*"'));
      await choose(page, 'input_region', 'eu-west-1');
      await eventually(async () =>
        expect((await last()).query).toContain(`'cloud.region'=="eu-west-1"`),
      );
      expect(await last()).toMatchObject({
        queryParameters: { earliest: '-24h', latest: 'now' },
        refresh: '300s',
      });
    });

    test('reveals a hidden panel on a drilldown, and hides it again on a button', async () => {
      await page.getByRole('tab', { name: 'Details' }).click();
      await panel(page, 'pick-host').getByText('web-02').waitFor();
      expect(await panel(page, 'host-events').count()).toBe(0);
      expect(await searchesOf(page, 'ds_host-events')).toEqual([]);

      await panel(page, 'pick-host').getByText('web-02').click();
      await panel(page, 'host-events')
        .getByText('Latest requests of web-02', { exact: true })
        .waitFor();
      await panel(page, 'host-events').locator('tbody tr').first().waitFor();
      expect((await searchesOf(page, 'ds_host-events'))[0].query).toContain('host="web-02"');

      await page.getByRole('button', { name: 'Clear host' }).click();
      await panel(page, 'host-events').waitFor({ state: 'detached' });
    });
  });

  describe('with known numbers and awkward text', () => {
    let page, errors;
    beforeAll(async () => {
      ({ page, errors } = await renderer.open(edgeCases()));
    });

    test.each([
      ['fraction', /^From \$5 to 6\$\s+0\.42\s+big: 1,234,567$/],
      ['big', /^1,234,567 \$$/],
      ['percent', /^42\.5%$/],
      ['bytes', /^1\.5 KB$/],
      ['duration', /^1\.5 min$/],
      ['missing', /^N\/A$/],
      [
        'cells',
        /> Name.*\$5 and 6\$\s+25%\s+250 ms\s+zeta\s+50%\s+1\.5 s\s+alpha\s+12\.5%(\s+null)?$/s,
      ],
      ['ranked', /\$5 and 6\$\s*zeta\s*alpha/],
      ['tiles', /\$5 and 6\$\s+0\.25\s+zeta\s+0\.5\s+alpha\s+0\.13/],
      ['heading_charts', /^\*Stars\* and \$5 or 6\$$/],
      ['quote', /^A quote\s+Plans cost \$5 and 6\$ a month\.$/],
    ])('writes %s as it should read', (id, expected) =>
      eventually(async () => expect((await textOf(page, id)).trim()).toMatch(expected)),
    );

    test('draws a leading > as a quote, and keeps dollar signs in a tab', async () => {
      expect(await panel(page, 'quote').locator('blockquote').count()).toBe(1);
      expect(await page.getByRole('tab').first().innerText()).toBe('From $5 to 6$');
      expect(errors).toEqual([]);
    });

    test('colours a value that reaches a threshold', async () => {
      const value = panel(page, 'big').locator('[data-test="majorValue"]');
      const rgb = await value.evaluate((element) => getComputedStyle(element).color);
      const hex = rgb.match(/\d+/g).map((n) => Number(n).toString(16).padStart(2, '0'));
      expect(`#${hex.join('')}`).toBe(themeOf({ theme: 'dark' }).critical);
    });

    test('gives Markdown the height to show without scrolling', async () => {
      const overflows = await page
        .locator('section[data-test="markdown"]')
        .evaluateAll((all) =>
          all.map(({ parentElement: box }) => box.scrollHeight - box.clientHeight),
        );
      expect(overflows).toEqual([0, 0, 0, 0, 0, 0]);
    });

    test('sends a choice with dollar signs as it is', async () => {
      const last = async () => (await searchesOf(page, 'ds_billed')).at(-1).query;
      expect(await last()).toContain('plan="$5 and 6$" note="$1 or $2"');
      await choose(page, 'input_plan', '> 7');
      await eventually(async () => expect(await last()).toContain('plan="> 7"'));
      await choose(page, 'input_plan', '$5 and 6$');
      await eventually(async () => expect(await last()).toContain('plan="$5 and 6$"'));
    });

    test.each([
      ['a bar', 'ranked', '.highcharts-series-1 rect.highcharts-point:not([height="0"])', 'zeta'],
      ['a tile', 'tiles', '[data-test="majorValue"] >> nth=2', 'alpha'],
      ['a slice', 'parts', 'path.highcharts-point >> nth=1', 'zeta'],
      ['a formatted cell', 'cells', 'text=12.5%', 'alpha'],
    ])('sets a token to the name behind %s', async (_what, id, selector, name) => {
      await panel(page, id).locator(selector).first().click({ force: true });
      await eventually(async () =>
        expect((await textOf(page, 'picked')).trim()).toBe(`Picked: ${name}`),
      );
    });
  });
});
