import { unlessWithheld } from '../http/withheld';
import type { Content } from '../model/document';
import type { KibanaTarget } from '../model/target';
import { isAtLeast } from '../model/version';
import type { Client, Live } from '../reconcile/platform';
import { DashboardsClient } from './api/client';
import { KibanaServer } from './client/server';
import { SavedObjectsClient } from './saved-objects/client';
import { isSavedObject } from './saved-objects/format';
import { API_VERSION, takesSavedObjects } from './saved-objects/versions';

export function connectKibana(target: KibanaTarget, env: NodeJS.ProcessEnv): Client {
  const server = new KibanaServer(target, env);
  return isAtLeast(target.version, API_VERSION)
    ? new BothFormatsClient(server)
    : new SavedObjectsClient(server);
}

/**
 * From 9.4, both APIs read and write the same dashboards. Listing and deleting go through the
 * Dashboards API, as serverless has no other way to delete.
 */
class BothFormatsClient extends DashboardsClient implements Client {
  readonly #savedObjects = new SavedObjectsClient(this.server);

  override read(liveId: string, like?: Content): Promise<Live | undefined> {
    const isStored = like ? isSavedObject(like) : takesSavedObjects(this.server.target);
    return isStored ? this.#savedObjects.read(liveId) : super.read(liveId);
  }

  readInOtherFormat(liveId: string, { content }: Live): Promise<Live | undefined> {
    return unlessWithheld(
      isSavedObject(content) ? super.read(liveId) : this.#savedObjects.read(liveId),
    );
  }

  override write(liveId: string, content: Content, before?: Live): Promise<Live> {
    return isSavedObject(content)
      ? this.#savedObjects.write(liveId, content, before)
      : super.write(liveId, content);
  }
}
