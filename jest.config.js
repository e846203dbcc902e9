/** @type {import('jest').Config} */
module.exports = {
  rootDir: __dirname,
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: ['/node_modules/', '<rootDir>/test/render/', '<rootDir>/test/e2e/'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  moduleNameMapper: {
    '^dashform$': '<rootDir>/index.ts',
    // A lazy `import()` names the compiled file.
    '^(\\.{1,2}/.*)\\.js$': ['$1.ts', '$1.js'],
  },
  setupFiles: ['<rootDir>/test/support/environment.ts'],
  // Jest's default leaves one core idle, which is half of a small CI machine.
  maxWorkers: '100%',
  testTimeout: 30_000,
};
