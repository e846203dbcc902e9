import { blockTest } from '../../addresses';
import { instantIn } from '../../instants';
import { wordsTest } from '../../kql/match';
import { memoize } from '../../memoize';
import type { Scalar } from '../../records';
import { reject } from '../errors';
import { checked, constantOf, scalar, type Definition, type Definitions } from '../signature';
import { reordered } from '../table';
import { listOf, type DataType } from '../values';

const testOfBlock = memoize(
  (block) => blockTest(block) ?? reject(`"${block}" is no block.`, 'Write it as 10.0.0.0/8.'),
);

/** A search looks at each of several values, and is never null. */
export const SEARCH_FUNCTIONS: Definitions = {
  KQL: (args, { table: { source }, now }, name) => {
    const kql = String(constantOf(checked('string', args, name)[0]!, 'filter'));
    if (!source) reject('KQL() searches records, and these rows are none.', 'Filter earlier.');
    return reordered(source.dataset.search(kql, now), source.recordOf);
  },
  MATCH: matching('word'),
  MATCH_PHRASE: matching('phrase'),
  CIDR_MATCH: scalar('ip string string*', 'boolean', (address: string, ...blocks: string[]) =>
    blocks.some((block) => testOfBlock(block)(address)),
  ),
};

function matching(kind: 'word' | 'phrase'): Definition {
  return (args, _, name) => {
    const [field, query] = checked('any any', args, name);
    const text = String(constantOf(query!, 'text to look for'));
    const hasWords = wordsTest({ kind, text });
    const wanted = termOf(text, field!.type);
    const matches = (value: Scalar) =>
      field!.type === 'text' ? hasWords(String(value)) : value === wanted;
    return { type: 'boolean', at: (row) => listOf(field!.at(row)).some(matches) };
  };
}

function termOf(text: string, type: DataType): Scalar | undefined {
  if (type === 'keyword' || type === 'ip') return text;
  if (type === 'boolean') return text === 'true';
  return type === 'date' ? instantIn(text) : Number(text || Number.NaN);
}
