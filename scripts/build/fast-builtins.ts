// Node 20 runs three idioms of our source several times slower than the loops that they stand for.
// Together they cost a fifth of synthesis, so the build replaces them.
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { rewrite } from './rewrite';

const LOOPS = {
  __flatMap: `function __flatMap(items, change) {
    const all = [];
    for (let i = 0; i < items.length; i++) {
      const found = change(items[i], i, items);
      if (!Array.isArray(found)) all.push(found);
      else for (let j = 0; j < found.length; j++) all.push(found[j]);
    }
    return all;
  }`,
  __fromEntries: `function __fromEntries(entries) {
    let object = {};
    for (const entry of entries) {
      if (entry[0] === '__proto__') object = { ...object, [entry[0]]: entry[1] };
      else object[entry[0]] = entry[1];
    }
    return object;
  }`,
};

const SPREAD_HELPERS = /^var __spread(Values|Props) = /gm;
const ASSIGN = '(a, b) => b == null || !Object.hasOwn(b, "__proto__") ? Object.assign(a, b)';

/** Dead code that esbuild would drop, from which Node learns the names that `import` may take. */
const EXPORTED_NAMES = /^0 && \(module\.exports = \{[^}]*\}\);$/m;

export function withFastBuiltins(code: string): string {
  return withFastSpread(withLoops(code)) + (EXPORTED_NAMES.exec(code)?.[0] ?? '');
}

/** `flatMap` and `Object.fromEntries`. A loop differs only in reading the holes of a sparse array. */
function withLoops(code: string): string {
  if (!/\.(flatMap|fromEntries)\(/.test(code)) return code;
  const used = new Set<keyof typeof LOOPS>();
  const call = (loop: keyof typeof LOOPS, args: readonly ts.Expression[]) => {
    used.add(loop);
    return ts.factory.createCallExpression(ts.factory.createIdentifier(loop), undefined, args);
  };
  const rewritten = rewrite(code, (node) => {
    if (!ts.isCallExpression(node) || ts.isOptionalChain(node)) return undefined;
    const { expression: method, arguments: args } = node;
    if (!ts.isPropertyAccessExpression(method) || args.length !== 1) return undefined;
    if (method.name.text === 'flatMap') return call('__flatMap', [method.expression, ...args]);
    return method.name.text === 'fromEntries' ? call('__fromEntries', args) : undefined;
  });
  return [rewritten, ...[...used].map((loop) => LOOPS[loop])].join('\n');
}

/**
 * An object that began as `{ ...other }` is slow to take more members. `Object.assign` differs for
 * the key `__proto__`, which keeps esbuild's own helpers, and for a getter beside a spread, which
 * ESLint forbids.
 */
function withFastSpread(source: string): string {
  const { code } = transformSync(source, { supported: { 'object-rest-spread': false } });
  if (code.includes('__spreadValues(') && !code.match(SPREAD_HELPERS)) {
    throw new Error("esbuild's spread helpers have changed.");
  }
  return code.replace(SPREAD_HELPERS, `$&${ASSIGN} : __define$1(a, b), __define$1 = `);
}
