import type { Scalar } from '../records';
import { reject } from './errors';

/** Reads named parts of a text; undefined if the text does not fit. */
export type Extractor = (text: string) => ReadonlyMap<string, readonly Scalar[]> | undefined;

interface Key {
  readonly name: string;
  /** Where an appended part goes among the others of its name. */
  readonly place: number;
  readonly appends: boolean;
  readonly skipsPadding: boolean;
  /** The text up to the next key. */
  readonly delimiter: string;
}

/** Each key takes the text up to the first delimiter, and the last takes all that is left. */
export function dissector(pattern: string, separator: string): Extractor {
  const [lead = '', ...pieces] = pattern.split(/%\{([^{}]*)\}/);
  const keys: Key[] = [];
  for (let i = 0; i < pieces.length; i += 2) keys.push(keyIn(pieces[i]!, pieces[i + 1]!));
  return (text) => {
    if (text.length <= lead.length || !text.startsWith(lead)) return undefined;
    const parts: { key: Key; value: string }[] = [];
    let position = lead.length;
    for (const key of keys) {
      const { delimiter } = key;
      const end = delimiter ? text.indexOf(delimiter, position) : text.length;
      if (end < 0) return undefined;
      parts.push({ key, value: text.slice(position, end) });
      position = end + delimiter.length;
      while (key.skipsPadding && delimiter && text.startsWith(delimiter, position)) {
        position += delimiter.length;
      }
    }
    const found = new Map<string, [string]>();
    for (const { key, value } of parts.sort((a, b) => a.key.place - b.key.place)) {
      const isAppended = found.has(key.name) && keys.some((k) => k.appends && k.name === key.name);
      found.set(key.name, [isAppended ? found.get(key.name)![0] + separator + value : value]);
    }
    return found;
  };
}

function keyIn(text: string, delimiter: string): Key {
  if (/^[*&]/.test(text)) reject('DISSECT takes no reference keys.', 'Give each key a name.');
  const [, plus, name = '', place = 0, arrow] = /^(\+)?(.*?)(?:\/(\d))?(->)?$/s.exec(text)!;
  return { name, place: Number(place), appends: !!plus, skipsPadding: !!arrow, delimiter };
}
