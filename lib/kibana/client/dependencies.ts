import { unlessWithheld } from '../../http/withheld';
import type { Dependency } from '../../model/document';
import type { Client } from '../../reconcile/platform';
import { dataViews } from './data-views';
import { libraryObjects } from './library';
import type { KibanaServer } from './server';

/** What dashboards need beside themselves. Without a `body`, an object only has to exist. */
export function kibanaDependencies(server: KibanaServer): NonNullable<Client['dependencies']> {
  const [views, objects] = [dataViews(server), libraryObjects(server)];
  const storeOf = ({ type }: Dependency) => (type === 'data-view' ? views : objects);
  return {
    async read(dependency) {
      const found = storeOf(dependency).read(dependency);
      // What only has to exist is no reason to demand a privilege.
      return dependency.body ? found : ((await unlessWithheld(found)) ?? 'unknown');
    },
    write: (dependency, stamp) => storeOf(dependency).write(dependency, stamp),
  };
}
