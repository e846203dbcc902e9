import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { compare, time } from './measure';
import { DASHFORM, starterIn, TSX } from './starter';

const { KB_YAML_EXAMPLES, KB_DASHBOARD = 'kb-dashboard' } = process.env;

export const WITHOUT_RIVAL = KB_YAML_EXAMPLES
  ? undefined
  : "KB_YAML_EXAMPLES names no folder of kb-yaml-to-lens's examples";

/** Synthesis of what kb-yaml-to-lens compiles, once imported, beside that compilation. */
export async function againstRival(folder: string) {
  const project = await starterIn(folder);
  const output = join(project.cwd, 'compiled');
  const flags = ['--input-dir', resolve(KB_YAML_EXAMPLES!), '--output-dir', output];
  const compile = () => time([KB_DASHBOARD, 'compile', ...flags], project);
  await compile();
  const source = join(output, 'compiled_dashboards.ndjson');
  await time([...DASHFORM, 'import', source, '--out', 'imported'], project);
  const samples = await compare(3, () => time([...TSX, 'imported/main.ts'], project), compile);
  const files = readdirSync(join(project.cwd, 'cdktf.out'), { recursive: true, encoding: 'utf8' });
  const count = files.filter((file) => /dashboards.kibana.*\.json$/.test(file)).length;
  console.log(`       The examples are ${count} dashboards.`);
  return samples;
}
