import type { Content } from '../../model/document';
import { asArray, asString, type JsonObject } from '../../model/json';
import { parseEnvelope } from '../envelope';
import type { Entry } from './answer';

/** Shared objects are addressed through this user, whoever owns them. */
export const NOBODY = 'nobody';

/** One entry of `data/ui/views`. */
export interface View {
  readonly name: string;
  readonly app: string;
  /** The XML, exactly as the server holds it. */
  readonly source: string;
  readonly label: string;
  readonly description: string;
  readonly permissions: JsonObject;
  /** It is in the app's `default/` folder. */
  readonly isPackaged: boolean;
  /** The account that read it may change it. */
  readonly isWritable: boolean;
}

export function viewIn({ name, acl, content }: Entry): View {
  return {
    name,
    app: acl.app,
    source: content['eai:data'],
    label: content.label,
    description: content.description,
    permissions: tidyPermissions({ ...acl.perms, sharing: acl.sharing, owner: acl.owner }),
    isPackaged: acl.removable === false,
    isWritable: acl.can_write !== false,
  };
}

/** A view that is not valid Studio keeps its description, so that its stamp is still found. */
export function contentOf({ source, label, description, permissions }: View): Content {
  return { ...(parseEnvelope(source) ?? { source, label, description }), permissions };
}

/** Whose namespace reaches a view. Through any other, a write would make a private copy. */
export function userOf(permissions: JsonObject): string {
  return permissions.sharing === 'user' ? asString(permissions.owner) : NOBODY;
}

export function tidyPermissions({ sharing, owner, read, write }: JsonObject): JsonObject {
  if (sharing === 'user') return { sharing, owner };
  const tidy = (roles: unknown) =>
    [...new Set(asArray(roles).map(asString))].filter(Boolean).sort();
  return { sharing, owner, read: tidy(read), write: tidy(write) };
}

export function permissionsForm({ sharing, owner, read, write }: JsonObject) {
  const form = { sharing: asString(sharing), owner: asString(owner) };
  if (sharing === 'user') return form;
  return { ...form, 'perms.read': asArray(read).join(), 'perms.write': asArray(write).join() };
}
