import { importProject } from './project';

const panel = (title) =>
  `<panel><title>${title}</title><table><search><query>index=a</query></search></table></panel>`;
const view = (content) => `<dashboard><row>${content}</row></dashboard>`;

const APP = {
  'clone/default/app.conf': '[package]\nid = payroll\n',
  'clone/default/data/ui/nav/default.xml': '<nav/>',
  'clone/default/data/ui/panels/errors.xml': panel('Packaged errors'),
  'clone/local/data/ui/panels/errors.xml': panel('Errors'),
  'clone/default/data/ui/views/home.xml': view('<panel ref="errors"/>'),
  'clone/default/data/ui/views/pay.xml': view(panel('Old')),
  'clone/local/data/ui/views/pay.xml': view(panel('New')),
  'clone/default/data/ui/views/salaries.xml': view(panel('Salaries')),
  'clone/appserver/static/half.json': '{',
  'clone/metadata/default.meta':
    '\uFEFF[]\r\naccess = read : [ * ], write : [ admin ]\r\n[views]\r\naccess = read : [ staff ], \\\r\n write : [ hr_admin ]\r\n',
  'clone/metadata/local.meta':
    '# Edited\n[views/salaries]\naccess = read : [ hr, audit ]\nexport = system\n',
};

const titlesOf = ({ documents }) =>
  documents.map(({ liveId, content }) => [
    liveId,
    Object.values(content.definition.visualizations)[0].title,
  ]);

test('an app is read as Splunk reads it', async () => {
  const project = importProject(APP);
  const { status, stderr } = await project.import('clone');
  expect([status, stderr]).toEqual([
    0,
    'Skipped clone/default/data/ui/views/pay.xml: Splunk shows the view of this name in local/ instead.\n',
  ]);

  const [usual, restricted] = [project.synth(), project.synth('out', 'imported-global-audit-hr')];
  expect(titlesOf(usual)).toEqual([
    ['home', 'Errors'],
    ['pay', 'New'],
  ]);
  expect(usual.targets).toMatchObject([
    { app: 'payroll', readRoles: ['staff'], writeRoles: ['hr_admin'] },
  ]);
  expect(titlesOf(restricted)).toEqual([['salaries', 'Salaries']]);
  expect(restricted.targets).toMatchObject([
    { sharing: 'global', readRoles: ['audit', 'hr'], writeRoles: ['hr_admin'] },
  ]);
});

test('a view that is named by itself keeps its permissions, and says if it is stale', async () => {
  const project = importProject(APP);
  const { stdout } = await project.import('clone/default/data/ui/views/pay.xml');
  expect(stdout).toContain('This is not the view that Splunk shows');
  expect(project.code('main.ts')).toContain("readRoles: ['staff']");
});

test('a prebuilt panel is not looked for outside the app, and a broken one is named', async () => {
  const project = importProject({
    ...APP,
    'clone/local/data/ui/views/pay.xml': view('<panel ref="../views/home"/>'),
    'clone/local/data/ui/panels/errors.xml': '<panel>\n<table></panel>',
  });
  const { stdout, stderr } = await project.import('clone', '--keep-going');
  expect(stdout).toContain('A prebuilt panel was not found');
  expect(stderr).toContain('home.xml:1: The prebuilt panel "errors" cannot be read at its line 2.');
});
