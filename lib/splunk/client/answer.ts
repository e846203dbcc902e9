import { asObject } from '../../model/json';
import { anyJson, boolean, listOf, object, optional, text } from '../../model/lenient';

/** One entry of a collection: a view, an app, a step of a history, or the server's own details. */
const entry = object({
  name: text,
  acl: object({
    app: text,
    sharing: anyJson,
    owner: anyJson,
    perms: asObject,
    removable: boolean,
    can_write: boolean,
  }),
  content: object({
    'eai:data': text,
    label: text,
    description: text,
    disabled: boolean,
    user: text,
    time: text,
    version: text,
    instance_type: text,
  }),
});

/** The body of an answer from Splunk's REST API. */
export const parseAnswer = object({
  entry: optional(listOf(entry)),
  paging: object({ total: Number }),
  messages: listOf(object({ text })),
  sessionKey: text,
});

export type Entry = ReturnType<typeof entry>;
