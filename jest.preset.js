module.exports = {
  testEnvironment: 'node',
  testMatch: ['**/*.spec.ts'],
  transform: {
    '\\.ts$': ['@swc/jest', { swcrc: false, jsc: { target: 'es2022', parser: { syntax: 'typescript' } } }],
  },
  // Sources name their siblings as `./x.js`, as Node's module resolution asks.
  moduleNameMapper: {
    '^oxc-minify$': require.resolve('./tools/jest/oxc-minify.cjs'),
    '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1.ts'],
  },
};
