import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { withoutCredentials } from '../model/credentials-in-urls';
import { asObject, asString } from '../model/json';

/**
 * A dependency specifier that installs the copy of dashform in `root` again: the git URL or tarball
 * that npm took it from, or else the folder itself. Paths are relative to `project`.
 */
export function originOf(root: string, project: string): string {
  const asFile = (path: string) => `file:${relative(project, path).replaceAll(sep, '/')}`;
  const modules = dirname(root);
  const record = join(modules, '.package-lock.json');
  if (basename(modules) !== 'node_modules' || !existsSync(record)) return asFile(root);

  const { packages } = asObject(JSON.parse(readFileSync(record, 'utf8')));
  const source = asString(asObject(asObject(packages)[`node_modules/${basename(root)}`]).resolved);
  if (!source) return asFile(root);
  if (source.startsWith('file:'))
    return asFile(resolve(modules, '..', source.slice('file:'.length)));
  // A token in the URL must not be copied into a file that will be committed.
  return withoutCredentials(source);
}
