export type Scalar = string | number | boolean;

/** One value or object of a record, under its dotted name. */
export type Entry = readonly [name: string, value: Scalar | object];

export function isScalar(value: Scalar | object): value is Scalar {
  return typeof value !== 'object';
}

/** Every object and value below `value`. Each item of a list counts by itself. */
export function entriesOf(value: unknown, name = '', entries: Entry[] = []): Entry[] {
  for (const item of itemsOf(value)) {
    entries.push([name, item]);
    if (isScalar(item)) continue;
    for (const [key, member] of Object.entries(item)) {
      entriesOf(member, name ? `${name}.${key}` : key, entries);
    }
  }
  return entries;
}

/**
 * Reads what a record holds under a dotted name, however its objects divide that name, and without
 * a look at the rest of the record.
 */
export function fieldReader(name: string): (record: object) => (Scalar | object)[] {
  const parts = name.split('.');
  const keysFrom = parts.map((_, start) =>
    parts.slice(start).map((_, i) => parts.slice(start, start + i + 1).join('.')),
  );
  const collect = (object: object, start: number, found: (Scalar | object)[]) => {
    let next = start;
    for (const key of keysFrom[start]!) {
      next++;
      if (!Object.hasOwn(object, key)) continue;
      for (const item of itemsOf((object as Record<string, unknown>)[key])) {
        if (next === parts.length) found.push(item);
        else if (!isScalar(item)) collect(item, next, found);
      }
    }
    return found;
  };
  return (record) => collect(record, 0, []);
}

/** A mapping indexes the same value again as `.keyword` or `.text`. This is the value's own name. */
export function withoutSubfield(name: string): string {
  return name.replace(/\.(?:keyword|text)$/, '');
}

function itemsOf(value: unknown): (Scalar | object)[] {
  if (value === null || value === undefined) return [];
  if (Array.isArray(value)) return value.flatMap(itemsOf);
  if (value instanceof Date) return itemsOf(value.toJSON());
  return [typeof value === 'bigint' ? Number(value) : value];
}
