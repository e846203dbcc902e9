import { pathToFileURL } from 'node:url';
import { Panel, StaticData, Target } from 'dashform';
import { useChromium } from '../e2e/chromium';
import { gallery } from '../e2e/preview-gallery';
import { appWith, previewOf } from '../preview/support';
import { contentFor, SOURCES } from '../support/compile';
import { describeWith } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { startRenderer } from './renderer';

/** The boxes of these panels, measured from the first, which is taken to be `width` wide. */
async function boxesOn(page, selectors, width) {
  const boxes = await Promise.all(selectors.map((each) => page.locator(each).boundingBox()));
  const [first] = boxes;
  return boxes
    .flatMap((box) => [box.x - first.x, box.y - first.y, box.width, box.height])
    .map((length) => (length * width) / first.width);
}

describeWith('chromium')("the preview, beside Splunk's own renderer", () => {
  const visit = useChromium();
  let renderer;
  beforeAll(async () => (renderer = await startRenderer(scratchFolder())));
  afterAll(() => renderer.stop());

  test('puts every panel within a pixel of the same place', async () => {
    const target = Target.splunk({ sources: SOURCES });
    const { file, panel } = await previewOf(appWith(gallery, {}, [target]));
    const { page } = await visit(pathToFileURL(file).href);
    const real = await renderer.open(contentFor(target, gallery));

    const ids = await page.$$eval('[data-panel]', (all) => all.map(({ dataset }) => dataset.panel));
    const { w } = panel('splunk', ids[0]).rect;
    const ours = await boxesOn(
      page,
      ids.map((id) => `[data-panel="${id}"]`),
      w,
    );
    const theirs = await boxesOn(
      real.page,
      ids.map((id) => `[data-viz-type][data-id="${id}"]`),
      w,
    );
    expect(ids).toHaveLength(17);
    expect(ours).toEqual(theirs.map((length) => expect.closeTo(length, 0)));
  });

  test.each([
    [{ format: 'bytes' }, 3e8, ['300M', 'bytes']],
    [{ format: 'percent' }, 0.04, ['4', '%']],
    [{ format: 'duration', unit: 'ms' }, 2e5, ['200,000', 'ms']],
  ])('writes an axis of %j as Splunk does', async (format, value, texts) => {
    const query = StaticData.of(
      [0, value].map((y, i) => ({ x: `2026-01-0${i + 1}T00:00:00Z`, y })),
    );
    const build = (board) =>
      new Panel(board, 'it', { type: 'line', query, x: 'x', y: 'y', ...format });
    const target = Target.splunk();
    const { file } = await previewOf(appWith(build, {}, [target]));
    const ours = await visit(pathToFileURL(file).href);
    const real = await renderer.open(contentFor(target, build));
    for (const { page } of [ours, real]) {
      await page.locator('svg text', { hasText: texts[1] }).first().waitFor();
      expect(await page.locator('svg text').allTextContents()).toEqual(
        expect.arrayContaining(texts),
      );
    }
  });
});
