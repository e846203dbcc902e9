import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

/** Where `.ci/install-tools` puts the programs that tests run. */
const TOOLS = process.env.DASHFORM_TOOLS ?? join(homedir(), '.cache/dashform-tools');

/** A virtual environment with the packages of `test/requirements.txt`. */
export const PYTHON_HOME = join(TOOLS, 'python');
export const PYTHON = join(PYTHON_HOME, 'bin/python');

/** A mirror that holds `hashicorp/null`, for `terraform init -plugin-dir`. */
export const NULL_PROVIDER_MIRROR = join(TOOLS, 'terraform-provider-null-3.2.4/plugins');

/** Each program's folder under `TOOLS`, its names, and how its version begins. */
const PROGRAMS = {
  'Terraform 1.11': { folder: 'terraform-1.11', names: ['terraform'], version: 'Terraform v1.11.' },
  'Terraform 1.15': { folder: 'terraform-1.15', names: ['terraform'], version: 'Terraform v1.15.' },
  OpenTofu: { folder: 'opentofu', names: ['tofu'], version: 'OpenTofu' },
  terraform: { folder: 'terraform-1.11', names: ['terraform'], version: 'Terraform' },
  actionlint: { folder: 'actionlint', names: ['actionlint'], version: '' },
  chromium: { folder: 'chromium', names: ['chromium', 'google-chrome'], version: '' },
};

export type Program = keyof typeof PROGRAMS;

/** The path of a program: the machine's own if it is the right release, or else the installed one. */
export function findProgram(program: Program): string | undefined {
  const { folder, names, version } = PROGRAMS[program];
  const folders = [...process.env.PATH.split(delimiter), join(TOOLS, folder, 'bin')];
  return names
    .flatMap((name) => folders.map((place) => join(place, name)))
    .filter((path) => existsSync(path))
    .find((path) => {
      const { status, stdout } = spawnSync(path, ['--version'], { env: process.env });
      return status === 0 && String(stdout).includes(version);
    });
}
