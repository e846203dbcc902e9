import { normalConfig } from '../../kibana/api/normal';
import { GRID } from '../../kibana/api/outline';
import { LIBRARY } from '../../kibana/api/panel';
import { asArray, asObject, asString, isObject, omit, type JsonObject } from '../../model/json';
import { kibanaPanelSchema } from '../../model/kibana';
import { unlessEmpty, type Element, type Props } from '../tree';
import { readChart } from './charts';
import { controlOf } from './controls';
import type { ImportedProps } from './imported-props';
import { observabilityProps } from './observability';
import { esqlCall, lensCall } from './query';
import { accepted, filtersOf, portableRange } from './values';

/** A panel of the Dashboards API as a `Panel`: typed if it can be, with its JSON to fall back on. */
export function panelElement(id: string, panel: JsonObject): Element {
  const { x = 0, y = 0, w = GRID.w, h = GRID.h } = asObject(panel.grid);
  const place = { id: panel.id === id ? undefined : panel.id, position: { x, y, w, h } };
  const source = asObject(panel.config);
  const raw: Element = {
    construct: 'Panel',
    id,
    props: {
      type: 'kibana',
      title: asString(source.title) || undefined,
      panelType: panel.type,
      config: typeof source.title === 'string' ? omit(source, 'title') : source,
      kibana: place,
    },
    raw: true,
  };

  const config = normalConfig(panel.type, source);
  const control = controlOf(panel.type, config);
  if (control) {
    return {
      construct: 'Panel',
      id,
      props: { type: 'control', control, kibana: place },
      fallback: raw,
    };
  }
  const imported = read(asString(panel.type), config);
  if (!imported) return raw;

  const { type, ...own } = imported.props;
  const { title, description, time_range } = config;
  const groups = asObject(config.group_filters);
  const timeRange = portableRange(time_range);
  const native = {
    hideTitle: config.hide_title,
    hideBorder: config.hide_border,
    timeRange: timeRange ? undefined : time_range,
    drilldowns: config.drilldowns,
    linksInNewTab: asObject(config.settings).open_links_in_new_tab,
    query: groups.kql_query,
    ...imported.native,
  };
  const filters = filtersOf(
    groups.filters ?? config.filters ?? asObject(asArray(config.tabs)[0]).filters,
  );
  const kibana = { ...place, filters, ...nativeOptions(native) };
  const props = { type, title, description, timeRange, ...own, kibana };
  return { construct: 'Panel', id, props, fallback: raw };
}

/** Words for what a panel shows, from wherever it has some. */
export function titleOf(panel: JsonObject): string {
  const { title, metrics, content, field_name, variable_name } = asObject(panel.config);
  const { label, column } = asObject(asArray(metrics)[0]);
  const [line] = /^.*[a-z].*$/im.exec(asString(content)) ?? [];
  const heading = line?.replace(/\]\(.*/, '');
  return (
    [title, label, column, heading, field_name, variable_name].map(asString).find(Boolean) ?? ''
  );
}

function read(type: string, config: JsonObject): ImportedProps | undefined {
  const [kind] = Object.entries(LIBRARY).find(([, library]) => library.type === type) ?? [];
  if (kind && config.ref_id) {
    const props = { type: 'library', savedObject: config.ref_id };
    return { props: kind === 'visualization' ? props : { ...props, kind } };
  }
  if (type === 'vis') return readChart(config);
  const props = propsOf(type, config);
  return props && { props };
}

function propsOf(type: string, config: JsonObject): Props | undefined {
  if (type === 'markdown') return { type, text: asString(config.content) };
  if (type === 'vega') return { type, spec: config.spec };
  if (/^(slo|synthetics)_/.test(type)) return observabilityProps(type, config);
  if (type === 'image') {
    const { src, alt_text: alt } = asObject(config.image_config);
    const url = asString(asObject(src).url);
    // Any other address would be read as the name of a local file.
    return /^(https?:\/\/|data:)/.test(url) ? { type, src: url, alt } : undefined;
  }
  if (type === 'links') {
    const links = asArray(config.links).map(asObject);
    if (!links.every(({ label, destination }) => label && destination)) return undefined;
    const linkOf = ({ type: kind, label, destination }: JsonObject) =>
      kind === 'dashboardLink' ? { label, liveId: destination } : { label, url: destination };
    return { type, links: links.map(linkOf) };
  }
  const [tab, ...others] = asArray(config.tabs).map(asObject);
  if (type !== 'discover_session' || !tab || others.length > 0) return undefined;
  const source = asObject(tab.data_source);
  const query = source.type === 'esql' ? esqlCall(source.query) : lensCall(source, tab.query);
  return { type: 'discover', query, fields: tab.column_order, sort: tab.sort };
}

/** What the `kibana` prop can take of `native`. One unknown setting does not cost its siblings. */
function nativeOptions(native: JsonObject): JsonObject {
  const { axis, legend, styling } = kibanaPanelSchema.shape;
  return accepted(kibanaPanelSchema, {
    ...native,
    axis: compact(accepted(axis, asObject(native.axis))),
    legend: compact(accepted(legend, asObject(native.legend))),
    styling: compact(accepted(styling, asObject(native.styling))),
  });
}

/** Without the objects that say nothing, at any depth. */
function compact(object: JsonObject): JsonObject | undefined {
  const members = Object.entries(object).map(
    ([key, value]) => [key, isObject(value) ? compact(value) : value] as const,
  );
  return unlessEmpty(Object.fromEntries(members));
}
