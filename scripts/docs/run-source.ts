import { transformSync } from '@swc/core';

/** Runs a TypeScript module from its text, with `given` as variables, and returns its exports. */
export function runSource(source: string, given: Record<string, unknown> = {}): object {
  const { code } = transformSync(source, {
    jsc: { parser: { syntax: 'typescript' }, target: 'es2022' },
    module: { type: 'commonjs' },
  });
  const variables = { exports: {}, require, ...given };
  new Function(...Object.keys(variables), code)(...Object.values(variables));
  return variables.exports;
}
