import type { CompileContext } from '../../model/compiler';
import type { DashboardModel } from '../../model/dashboard';
import type { Problem } from '../../model/diagnostic';
import type { Compiled, Dependency } from '../../model/document';
import type { JsonObject } from '../../model/json';
import type { Override } from '../../model/override';
import type { KibanaTarget } from '../../model/target';
import { compileApi } from '../api/compile';
import type { ItemSource } from '../api/ids';
import { besideApi } from './features';
import { savedObjectOf, type ItemOptions } from './saved-object';
import { declaredTimeField } from './source-info';
import { DATA_VIEW, References } from './stored/references';
import { storedVersionOf } from './versions';

/** The default of `savedObjects.maxImportPayloadBytes`, less room for the stamp. */
const MOST_BYTES = 26_214_400 - 2048;

/** A dashboard as the saved object that is imported. Charts are mapped once, to the API's shape. */
export function compileSavedObject(
  dashboard: DashboardModel,
  context: CompileContext<KibanaTarget>,
): Compiled {
  const { target, liveIdOf } = context;
  const { content: body, dependencies = [], sources } = compileApi(dashboard, context);

  const version = storedVersionOf(target);

  const optionsOf = (id?: string): ItemOptions => {
    // An item that the dashboard's override added has no construct of its own.
    const source = (id !== undefined && sources.get(id)) || dashboard;
    const report = (problem: Problem) =>
      context.report(source.origin, version === target.version ? problem : besideApi(problem));
    const { override, ...options } = declaredOptions(source);
    const isOwn = source !== dashboard || id === undefined;
    return { report, ...options, override: isOwn ? override : undefined };
  };

  const { untypedGroups } = dashboard.kibana ?? {};
  const stored = savedObjectOf(body, { version, dependencies, untypedGroups, optionsOf });
  const id = liveIdOf(dashboard.id);
  const content = { id, ...stored, managed: stored.managed || target.managed };
  const problem = sizeProblem(content);
  const severity = dashboard.kibana?.strict === false ? 'warning' : 'error';
  if (problem) context.report(dashboard.origin, { ...problem, severity });
  return { content, dependencies: withReferenced(dependencies, content) };
}

interface Overrides {
  readonly override?: Override;
  readonly savedObjectOverride?: Override;
}

function declaredOptions(source: ItemSource): Omit<ItemOptions, 'report'> {
  const kibana: Overrides | undefined = 'kibana' in source ? source.kibana : undefined;
  const options = { override: kibana?.savedObjectOverride, hasRawSettings: kibana !== undefined };
  if (!('node' in source) || source.node !== 'panel') return options;
  const timed = { ...options, timeField: declaredTimeField(source) };
  if (source.type !== 'kibana') return timed;
  const { format, references } = source;
  return { ...timed, hasRawSettings: true, isStored: format === 'savedObject', references };
}

function sizeProblem(content: JsonObject): Problem | undefined {
  const bytes = Buffer.byteLength(JSON.stringify(content));
  if (bytes <= MOST_BYTES) return undefined;
  return {
    code: 'limit-exceeded',
    message: `The saved object has ${bytes} bytes, and Kibana imports ${MOST_BYTES}.`,
    fix:
      'Split it into several dashboards, or give images by URL. If ' +
      'savedObjects.maxImportPayloadBytes is raised, set kibana: { strict: false }.',
  };
}

/** Overrides and stored panels may refer to more. A dashboard that is linked to can come later. */
function withReferenced(known: readonly Dependency[], content: JsonObject): Dependency[] {
  const needed = new Map(known.map((one) => [`${one.type} ${one.id}`, one]));
  for (const reference of new References(content.references).rest) {
    const one = {
      type: reference.type === DATA_VIEW ? 'data-view' : reference.type,
      id: reference.id,
    };
    const key = `${one.type} ${one.id}`;
    if (one.type !== 'dashboard' && !needed.has(key)) needed.set(key, one);
  }
  return [...needed.values()];
}
