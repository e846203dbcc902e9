import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { omit } from '../../lib/model/json';
import { formatFor } from '../../lib/platforms';
import { outlineOf } from '../../lib/reconcile/desired';
import { parseEnvelope } from '../../lib/splunk/envelope';
import { importProject } from '../import/project';
import { describeWith, ROOT, SHARED } from '../support/needs';

const FOLDERS = {
  studio: 'splunk/dashboards/studio',
  classic: 'splunk/dashboards/simple-xml',
  api: 'kibana/api-examples/dashboards',
  saved: 'kibana/saved-objects/dashboards',
};

describeWith('shared')('published dashboards', () => {
  const project = importProject();
  /** By folder, each dashboard's report with what its code synthesized to. */
  const results = {};

  beforeAll(async () => {
    for (const [out, folder] of Object.entries(FOLDERS)) {
      const { status, stdout, stderr } = await project.dashform(
        'import',
        join(SHARED, folder),
        '--out',
        out,
        '--format',
        'json',
      );
      expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
      const { documents } = project.synth(out);
      results[out] = JSON.parse(stdout).dashboards.map((report) => {
        const { content, target, liveId } = documents.find(({ id }) => id === report.id);
        const outline = (value) =>
          JSON.parse(JSON.stringify(outlineOf(omit(value, 'permissions'), formatFor(target))));
        return { ...report, content, liveId, outline, text: readFileSync(report.source, 'utf8') };
      });
    }
  });

  test.each(Object.entries(FOLDERS))('every %s file imports and synthesizes', (out, folder) => {
    const sources = new Set(results[out].map(({ source }) => source));
    expect(sources.size).toBe(readdirSync(join(SHARED, folder)).length);
  });

  test('all of the code type-checks', () => {
    const compilerOptions = { paths: { dashform: [join(ROOT, 'index.ts')] } };
    const config = {
      extends: join(ROOT, 'tsconfig.json'),
      compilerOptions,
      include: Object.keys(FOLDERS),
    };
    writeFileSync(project.path('tsconfig.json'), JSON.stringify(config));
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    const { status, stdout } = spawnSync(process.execPath, [tsc], {
      cwd: project.path(),
      encoding: 'utf8',
    });
    expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  });

  test('Studio views come back as they were', () => {
    for (const { source, text, content, outline } of results.studio) {
      const view = parseEnvelope(text) ?? { ...content, definition: JSON.parse(text) };
      expect({ source, ...outline(content) }).toEqual({ source, ...outline(view) });
    }
  });

  test('API bodies come back as they were, but that a panel without an id gets one', () => {
    for (const { source, text, content, outline } of results.api) {
      const body = JSON.parse(text);
      const panels = body.panels.map((panel) => {
        const place = ({ grid }) => `${grid.x} ${grid.y}`;
        return { id: content.panels.find((own) => place(own) === place(panel)).id, ...panel };
      });
      expect({ source, ...outline(content) }).toEqual({ source, ...outline({ ...body, panels }) });
    }
  });

  test('saved objects come back as they were', () => {
    for (const { source, text, content, outline, liveId, lossless } of results.saved) {
      const objects = source.endsWith('.json')
        ? [JSON.parse(text)]
        : text
            .trim()
            .split('\n')
            .map((line) => JSON.parse(line));
      const dashboards = objects.filter(({ attributes }) => attributes?.panelsJSON);
      const object = dashboards.find(({ id }) => id === liveId) ?? dashboards[0];
      expect({ source, lossless, ...outline(content) }).toEqual({
        source,
        lossless: true,
        ...outline(object),
      });
    }
  });

  test('at least 90% of the Studio panels need no override', () => {
    const count = (kind) => results.studio.flatMap(({ panels }) => panels[kind]).length;
    expect(
      count('typed') / (count('typed') + count('patched') + count('raw')),
    ).toBeGreaterThanOrEqual(0.9);
  });
});
