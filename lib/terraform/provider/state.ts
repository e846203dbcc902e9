import { decode, encode, ExtData } from '@msgpack/msgpack';
import type { Value } from './protocol';

/** A `dashform_dashboard` in Terraform's state. */
export interface ResourceState {
  readonly id: string;
  /** Null from an import until the next apply. */
  readonly document: string | null;
  /** A MessagePack extension while Terraform does not know it yet. */
  readonly url: string | null | ExtData;
  readonly definition: string | null;
  readonly digest: string | null;
  readonly status: string | null | ExtData;
}

/** A value that is known only after the apply. */
export const UNKNOWN = new ExtData(0, new Uint8Array(1));

const ATTRIBUTES = [
  { name: 'id', computed: true, description: 'The id on the server.' },
  // Marked sensitive only to keep it out of plans, where `definition` says the same readably.
  { name: 'document', required: true, sensitive: true, description: 'What synthesis wrote.' },
  { name: 'url', optional: true, description: "The server's address." },
  { name: 'definition', computed: true, description: 'The dashboard, panel by panel.' },
  { name: 'digest', computed: true, description: 'The digest of what was last applied.' },
  { name: 'status', computed: true, description: 'Whether the server still holds that.' },
];

export const RESOURCE_SCHEMA = {
  version: 1,
  block: { attributes: ATTRIBUTES.map((a) => ({ ...a, type: Buffer.from('"string"') })) },
};

export const PROVIDER_SCHEMA = {
  block: {
    attributes: [
      {
        name: 'urls',
        optional: true,
        description: 'The addresses that only Terraform can resolve, by target.',
        type: Buffer.from('["map","string"]'),
      },
    ],
  },
};

/** An address that Terraform does not know yet is null. */
export function decodeUrls({ msgpack }: Value): Record<string, string | null> {
  const { urls } = decode(msgpack) as { urls: Record<string, unknown> | null };
  const entries = Object.entries(urls ?? {});
  return Object.fromEntries(
    entries.map(([name, url]) => [name, typeof url === 'string' ? url : null]),
  );
}

export function decodeState({ msgpack }: Value): ResourceState | null {
  return decode(msgpack) as ResourceState | null;
}

/** Terraform wants every attribute and no other, so absent ones become null. */
export function encodeState(state: Partial<ResourceState> | null): Value {
  const complete =
    state &&
    Object.fromEntries(ATTRIBUTES.map(({ name }) => [name, Reflect.get(state, name) ?? null]));
  return { msgpack: encode(complete) };
}
