import { DashformError } from '../model/errors';
import { asObject, asString } from '../model/json';
import { closest } from '../model/suggest';
import { connect, platformOf } from '../platforms';
import type { Client, Listed } from '../reconcile/platform';
import type { Draft, TargetDraft } from './converter';
import { draftOfXml, draftsOfData } from './detect';
import type { Note } from './note';
import { describeFailure, type ReadResult } from './source';
import { withAccess } from './studio/convert';
import { modelOf } from './targets';

/** The dashboards of one Splunk app or Kibana space. */
export class LiveSource {
  /** Asks the server for its release, on which the format of its dashboards depends. */
  static async open(where: TargetDraft, env: NodeJS.ProcessEnv): Promise<LiveSource> {
    const probe = (await connect(modelOf(where), env)).client;
    const found = await probe.version?.().finally(() => probe.close());
    const target = { ...where, version: found?.split('.', 2).join('.') };
    const { client } = await connect(modelOf(target), env);
    const source = new LiveSource(target, client);
    await client.check().catch(async (error: unknown) => {
      await source.close();
      throw error;
    });
    return source;
  }

  private constructor(
    private readonly target: TargetDraft,
    private readonly client: Client,
  ) {}

  async list(): Promise<Listed[]> {
    return (await this.client.list()).toSorted((a, b) => (a.liveId < b.liveId ? -1 : 1));
  }

  async read(liveIds: readonly string[]): Promise<ReadResult> {
    const outcome: ReadResult = { found: [], failures: [], skipped: [] };
    const distinct = [...new Set(liveIds)];
    const drafts = await Promise.allSettled(distinct.map((liveId) => this.#draftOf(liveId)));
    for (const [i, result] of drafts.entries()) {
      const source = distinct[i]!;
      if (result.status === 'rejected')
        outcome.failures.push(describeFailure(source, result.reason));
      else outcome.found.push({ source, name: source, draft: result.value });
    }
    return outcome;
  }

  close(): Promise<void> {
    return this.client.close();
  }

  async #draftOf(liveId: string): Promise<Draft> {
    const shown = await this.client.read(liveId);
    if (!shown) throw await this.#missing(liveId);
    // What Kibana's Dashboards API hides, a saved object has.
    const whole = shown.hidden.length > 0 && (await this.client.readInOtherFormat?.(liveId, shown));
    const live = whole || shown;
    const { content, hidden } = live;
    const draft =
      this.target.platform === 'splunk'
        ? withAccess(
            draftOfXml(await this.#sourceOf(liveId), liveId),
            asObject(content.permissions),
          )
        : draftsOfData(content, liveId)[0]!;
    const lost = hidden.map((part): Note => ({
      effect: 'omitted',
      text: "The server's API does not show this. To keep it, allow this account to export saved objects",
      subject: part,
      panels: /\bpanel\b/.test(part) ? [part] : [],
    }));
    const target = { ...this.target, ...draft.target, version: this.target.version };
    return { ...draft, liveId, target, notes: [...lost, ...draft.notes] };
  }

  /** A view's XML as it is stored, which is all there is of a classic one. */
  async #sourceOf(liveId: string): Promise<string> {
    return asString(asObject(await this.client.snapshot(liveId)).source);
  }

  async #missing(liveId: string): Promise<DashformError> {
    const listed = await this.list();
    const meant =
      listed.find(({ title }) => title.toLowerCase() === liveId.toLowerCase())?.liveId ??
      closest(
        liveId,
        listed.map((entry) => entry.liveId),
      );
    const { kind, name } = platformOf(modelOf(this.target)).container;
    const fix = meant ? `Did you mean "${meant}"?` : 'See what is there with --list.';
    return new DashformError(
      `There is no such file, and no such dashboard in the ${kind} "${name}". ${fix}`,
    );
  }
}
