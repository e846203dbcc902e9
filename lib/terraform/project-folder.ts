import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** How the plugin learns of its project when it starts in an output folder outside it. */
export const PROJECT_VARIABLE = 'DASHFORM_PLUGIN_PROJECT';

/** The nearest folder with a cdktf.json, from this one upwards. */
export function projectAbove(folder: string): string | undefined {
  if (existsSync(join(folder, 'cdktf.json'))) return folder;
  return dirname(folder) === folder ? undefined : projectAbove(dirname(folder));
}
