import { cellOf, rowOf, valuesOf, type RawEvent, type Row } from './table';

/**
 * The fields of JSON text. searchbnf.conf, [spath-command]: a path joins its levels with dots, and
 * the elements of an array are `name{}`. Assumed: every value is the text that spells it, even `null`.
 */
export function extractJson(json: string): Row {
  const spelled = json.replace(/"(?:[^"\\]|\\.)*"|[\w.+-]+/g, (token) =>
    token.startsWith('"') ? token : `"${token}"`,
  );
  const row = rowOf();
  const visit = (value, path: string) => {
    if (typeof value === 'string') row[path] = cellOf([...valuesOf(row[path]), value]);
    else if (Array.isArray(value)) value.forEach((element) => visit(element, `${path}{}`));
    else for (const key of Object.keys(value)) visit(value[key], path ? `${path}.${key}` : key);
  };
  visit(JSON.parse(spelled), '');
  return row;
}

const extracted = new WeakMap<RawEvent, Row>();

/** An event as a search finds it. */
export function eventRow(event: RawEvent): Row {
  if (!extracted.has(event)) {
    const { time, json, index = 'main', sourcetype = '_json', source, host } = event;
    const _raw = typeof json === 'string' ? json : JSON.stringify(json);
    const defaults = { index, sourcetype, ...(source && { source }), ...(host && { host }) };
    extracted.set(event, rowOf(extractJson(_raw), defaults, { _time: String(time), _raw }));
  }
  return extracted.get(event);
}
