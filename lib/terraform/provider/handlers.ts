import { maskSourceUrls } from '../../model/credentials-in-urls';
import { messageOf } from '../../model/errors';
import { RESOURCE_TYPE } from '../identity';
import { SEVERITY, type Handler } from './protocol';
import { decodeState, decodeUrls, encodeState, type ResourceState } from './state';
import { PROVIDER_SCHEMA, RESOURCE_SCHEMA } from './state';
import type { Call, ResolvedUrls, Workspace } from './workspace';

type Lifecycle = typeof import('./lifecycle.js');

let urls: ResolvedUrls = {};
let workspace: Workspace | undefined;

/** Terraform's calls, from and to the wire. A call that is not here has nothing to do. */
export const handlers: Readonly<Record<string, Handler>> = {
  GetProviderSchema: () => ({
    provider: PROVIDER_SCHEMA,
    resourceSchemas: { [RESOURCE_TYPE]: RESOURCE_SCHEMA },
    serverCapabilities: { planDestroy: true, getProviderSchemaOptional: true },
  }),

  ConfigureProvider: ({ config }) => {
    urls = decodeUrls(config);
    return {};
  },

  UpgradeResourceState: ({ rawState }) =>
    answer(async ({ upgrade }, call) => {
      const state = JSON.parse(maskSourceUrls(textOf(rawState.json))) as ResourceState;
      return { upgradedState: encodeState(upgrade(state, call)) };
    }),

  ImportResourceState: ({ id }) => ({
    importedResources: [{ typeName: RESOURCE_TYPE, state: encodeState({ id }) }],
  }),

  ReadResource: ({ currentState, private: earlier }) =>
    answer(async ({ refresh }, call) => {
      const { state, revision } = await refresh(decodeState(currentState)!, call, textOf(earlier));
      return { newState: encodeState(state), private: Buffer.from(revision) };
    }),

  PlanResourceChange: ({ priorState, config, priorPrivate }) =>
    answer(async ({ plan, planDestroy }, call) => {
      const [prior, wanted] = [decodeState(priorState), decodeState(config)];
      if (!wanted) {
        const revision = await planDestroy(prior!, call);
        return { plannedState: encodeState(null), plannedPrivate: Buffer.from(revision) };
      }
      const { state } = await plan(prior, wanted, call, textOf(priorPrivate));
      return { plannedState: encodeState(state), plannedPrivate: priorPrivate };
    }),

  ApplyResourceChange: async ({ priorState, plannedState, config, plannedPrivate }) => ({
    // A failure leaves the state as it was.
    newState: priorState,
    private: plannedPrivate,
    ...(await answer(async ({ apply }, call) => {
      const planned = decodeState(plannedState);
      // The planned state may keep an older document that deploys the same.
      const wanted = planned && decodeState(config);
      const revision = await apply(decodeState(priorState), wanted, textOf(plannedPrivate), call);
      const newState = encodeState(planned && { ...planned, status: 'in sync' });
      return { newState, private: Buffer.from(revision) };
    })),
  }),
};

/** Two of Terraform's four starts of the plugin only ask for the schema, so the rest loads late. */
async function answer(work: (lifecycle: Lifecycle, call: Call) => Promise<object>) {
  const diagnostics: object[] = [];
  // Terraform shows one warning of those with the same summary, so each is its own summary.
  const warn = (summary: string) => void diagnostics.push({ severity: SEVERITY.warning, summary });
  try {
    const { Workspace } = await import('./workspace.js');
    workspace ??= new Workspace(process.cwd(), process.env, urls);
    return { ...(await work(await import('./lifecycle.js'), { workspace, warn })), diagnostics };
  } catch (error) {
    const failure = { severity: SEVERITY.error, summary: 'dashform', detail: messageOf(error) };
    return { diagnostics: [...diagnostics, failure] };
  }
}

function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString();
}
