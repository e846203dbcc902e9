import type { PublicApi } from '../import/evaluate';

/** Generated code is tried on the very constructs that it will run with. */
export async function loadPublicApi(): Promise<PublicApi> {
  const [dashform, { Construct }] = await Promise.all([
    import('../../index.js'),
    import('constructs'),
  ]);
  return { ...dashform, Construct };
}
