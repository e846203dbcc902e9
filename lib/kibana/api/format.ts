import type { Content } from '../../model/document';
import { asString } from '../../model/json';
import type { Format } from '../../reconcile/platform';
import { readBody } from '../read/api';
import { fieldName, outlineBody, roleOf } from './outline';

/** A dashboard's content is the body of its PUT request. */
export const apiFormat: Format = {
  title: ({ title }) => asString(title),
  descriptions: ({ description }) => [asString(description)],
  mapDescriptions: (body, change) => ({ ...body, description: change(asString(body.description)) }),
  outline: outlineBody,
  read: readBody,
  fieldName,
  roleOf,
  files: (body) => ({ json: `${JSON.stringify(body, null, 2)}\n` }),
  load: (read) => JSON.parse(read('json')) as Content,
};
