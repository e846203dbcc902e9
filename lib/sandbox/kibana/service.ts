import { isAtLeast } from '../../model/version';
import { firstOf, isKnown, isOpen, type Credentials, type Service } from '../exchange';
import { savedObjectsService } from '../saved-objects';
import { SavedObjectStore } from '../saved-objects-store';
import { refuse, routeOf } from './answers';
import { dashboardService } from './dashboards';
import { dataViewService, dataViewStore } from './data-views';

export interface KibanaOptions {
  readonly folder: string;
  readonly version: string;
  readonly credentials: Credentials;
  readonly spaces?: readonly string[];
}

const MAX_PAYLOAD = 1_048_576;

export function kibanaService({ folder, version, credentials, spaces }: KibanaOptions): Service {
  const objects = new SavedObjectStore(folder);
  const hasSpace = (space: string) => space === 'default' || !spaces || spaces.includes(space);
  const withinSpace = firstOf(
    ...(isAtLeast(version, '9.4') ? [dashboardService(objects, version)] : []),
    dataViewService(dataViewStore(folder)),
    savedObjectsService(objects, version),
  );

  return (request) => {
    const { space, path } = routeOf(request);
    if (!path.startsWith('/api/')) return undefined;
    const isWelcome = isKnown(request, 'ApiKey', credentials);
    if (path === '/api/status' && (isWelcome || !request.headers.authorization)) {
      const status = { overall: { level: 'available' } };
      // From 9.5 the version takes the cluster privilege `monitor`, which the account lacks.
      const isTold = isOpen(credentials) || (isWelcome && !isAtLeast(version, '9.5'));
      return { status: 200, body: { status, version: isTold ? describe(version) : undefined } };
    }
    if (!isWelcome) refuse(401, '[security_exception]: unable to authenticate');
    if (request.method !== 'GET' && !request.headers['kbn-xsrf']) {
      refuse(400, 'Request must contain a kbn-xsrf header.');
    }
    if (!path.endsWith('/_import') && Buffer.byteLength(request.body) > MAX_PAYLOAD) {
      refuse(413, `Payload content length greater than maximum allowed: ${MAX_PAYLOAD}`);
    }
    const [, asked] = /^\/api\/spaces\/space\/([^/]+)$/.exec(path) ?? [];
    if (!hasSpace(asked ?? space)) refuse(404, `Saved object [space/${asked ?? space}] not found`);
    return asked ? { status: 200, body: { id: asked, name: asked } } : withinSpace(request);
  };
}

function describe(version: string) {
  return version === 'serverless'
    ? { number: '0f3c9a1', build_flavor: 'serverless' }
    : { number: version, build_flavor: 'traditional' };
}
