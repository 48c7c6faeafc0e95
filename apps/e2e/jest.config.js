module.exports = {
  ...require('../../jest.preset.js'),
  displayName: 'e2e',
  roots: ['<rootDir>/src'],
  globalSetup: '<rootDir>/src/support/start-registry.ts',
  globalTeardown: '<rootDir>/src/support/stop-registry.ts',
  maxWorkers: 2,
  testTimeout: 600_000,
};
