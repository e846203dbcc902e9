import fc from 'fast-check';
import ts from 'typescript';
import { withFastBuiltins } from '../scripts/build/fast-builtins';
import { withLazyImports } from '../scripts/build/lazy-imports';

/** Runs CommonJS, and returns its exports. */
function run(code: string, require = () => {}) {
  const exports = {};
  new Function('exports', 'require', code)(exports, require);
  return exports;
}

describe('the faster builtins', () => {
  const SOURCE = `
    exports.flatten = (lists) => lists.flatMap((list, i) => (i % 3 ? list : [i, list]));
    exports.nested = (lists) => lists.flatMap((list) => [list].flatMap((one) => one)).flatMap((x) => x);
    exports.optional = (lists) => lists[99]?.items.flatMap((item) => item);
    exports.collect = (lists) => Object.fromEntries(new Map(lists.map((list) => [list?.[0], list])));
    exports.merge = (lists) => lists.reduce((all, list) => ({ ...all, ...list, [list?.[0]]: 1 }), {});
  `;
  const key = fc.constantFrom('a', 'b', '1', '__proto__', 'constructor');
  const item = fc.oneof(fc.array(key), fc.dictionary(key, key), key, fc.constant(undefined));

  test.each(['flatten', 'nested', 'optional', 'collect', 'merge'])(
    '%s gives what the language gives, in the same order',
    (name) => {
      const [plain, fast] = [run(SOURCE), run(withFastBuiltins(SOURCE))];
      const shown = (result) => result && [Object.getPrototypeOf(result), Object.entries(result)];
      fc.assert(
        fc.property(fc.array(item), (lists) => {
          expect(shown(fast[name](lists))).toEqual(shown(plain[name](lists)));
        }),
        { seed: 1 },
      );
    },
  );
});

describe('lazy imports', () => {
  function load(source: string) {
    const loaded: string[] = [];
    const require = (name) => (loaded.push(name), { Box: class {}, size: 3 });
    const { outputText } = ts.transpileModule(source, {
      compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 },
    });
    return { loaded, exports: run(withLazyImports(outputText), require) };
  }

  test('a file loads when it is first used, and only once', () => {
    const { loaded, exports } = load(`
      import { Box, size } from './box';
      export const pack = () => [new Box() instanceof Box, size];
    `);
    expect(loaded).toEqual([]);
    expect(exports.pack()).toEqual([true, 3]);
    expect(loaded).toEqual(['./box']);
  });

  test('a function may have a `require` of its own, and text that looks like an import', () => {
    const { exports } = load(`
      import { size } from './box';
      export function measure() {
        const require = (count) => count + size;
        return [require(1), 'box_1.size'];
      }
    `);
    expect(exports.measure()).toEqual([4, 'box_1.size']);
  });
});
