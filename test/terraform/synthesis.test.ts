import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NullProvider } from '@cdktf/provider-null/lib/provider';
import { App, ref, S3Backend, TerraformVariable, Token } from 'cdktf';
import { Dashboard, DashboardStack, Panel, Target } from 'dashform';
import { unpackDocument } from '../../lib/terraform/document-attribute';
import { scratchFolder } from '../support/scratch';

function synthesize({
  text = 'Hello',
  ids = ['notes'],
  extend = () => {},
  outdir = scratchFolder(),
  ...props
} = {}) {
  const app = new App({ outdir });
  const stack = new DashboardStack(app, 'prod', { targets: [Target.kibana()], ...props });
  for (const id of ids) {
    new Panel(new Dashboard(stack, id, { title: id }), 'note', { type: 'markdown', text });
  }
  extend(stack);
  app.synth();
  const folder = join(outdir, 'stacks/prod');
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  return { folder, read, terraform: JSON.parse(read('cdk.tf.json')) };
}

describe('with the provider', () => {
  test('text reaches the plugin in a form that Terraform neither evaluates nor normalises', () => {
    const text = '${region} %{host} $${x} #{y} e\u0301 🚀';
    const { document } = synthesize({ text }).terraform.resource.dashform_dashboard[
      'kibana--notes'
    ];
    expect(document).toMatch(/^[\x20-\x7e]+$/);
    expect(document).not.toMatch(/[$%]\{/);
    expect(unpackDocument(document, undefined).content.panels[0].config.content).toBe(text);
  });

  test('a url may be a token, which stays out of what the command reads', () => {
    const { terraform, read } = synthesize({
      targets: [Target.kibana({ url: Token.asString(ref('var.address')) })],
      extend: (stack) => new TerraformVariable(stack, 'address', { sensitive: true }),
    });
    expect(terraform.resource.dashform_dashboard['kibana--notes'].url).toBe('${var.address}');
    expect(read('dashform.json')).not.toContain('TfToken');
  });

  test("the user's backend and other providers are left alone", () => {
    const extend = (stack) => {
      new S3Backend(stack, { bucket: 'state', key: 'prod' });
      new NullProvider(stack, 'null');
    };
    const { terraform } = synthesize({ extend }).terraform;
    expect(Object.keys(terraform.backend)).toEqual(['s3']);
    expect(Object.keys(terraform.required_providers)).toEqual(['dashform', 'null']);
  });

  test("the lock file keeps other providers' entries and gains ours once", () => {
    const outdir = scratchFolder();
    const other = 'provider "example.test/acme/thing" {\n  version = "1.0.0"\n}\n';
    mkdirSync(join(outdir, 'stacks/prod'), { recursive: true });
    writeFileSync(join(outdir, 'stacks/prod/.terraform.lock.hcl'), other);
    const first = synthesize({ outdir }).read('.terraform.lock.hcl');
    expect(first).toContain(other);
    expect(first).toContain('provider "dashform.invalid/dashform/dashform"');
    expect(synthesize({ outdir }).read('.terraform.lock.hcl')).toBe(first);
  });

  test('the payloads of a target that left the code are removed', () => {
    const outdir = scratchFolder();
    synthesize({ outdir, targets: [Target.kibana({ name: 'old' })] });
    const { folder } = synthesize({ outdir, targets: [Target.kibana({ name: 'new' })] });
    expect(readdirSync(join(folder, 'dashboards'))).toEqual(['new']);
  });

  test('a payload is written again if the code or the file has changed, and only then', () => {
    const outdir = scratchFolder();
    const { folder, read } = synthesize({ outdir, ids: ['same', 'spoilt'] });
    const pathOf = (id) => join(folder, `dashboards/kibana/${id}.json`);
    utimesSync(pathOf('same'), 0, 0);
    writeFileSync(pathOf('spoilt'), '{');
    synthesize({ outdir, ids: ['same', 'spoilt'] });
    expect(statSync(pathOf('same')).mtimeMs).toBe(0);
    expect(read('dashboards/kibana/spoilt.json')).toContain('Hello');
    synthesize({ outdir, ids: ['same'], text: 'Howdy' });
    expect(read('dashboards/kibana/same.json')).toContain('Howdy');
  });

  test('the payload of a dashboard that left the code is removed', () => {
    const outdir = scratchFolder();
    const file = join(synthesize({ outdir, ids: ['a', 'b'] }).folder, 'dashboards/kibana/b.json');
    expect(existsSync(file)).toBe(true);
    synthesize({ outdir, ids: ['a'] });
    expect(existsSync(file)).toBe(false);
  });
});

describe('with null resources', () => {
  const resources = (options = {}) =>
    synthesize({ engine: 'null-resource', ...options }).terraform.resource.null_resource;

  test('a change of content replaces the resource that applies, never the one that deletes', () => {
    const [before, after] = [resources(), resources({ text: 'Changed' })];
    expect(after.dashform_apply.triggers).not.toEqual(before.dashform_apply.triggers);
    expect(JSON.stringify(after.dashform_apply)).not.toContain('destroy');
    expect(after.dashform_lifetime.triggers).toBeUndefined();
    expect(after.dashform_lifetime.provisioner[0]['local-exec'].when).toBe('destroy');
  });

  test("the stack's own null provider is used", () => {
    const extend = (stack) => new NullProvider(stack, 'mine');
    expect(synthesize({ engine: 'null-resource', extend }).terraform.provider.null).toHaveLength(1);
  });
});
