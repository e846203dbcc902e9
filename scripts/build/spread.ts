import { transformSync } from 'esbuild';

const HELPERS = /^var __spread(Values|Props) = /gm;
const ASSIGN = '(a, b) => b == null || !Object.hasOwn(b, "__proto__") ? Object.assign(a, b)';

/**
 * Node 20 is slow to add a member to an object that began as `{ ...other }`, which cost a sixth of
 * synthesis. `Object.assign` is not. It differs for the key `__proto__`, which keeps esbuild's own
 * helpers, and for a getter beside a spread, which ESLint forbids.
 */
export function withFastSpread(source: string): string {
  const { code } = transformSync(source, { supported: { 'object-rest-spread': false } });
  if (code.includes('__spreadValues(') && !code.match(HELPERS)) {
    throw new Error("esbuild's spread helpers have changed.");
  }
  return code.replace(HELPERS, `$&${ASSIGN} : __define$1(a, b), __define$1 = `);
}
