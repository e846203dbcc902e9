/** Room for one dashboard's queries. A whole fleet's would only burden the garbage collector. */
const CAPACITY = 256;

/** Caches a pure function of text. A full cache starts afresh, which costs less than eviction. */
export function memoize<T>(compute: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    let result = results.get(text);
    if (result === undefined) {
      if (results.size >= CAPACITY) results.clear();
      results.set(text, (result = compute(text)));
    }
    return result;
  };
}
