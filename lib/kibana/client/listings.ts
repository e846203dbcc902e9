import type { Call } from '../../http/call';

export const SAVED_OBJECTS_PRIVILEGE = 'the Saved Objects Management privilege';

export const LIST_DASHBOARDS: Call = {
  method: 'GET',
  path: '/api/dashboards',
  needs: 'the privilege to read dashboards',
};

/** Before the Dashboards API. The search for saved objects is deprecated. */
export const EXPORT_DASHBOARDS: Call = {
  method: 'POST',
  path: '/api/saved_objects/_export',
  json: { type: 'dashboard', excludeExportDetails: true },
  ndjson: true,
  needs: SAVED_OBJECTS_PRIVILEGE,
};
