import { asArray, asObject, asString, type Json } from '../model/json';
import { asSimpleXml } from './classic/advanced';
import { draftOfClassic } from './classic/draft';
import { Notes } from './classic/notes';
import { withPrebuiltPanels } from './classic/prebuilt';
import type { Converter, Draft, ReadOptions } from './converter';
import { gridConverter } from './grid/convert';
import { apiConverter } from './kibana-api/convert';
import { parseJson } from './read/json';
import { checkExtent, NoDashboardError, SourceError, tooDeep } from './read/limits';
import { childOf, parseXml } from './read/xml';
import { parseYaml } from './read/yaml';
import { savedObjectsConverter } from './saved-objects/convert';
import { readEach } from './source';
import { draftOfEnvelope, studioConverter, withAccess } from './studio/convert';

const KNOWN =
  'dashform reads Studio JSON and XML, Simple XML, Advanced XML, Kibana API JSON, ' +
  'Kibana saved objects and grid YAML.';

const KIBANA_6 =
  'It is an export from Kibana 6 or earlier, whose panels only Kibana can bring up to date. ' +
  'Import it into Kibana 7, the last release that takes it, and export it from there as NDJSON.';

const KB_YAML =
  'It is YAML for kb-yaml-to-lens. Compile it with `kb-dashboard compile`, from the Python ' +
  'package kb-dashboard-cli, and import the NDJSON that this writes.';

/** What Splunk's REST interface answers for `data/ui/views`. */
const viewsConverter: Converter = {
  recognises: (data) => viewsIn(data).length > 0,
  convert: (data, _, options) =>
    readEach(
      viewsIn(data),
      ({ name, acl, source }) => ({
        ...withAccess(draftOfXml(source, asString(name)), { ...asObject(acl.perms), ...acl }),
        liveId: asString(name),
      }),
      options,
    ),
};

const CONVERTERS = [
  studioConverter,
  viewsConverter,
  savedObjectsConverter,
  apiConverter,
  gridConverter,
];

/** The dashboards in a file's text. Its content alone tells its format. */
export function draftsOfText(
  text: string,
  name: string,
  options: ReadOptions = {},
): readonly Draft[] {
  if (!text.trim()) throw new NoDashboardError('It is empty.');
  if (/^\s*</.test(text)) return [draftOfXml(text, name, options)];
  if (/^\s*([{[]|\/[/*])/.test(text)) return draftsOfData(dataOf(text, options), name, options);
  if (/^\s*["']?pages["']?\s*:/m.test(text)) return draftsOfData(parseYaml(text), name);
  if (/^dashboards?\s*:/m.test(text) && /^[\s-]*panels\s*:/m.test(text))
    throw new SourceError(KB_YAML);
  throw new NoDashboardError(`It is neither JSON nor XML, nor YAML with "pages". ${KNOWN}`, 1);
}

/** One broken line of NDJSON does not cost the others. */
function dataOf(text: string, options: ReadOptions): Json {
  try {
    return parseJson(text);
  } catch (error) {
    const lines = [...text.split(/\r\n?|\n/).entries()].filter(([, line]) => line.trim());
    if (lines.length < 2 || !lines.every(([, line]) => line.startsWith('{"'))) throw error;
    return readEach(lines, ([i, line]) => parseJson(line, i + 1), options);
  }
}

export function draftsOfData(data: Json, name: string, options?: ReadOptions): readonly Draft[] {
  const converter = CONVERTERS.find((candidate) => candidate.recognises(data));
  if (!converter && isKibana6Export(data)) throw new SourceError(KIBANA_6);
  if (!converter) throw new NoDashboardError(`It holds no dashboard. ${KNOWN}`);
  // Saved objects hold more JSON within strings, whose depth shows only once they are read.
  try {
    const drafts = converter.convert(data, name, options);
    for (const { original } of drafts) checkExtent(original?.content);
    return drafts;
  } catch (error) {
    throw error instanceof RangeError ? tooDeep() : error;
  }
}

export function draftOfXml(text: string, name: string, options: ReadOptions = {}): Draft {
  const root = parseXml(text);
  const notes = new Notes();
  if (root.name === 'view') return draftOfClassic(asSimpleXml(root, notes), notes);
  if (root.name !== 'dashboard' && root.name !== 'form') {
    throw new NoDashboardError(`<${root.name}> is not a dashboard. ${KNOWN}`, root.line);
  }
  const definition = childOf(root, 'definition');
  if (definition) return draftOfEnvelope(root, definition, name);
  if (root.attributes.version !== '2') {
    return draftOfClassic(withPrebuiltPanels(root, options.prebuiltPanel), notes);
  }
  throw new SourceError('A Studio view needs a <definition>. Export it again.', root.line);
}

function isKibana6Export(data: Json): boolean {
  return [data].flat().some((one) => asObject(one)._type === 'dashboard' && asObject(one)._source);
}

function viewsIn(data: Json) {
  return asArray(asObject(data).entry)
    .map(asObject)
    .map(({ name, acl, content }) => ({
      name,
      acl: asObject(acl),
      source: asString(asObject(content)['eai:data']),
    }))
    .filter(({ source }) => source);
}
