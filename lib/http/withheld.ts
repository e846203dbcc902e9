import type { Answer } from './call';
import { RefusalError } from './failures';

/** How a server, or a gateway before it, says that an endpoint is not there for this caller. */
const WITHHELD = [400, 403, 404, 405, 501];

export function isWithheld(error: unknown): error is RefusalError {
  return error instanceof RefusalError && WITHHELD.includes(error.status);
}

/** For a call that the work can do without: undefined if the endpoint is withheld. */
export async function unlessWithheld<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (isWithheld(error)) return undefined;
    throw error;
  }
}

/** For the first call to a server, where a 404 means a wrong address: undefined only after a 403. */
export async function unlessForbidden<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof RefusalError && error.status === 403) return undefined;
    throw error;
  }
}

/** False if the answer is 404. Any other failure is thrown. */
export async function isFound(answer: Promise<Answer>): Promise<boolean> {
  try {
    await answer;
    return true;
  } catch (error) {
    if (error instanceof RefusalError && error.status === 404) return false;
    throw error;
  }
}

/**
 * Looks a space or app up in the server's directory of them, which may be withheld. A 404 may
 * mean either, so it counts only if the directory knows `stock`, which every server has.
 */
export async function lookUp(
  name: string,
  stock: string,
  get: (name: string) => Promise<Answer>,
): Promise<Answer | 'missing' | 'unknown'> {
  const ask = (entry: string) =>
    get(entry).catch((error: unknown) => {
      if (isWithheld(error)) return error.status;
      throw error;
    });
  const found = await ask(name);
  if (typeof found !== 'number') return found;
  return found === 404 && name !== stock && (await ask(stock)) !== 404 ? 'missing' : 'unknown';
}
