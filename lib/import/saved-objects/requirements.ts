import { damageOf, parseSavedObject, type StoredPanel } from '../../kibana/saved-objects/parse';
import {
  MIGRATION_VERSIONS,
  migrationVersionOf,
} from '../../kibana/saved-objects/stored/dashboard';
import { DATA_VIEW, References } from '../../kibana/saved-objects/stored/references';
import { NEWEST_VERSION, OLDEST_VERSION } from '../../kibana/saved-objects/versions';
import { DashformError } from '../../model/errors';
import { isObject, type JsonObject } from '../../model/json';
import { isAtLeast } from '../../model/version';
import { remark, type Note } from '../note';
import { isDefinable } from './data-views';
import { INLINED_TYPES } from '../../kibana/saved-objects/inline';

/** The last migration that changed the content of panels. */
const LAST_MIGRATION = '8.9.0';

/** Text that only this release and later ones write, newest first. */
const VERSION_MARKERS: readonly (readonly [version: string, marker: RegExp])[] = [
  [NEWEST_VERSION, /"multi_values\\*"|"pinned_panels":/],
  [
    '9.2',
    /:savedObjectRef"|"DASHBOARD_MARKDOWN\\*"|"(applyColorTo|primaryPosition|secondaryLabelPosition)\\*":/,
  ],
  ['8.19', /"sections":\[\{|"(rules|secondaryTrend|pointVisibility)\\*":|VALUES_FROM_QUERY|\?\?\w/],
  ['8.18', /"esqlControl\\*"|\|\s*LOOKUP JOIN\b/i],
];

const KINDS = new Map([
  ['index-pattern', 'data view'],
  ['lens', 'Lens visualization'],
  ['search', 'saved search'],
  ['links', 'links panel'],
]);

export function assertReadable(stored: JsonObject): void {
  const { id, title, panels } = parseSavedObject(stored);
  const refuse = (reason: string, fix: string) => {
    throw new DashformError(`The dashboard "${title || id}" ${reason}. ${fix}`);
  };
  const damage = damageOf(stored);
  if (damage) refuse(`has ${damage}`, 'Export it again.');
  if (panels.some(({ json }) => !isObject(json.gridData))) {
    refuse(
      'has panels without gridData, as before Kibana 6.1',
      'Import it into Kibana, and export it again.',
    );
  }
}

/** An export does not name its release. The oldest that fits also deploys to any later one. */
export function oldestVersionFor(stored: JsonObject): string {
  const text = JSON.stringify(stored);
  return VERSION_MARKERS.find(([, marker]) => marker.test(text))?.[0] ?? OLDEST_VERSION;
}

/** `defined` are the data views that the code defines, if it was imported with `--inline`. */
export function notesOn(
  stored: JsonObject,
  objects: readonly JsonObject[],
  defined?: readonly string[],
): Note[] {
  return [...migrationNotes(stored), ...neededNotes(stored, objects, defined)];
}

function migrationNotes(stored: JsonObject): Note[] {
  const { panels, pinned_panels } = parseSavedObject(stored);
  const savedIn = migrationVersionOf(stored);
  if (!isAtLeast(MIGRATION_VERSIONS.withSections, savedIn) || pinned_panels) {
    return [
      remark(
        'This was saved by Kibana 9.4 or later. What that release stores differently is carried as ' +
          "it is, so set the target's version, or import it from the server instead.",
      ),
    ];
  }
  const isCarried = ({ type, embeddableConfig: { attributes, savedVis } }: StoredPanel) =>
    type !== 'lens' && (attributes ?? savedVis.type ?? 'markdown') !== 'markdown';
  if (isAtLeast(savedIn, LAST_MIGRATION) || !panels.some(isCarried)) return [];
  return [
    remark(
      `This was saved by Kibana ${savedIn}. Its Lens charts were brought up to date, but its maps ` +
        'and legacy visualizations were not. To be sure of them, import it into your Kibana first.',
    ),
  ];
}

function neededNotes(
  stored: JsonObject,
  objects: readonly JsonObject[],
  defined?: readonly string[],
): Note[] {
  const needed = new Map(
    new References(stored.references).rest.map((one) => [`${one.type} ${one.id}`, one]),
  );
  const missing = [...needed.values()].filter(
    ({ type, id }) => type !== DATA_VIEW || !defined?.includes(id),
  );
  return missing.map(({ type, id }) => {
    const held = objects.find((object) => object.type === type && object.id === id);
    const parsed = parseSavedObject(held);
    const title = parsed.name || parsed.title;
    const name = `the ${KINDS.get(type) ?? type} "${id}"${title && ` (${title})`}`;
    if (type === 'dashboard') return remark('It links to another dashboard', name);
    const canInline = held && !defined && (isDefinable(held) || INLINED_TYPES.includes(type));
    if (canInline)
      return remark('It needs this in its space, unless you import it with --inline', name);
    return remark(
      held
        ? 'It needs this in its space; importing the source file into Kibana creates it'
        : 'It needs this in its space',
      name,
    );
  });
}
