import { tmpdir } from 'node:os';
import { App } from 'cdktf';
import { Dashboard, DashboardStack, Panel, Target } from '../..';

const USUAL = {
  title: 'Errors',
  query: 'FROM logs | STATS n = COUNT(*)',
  index: 'index=logs',
  version: '9.5',
  format: undefined,
  managed: false,
  liveId: 'other',
};

function addStack(app, name, changes) {
  const { title, query, index, version, format, managed, liveId } = { ...USUAL, ...changes };
  const envPrefix = `${name.toUpperCase()}_`;
  const stack = new DashboardStack(app, name, {
    targets: [
      Target.kibana({ envPrefix, version, format, managed }),
      Target.splunk({ envPrefix, url: `https://${name}.example.com`, sources: { logs: index } }),
    ],
  });
  const other = new Dashboard(stack, 'other', { title: 'Other', liveId });
  const board = new Dashboard(stack, 'web', { title: 'Web' });
  new Panel(board, 'errors', { type: 'metric', title, query, value: 'n' });
  new Panel(board, 'links', { type: 'links', links: [{ label: 'Other', dashboard: other }] });
  return stack;
}

/** Each argument is the name of a stack of one app, and how it differs from the usual. */
function compileAll(...stacks) {
  const app = new App({ outdir: tmpdir() });
  return stacks.map((stack) => addStack(app, ...stack)).map((stack) => stack._compile());
}

describe('stacks that share dashboards', () => {
  test('share their payloads, and keep their own targets', () => {
    const [dev, prod] = compileAll(['dev'], ['prod']);
    expect(prod.diagnostics).toEqual([]);
    expect(prod.documents).toHaveLength(4);
    prod.documents.forEach(({ content, target, stack }, i) => {
      expect(content).toBe(dev.documents[i].content);
      expect([target.envPrefix, stack]).toEqual(['PROD_', 'prod']);
    });
  });

  test.each([
    { title: 'prod/web' },
    { query: 'FROM logs | STATS n = COUNT(host)' },
    { index: 'index=prod' },
    { version: '8.19' },
    { format: 'saved-objects' },
    { liveId: 'moved' },
  ])('give a stack that differs in %j what it would get alone', (changes) => {
    const [dev, prod] = compileAll(['dev'], ['prod', changes]);
    const [alone] = compileAll(['prod', changes]);
    const contents = ({ documents }) => documents.map(({ content }) => content);
    expect(contents(prod)).toEqual(contents(alone));
    expect(contents(prod)).not.toEqual(contents(dev));
  });

  test.each([
    [{ query: 'FROM logs | STATS total = COUNT(*)' }, 'prod/web/errors'],
    [{ managed: true }, 'prod'],
  ])('each report the problem of %j at their own path', (changes, path) => {
    const [, prod] = compileAll(['dev', changes], ['prod', changes]);
    const [alone] = compileAll(['prod', changes]);
    expect(prod.diagnostics).toEqual(alone.diagnostics);
    expect(prod.diagnostics[0].path).toBe(path);
  });
});
