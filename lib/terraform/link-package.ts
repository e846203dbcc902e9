import { mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { PROJECT_VARIABLE, projectAbove } from './project-folder';

/** Where the launcher looks for the plugin within the package. */
const PLUGIN = 'dist/lib/terraform/provider/main.js';

/**
 * The launcher looks for the package from the stack's folder, which finds nothing if that is outside
 * the project. There it gets a stand-in that leads back. These are plain files with relative paths,
 * because a CI artifact keeps no links.
 */
export function linkPackage(folder: string): void {
  const standIn = join(realpathSync(folder), 'node_modules/dashform');
  const project = projectAbove(process.cwd()) ?? process.cwd();
  if (standIn.startsWith(project + sep)) return rmSync(standIn, { recursive: true, force: true });

  const file = join(standIn, PLUGIN);
  const pathTo = (place: string) => JSON.stringify(relative(dirname(file), place));
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(join(standIn, 'package.json'), '{}\n');
  // Terraform shows what a plugin prints in place of its handshake.
  writeFileSync(
    file,
    `const { resolve } = require('node:path');
const plugin = resolve(__dirname, ${pathTo(join(__dirname, 'provider/main.js'))});
process.env.${PROJECT_VARIABLE} = resolve(__dirname, ${pathTo(project)});
if (require('node:fs').existsSync(plugin)) require(plugin);
else console.log('dashform is not where it was at synthesis. Install it, and run "cdktf synth".');
`,
  );
}
