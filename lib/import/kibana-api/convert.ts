import { asArray, asObject, asString, isArray, isObject, omit, type Json } from '../../model/json';
import { DEFAULT_TIME_FIELD } from '../../model/query';
import type { Converter, Draft } from '../converter';
import { remark, type Note } from '../note';
import { readEach } from '../source';
import { Call, mapElements, withOption, type Element } from '../tree';
import { draftOfBody } from './draft';

const BODY_KEYS = ['panels', 'pinned_panels', 'time_range', 'options', 'refresh_interval'];

/** A body of the Dashboards API: bare, in the envelope of a response, or several in a list. */
export const apiConverter: Converter = {
  recognises: (data) => entriesOf(data).length > 0 && entriesOf(data).every(isDashboard),
  convert: (data, _, options) => readEach(entriesOf(data), draftOf, options),
};

function entriesOf(data: Json): readonly Json[] {
  return isArray(data) ? data : [data];
}

function bodyOf(entry: Json) {
  const { data } = asObject(entry);
  return isObject(data) ? data : asObject(entry);
}

function isDashboard(entry: Json): boolean {
  const body = bodyOf(entry);
  if (typeof body.title !== 'string' || 'visualizations' in body || 'layout' in body) return false;
  const isOurs = (panel: Json) => isObject(asObject(panel).grid);
  const isBare = Object.keys(body).every((key) => key === 'title' || key === 'description');
  return asArray(body.panels).every(isOurs) && (isBare || BODY_KEYS.some((key) => key in body));
}

function draftOf(entry: Json): Draft {
  const { id, warnings } = asObject(entry);
  const { access_control, ...body } = omit(bodyOf(entry), 'id', 'spaces');
  const draft = draftOfBody(body);
  const dropped = asArray(warnings)
    .map(asObject)
    .map(({ type, message, panel_type: kind }, i): Note => ({
      effect: 'omitted',
      text: 'Kibana left this out of the export, so a deploy would remove it from the server',
      subject: asString(message).replace(/\.$/, ''),
      panels: type === 'dropped_panel' ? [`dropped-${asString(kind) || 'panel'}-${i + 1}`] : [],
    }));
  const isRestricted = asObject(access_control).access_mode === 'write_restricted';
  const access = isRestricted ? [remark('Who may edit the dashboard is left to the server.')] : [];
  return {
    ...draft,
    children: draft.children.map((child) => mapElements(child, withTimePicker)),
    liveId: asString(id) || undefined,
    notes: [...draft.notes, ...dropped, ...access],
  };
}

/** `timeField: false` only keeps a query's text as it is. Kibana still applies the time picker. */
function withTimePicker(element: Element): Element {
  const { query, timeRange } = element.props;
  const isUnbound = query instanceof Call && asObject(query.args[1]).timeField === false;
  return isUnbound && !timeRange && query.receiver === 'EsqlQuery'
    ? withOption(element, 'kibana', 'timeField', DEFAULT_TIME_FIELD)
    : element;
}
