import type { FieldType } from '../model/target';
import type { ValueType } from './esql/types';
import { isTextField } from './kql/values';
import { matchesPieces } from './wildcard';

/** What Elasticsearch's mapping would tell about a field. */
export interface FieldMapping {
  readonly type?: ValueType;
  /** It is searched by its words, and not as one value. */
  readonly isText?: boolean;
  /** An event holds it as a JSON array. */
  readonly isList?: boolean;
}

export type FieldTypes = Readonly<Record<string, FieldType>>;

/** A `date` has none: Splunk holds it as text, in a format that no type tells. */
const VALUE_TYPES: Readonly<Record<string, ValueType>> = {
  ...{ keyword: 'string', text: 'string', ip: 'string', boolean: 'boolean' },
  ...{ long: 'integer', integer: 'integer', double: 'double', float: 'double' },
};

const ENDPOINTS = ['client', 'server', 'source', 'destination'];

const ofEndpoints = (...names: string[]) =>
  ENDPOINTS.flatMap((endpoint) => names.map((name) => `${endpoint}.${name}`)).join(' ');

/** The well-known fields of the Elastic Common Schema. Its counts and sizes are never negative. */
const ECS: readonly (readonly [FieldMapping, string])[] = [
  [
    { type: 'natural' },
    `${ofEndpoints('bytes', 'packets', 'port', 'nat.port', 'as.number')} event.duration
    event.sequence event.severity file.size host.uptime http.request.bytes http.request.body.bytes
    http.response.bytes http.response.body.bytes http.response.status_code log.origin.file.line
    log.syslog.priority log.syslog.facility.code log.syslog.severity.code network.bytes
    network.packets package.size process.pid process.parent.pid process.uptime url.port
    host.disk.read.bytes host.disk.write.bytes host.network.ingress.bytes host.network.egress.bytes
    host.network.ingress.packets host.network.egress.packets container.disk.read.bytes
    container.disk.write.bytes container.network.ingress.bytes container.network.egress.bytes`,
  ],
  [{ type: 'integer' }, 'process.exit_code'],
  [
    { type: 'double' },
    `container.cpu.usage container.memory.usage host.cpu.usage event.risk_score
    event.risk_score_norm vulnerability.score.base`,
  ],
  [
    { type: 'string' },
    `${ofEndpoints('address', 'domain', 'geo.country_iso_code')} cloud.account.id cloud.provider
    cloud.region container.id container.name error.code error.id error.type event.action event.code
    event.dataset event.id event.outcome host.id host.name http.request.id http.request.method
    http.version log.level log.logger service.environment service.name service.version span.id
    trace.id transaction.id url.domain url.full url.original url.path url.query user.email user.id
    user.name user_agent.name user_agent.original`,
  ],
  [
    { type: 'string', isList: true },
    `container.image.tag dns.resolved_ip event.category event.type host.ip host.mac process.args
    related.hash related.hosts related.ip related.user service.node.roles tags user.roles`,
  ],
];

const WELL_KNOWN = new Map(
  ECS.flatMap(([mapping, names]) => names.split(/\s+/).map((name) => [name, mapping] as const)),
);

/** What the user declared for a field: by its name, or else by the first pattern that matches. */
export function declaredTypeOf(name: string, declared: FieldTypes = {}): FieldType | undefined {
  if (Object.hasOwn(declared, name)) return declared[name];
  const match = Object.keys(declared).find((pattern) => matchesPieces(pattern.split('*'), name));
  return match === undefined ? undefined : declared[match];
}

export function mappingOf(name: string, declared?: FieldTypes): FieldMapping {
  const [type, brackets] = declaredTypeOf(name, declared)?.split('[') ?? [];
  if (type)
    return { type: VALUE_TYPES[type], isText: type === 'text', isList: brackets !== undefined };
  if (name.endsWith('.keyword')) {
    const { isList } = mappingOf(name.slice(0, name.lastIndexOf('.')), declared);
    return { type: 'string', isList };
  }
  return isTextField(name) ? { type: 'string', isText: true } : (WELL_KNOWN.get(name) ?? {});
}
