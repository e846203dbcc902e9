/** In a URL's path these name the folder or the one above, however they are encoded. */
export function isDotSegment(name: string): boolean {
  return name === '.' || name === '..';
}

/** Whether an id can stand in a URL's path. Half of a surrogate pair has no encoding. */
export function isPathSegment(id: string): boolean {
  return !isDotSegment(id) && !/\p{Surrogate}/u.test(id);
}
