import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** How the plugin learns of its project when it starts in an output folder outside it. */
export const PROJECT_VARIABLE = 'DASHFORM_PLUGIN_PROJECT';

/** The nearest folder with a cdktf.json, from this one upwards. */
export function projectAbove(folder: string): string | undefined {
  if (existsSync(join(folder, 'cdktf.json'))) return folder;
  return dirname(folder) === folder ? undefined : projectAbove(dirname(folder));
}

/** The variables with each CA file looked for in `folder` first, as the plugin runs elsewhere. */
export function withAuthoritiesIn(folder: string, env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const found = Object.entries(env).flatMap(([name, file]) => {
    const path = file && name.endsWith('_CA_CERT') && resolve(folder, file);
    return path && existsSync(path) ? [[name, path] as const] : [];
  });
  return { ...env, ...Object.fromEntries(found) };
}
