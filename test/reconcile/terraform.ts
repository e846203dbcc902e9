import { join } from 'node:path';
import { messageOf } from '../../lib/model/errors';
import { readOutput } from '../../lib/synth/output';
import { packDocument } from '../../lib/terraform/document-attribute';
import { Creations } from '../../lib/terraform/provider/creations';
import * as provider from '../../lib/terraform/provider/lifecycle';
import { Workspace } from '../../lib/terraform/provider/workspace';

/**
 * Calls the provider as Terraform does, in this process: it refreshes and plans every resource,
 * and then, in a new start of the plugin, plans each again and applies it. `order` is `together`,
 * `deletions first` or `deletions last`. The end-to-end tests run the real one.
 */
export function terraformIn(cwd, defaultEnv) {
  const states = new Map();

  async function terraform({
    stack = 'prod',
    env = defaultEnv,
    order = 'together',
    destroy = false,
    dryRun = false,
    beforeApply = async () => {},
  } = {}) {
    const folder = join(cwd, 'cdktf.out/stacks', stack);
    const resources = states.get(stack) ?? states.set(stack, new Map()).get(stack);
    const messages = [];
    let status = 0;
    const fail = (error) => void ((status = 1), messages.push(messageOf(error)));
    const withPlugin = async (work) => {
      const workspace = new Workspace(folder, env, {}, new Creations(0));
      await work({ workspace, warn: (text) => messages.push(text) });
      await workspace.servers.close();
    };

    const configs = new Map(
      (destroy ? [] : readOutput(folder).documents).map((document) => [
        `${document.target.name}--${document.id}`,
        { document: packDocument(document), url: document.target.url ?? null },
      ]),
    );
    const due = [];
    const refreshed = new Map();
    const plan = async (name, call) => {
      const [held, config = null] = [resources.get(name), configs.get(name)];
      const read =
        held && (await provider.refresh(provider.upgrade(held.state, call), call, held.revision));
      const { state: prior = null, revision = '' } = read ?? {};
      refreshed.set(name, prior && read);
      if (config) {
        const { state: planned } = await provider.plan(prior, config, call, revision);
        if (planned !== prior) due.push({ name, prior, config, planned, revision });
      } else if (prior) {
        due.push({ name, prior, config, revision: await provider.planDestroy(prior, call) });
      }
    };
    await withPlugin(async (call) => {
      for (const name of new Set([...configs.keys(), ...resources.keys()])) {
        await plan(name, call).catch(fail);
      }
    });
    const result = () => ({ status, output: messages.join('\n'), due });
    if (dryRun) return { ...result(), status: status || (due.length > 0 ? 2 : 0) };
    if (status) return result();

    await beforeApply();
    for (const [name, read] of refreshed)
      void (read ? resources.set(name, read) : resources.delete(name));
    const apply = async ({ name, prior, config, planned, revision }, call) => {
      if (config)
        expect(
          (await provider.plan(prior && provider.upgrade(prior, call), config, call, revision))
            .state,
        ).toEqual(planned);
      const written = await provider.apply(prior, config, revision, call);
      if (!config) return resources.delete(name);
      resources.set(name, { state: { ...planned, status: 'in sync' }, revision: written });
    };
    const [writes, deletions] = [due.filter((one) => one.config), due.filter((one) => !one.config)];
    const batches = {
      together: [[...writes, ...deletions]],
      'deletions first': [deletions, writes],
      'deletions last': [writes, deletions],
    };
    await withPlugin(async (call) => {
      for (const batch of batches[order]) {
        await Promise.all(batch.map((change) => apply(change, call).catch(fail)));
      }
    });
    return result();
  }

  return Object.assign(terraform, { states });
}
