import { join } from 'node:path';
import { asObject, asString, type JsonObject } from '../model/json';
import { dataViewStore } from './kibana/data-views';
import { bodyOf, storedFormOf } from './kibana/stored-form';
import { Store } from './store';

export interface SavedObject extends JsonObject {
  readonly type: string;
  readonly id: string;
}

interface Held {
  readonly space: string;
  readonly object: SavedObject;
}

/** `data` is as it was sent. Kibana rewrites on the way out, so an upgrade changes what is read. */
export type StoredDashboard = { id: string; space: string; data: JsonObject; meta: JsonObject };

const DASHBOARD = 'dashboard';
const DATA_VIEW = 'index-pattern';

/** Saved objects of every space, with what the Data Views API and the Dashboards API wrote. */
export class SavedObjectStore {
  readonly #objects: Store<Held>;
  readonly #dataViews;
  readonly #bodies: Store<StoredDashboard>;

  constructor(folder: string) {
    this.#objects = new Store(join(folder, 'kibana-saved-objects'));
    this.#dataViews = dataViewStore(folder);
    this.#bodies = new Store(join(folder, 'kibana'));
  }

  /** In whichever space, since ids are unique across them. */
  get(type: string, id: string): Held | undefined {
    const body = type === DASHBOARD ? this.#bodies.get(id) : undefined;
    if (body) return heldBody(body);
    if (type !== DATA_VIEW) return this.#objects.get(`${type}-${id}`);
    const held = this.#dataViews.get(id);
    return held && { space: held.space, object: asSavedObject(held.view) };
  }

  within(space: string, type: string, id: string): SavedObject | undefined {
    const held = this.get(type, id);
    return held?.space === space ? held.object : undefined;
  }

  all(space: string): SavedObject[] {
    const views = this.#dataViews
      .all()
      .map((held) => ({ ...held, object: asSavedObject(held.view) }));
    return [...views, ...this.#bodies.all().map(heldBody), ...this.#objects.all()].flatMap(
      (held) => (held.space === space ? [held.object] : []),
    );
  }

  set(space: string, object: SavedObject): void {
    const { type, id, attributes } = object;
    if (type === DASHBOARD) this.#bodies.delete(id);
    if (type === DATA_VIEW)
      this.#dataViews.set(id, { space, view: { ...asObject(attributes), id } });
    else this.#objects.set(`${type}-${id}`, { space, object });
  }

  /** A dashboard as the Dashboards API has it, whichever API wrote it. */
  dashboard(id: string): StoredDashboard | undefined {
    const held = this.#objects.get(`${DASHBOARD}-${id}`);
    if (!held) return this.#bodies.get(id);
    const { created_at, updated_at, updated_by, managed, version } = held.object;
    const meta = { created_at, updated_at, updated_by, managed, version };
    return { id, space: held.space, data: bodyOf(held.object), meta };
  }

  dashboards(space: string): StoredDashboard[] {
    const imported = this.#objects.all().filter(({ object }) => object.type === DASHBOARD);
    const all = [
      ...this.#bodies.all(),
      ...imported.map(({ object }) => this.dashboard(object.id)!),
    ];
    return all.filter((dashboard) => dashboard.space === space);
  }

  setDashboard(dashboard: StoredDashboard): void {
    this.delete(DASHBOARD, dashboard.id);
    this.#bodies.set(dashboard.id, dashboard);
  }

  delete(type: string, id: string): void {
    if (type === DASHBOARD) this.#bodies.delete(id);
    if (type === DATA_VIEW) this.#dataViews.delete(id);
    else this.#objects.delete(`${type}-${id}`);
  }
}

function heldBody({ id, space, data, meta }: StoredDashboard): Held {
  return { space, object: { type: DASHBOARD, id, ...storedFormOf(data), ...meta } };
}

function asSavedObject({ id, title, name, timeFieldName }: JsonObject): SavedObject {
  const attributes = { title, name, timeFieldName };
  return { type: DATA_VIEW, id: asString(id), attributes, references: [] };
}
