import { createHash } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PROVIDER_SOURCE, PROVIDER_VERSION } from './identity';
import { linkPackage } from './link-package';

/** The extension lets Node run it in a project of ES modules too. */
const FILE_NAME = 'terraform-provider-dashform.cjs';

/**
 * CDKTF's plugin cache links one project's launcher into the others, so it is the same everywhere
 * and finds the package from the stack's folder.
 * Changing a byte changes its hash in users' lock files: raise `PROVIDER_VERSION` with it.
 */
const LAUNCHER = `#!/usr/bin/env node
const load = require('node:module').createRequire(process.cwd() + '/');
load(load.resolve('dashform/package.json').slice(0, -12) + 'dist/lib/terraform/provider/main.js');
`;

/** Makes the plugin findable in a stack's folder, with no registry. */
export function installPlugin(folder: string): void {
  const platform = `${process.platform}_${process.arch === 'x64' ? 'amd64' : process.arch}`;
  const path = join(PROVIDER_SOURCE, PROVIDER_VERSION, platform, FILE_NAME);
  const launcher = join(folder, 'terraform.d/plugins', path);
  mkdirSync(dirname(launcher), { recursive: true });
  writeIfChanged(launcher, () => LAUNCHER);
  // A CI artifact drops the run bit, and turns the link that `terraform init` made into a copy.
  for (const file of [launcher, join(folder, '.terraform/providers', path)]) makeExecutable(file);
  writeIfChanged(join(folder, '.terraform.lock.hcl'), withLockEntry);
  linkPackage(folder);
}

function makeExecutable(file: string): void {
  const { mode } = statSync(file, { throwIfNoEntry: false }) ?? {};
  if (mode !== undefined && !(mode & 0o100)) chmodSync(file, mode | 0o111);
}

/** Without an entry, CDKTF runs `terraform providers lock`, which ignores mirrors and fails. */
function withLockEntry(lockFile: string): string {
  const listing = `${sha256(LAUNCHER).toString('hex')}  ${FILE_NAME}\n`;
  const entry = `provider "${PROVIDER_SOURCE}" {
  version     = "${PROVIDER_VERSION}"
  constraints = "${PROVIDER_VERSION}"
  hashes = [
    "h1:${sha256(listing).toString('base64')}",
  ]
}
`;
  const start = lockFile.indexOf(`provider "${PROVIDER_SOURCE}"`);
  if (start < 0) return lockFile ? `${lockFile}\n${entry}` : entry;
  return lockFile.slice(0, start) + entry + lockFile.slice(start).replace(/^[^}]*\}\r?\n?/, '');
}

/** A running Terraform may be executing the launcher, so an unchanged file is left alone. */
function writeIfChanged(file: string, update: (text: string) => string): void {
  const before = existsSync(file) ? readFileSync(file, 'utf8') : '';
  const after = update(before);
  if (after !== before) writeFileSync(file, after);
}

function sha256(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
