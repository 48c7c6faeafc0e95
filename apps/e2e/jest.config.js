module.exports = {
  ...require('../../jest.preset.js'),
  displayName: 'e2e',
  roots: ['<rootDir>/src'],
  globalSetup: '<rootDir>/src/support/set-up.ts',
  maxWorkers: 2,
  testTimeout: 900_000,
};
