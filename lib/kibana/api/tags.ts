import { createHash } from 'node:crypto';
import type { TagModel } from '../../model/kibana';
import type { Scope } from './scope';

const COLORS = ['#16c5c0', '#61a2ff', '#ee72a6', '#f6726a', '#eaae01', '#b386f9', '#24c292'];

/** A tag's id on the server. Text is the id of a tag that must be there already. */
export function tagIdOf(tag: TagModel | string, scope: Scope): string {
  if (typeof tag === 'string') {
    scope.need({ type: 'tag', id: tag });
    return tag;
  }
  const { name, description = '' } = tag;
  const hash = createHash('sha256').update(name).digest();
  const id = tag.id ?? scope.idInSpace(slugOf(name, hash));
  const color = tag.color ?? COLORS[hash[0]! % COLORS.length];
  scope.need({ type: 'tag', id, body: { name, description, color } });
  return id;
}

/** Names that differ in more than case and spacing, such as "C" and "C++", get different ids. */
function slugOf(name: string, hash: Buffer): string {
  const words = name.toLowerCase().replace(/\s+/g, '-');
  const plain = words.replace(/[^a-z\d_-]/g, '');
  return plain === words ? plain : [plain, hash.toString('hex', 0, 4)].filter(Boolean).join('-');
}
