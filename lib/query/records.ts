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
    const prefix = name && `${name}.`;
    for (const key of Object.keys(item)) entriesOf(memberOf(item, key), prefix + key, entries);
  }
  return entries;
}

/** Whether any value below `value` passes. Unlike `entriesOf`, this spends nothing on names. */
export function holdsScalar(value: unknown, test: (scalar: Scalar) => boolean): boolean {
  if (typeof value !== 'object' || value instanceof Date) {
    return itemsOf(value).some((item) => test(item as Scalar));
  }
  return value !== null && Object.values(value).some((member) => holdsScalar(member, test));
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
      for (const item of itemsOf(memberOf(object, key))) {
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

function memberOf(object: object, key: string): unknown {
  return (object as Record<string, unknown>)[key];
}

function itemsOf(value: unknown): (Scalar | object)[] {
  if (typeof value === 'string' || typeof value === 'number') return [value];
  if (value === null || value === undefined) return [];
  if (Array.isArray(value)) return value.flatMap(itemsOf);
  if (value instanceof Date) return itemsOf(value.toJSON());
  return [typeof value === 'bigint' ? Number(value) : value];
}
