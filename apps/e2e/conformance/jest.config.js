module.exports = {
  ...require('../../../jest.preset.js'),
  displayName: 'conformance',
  modulePathIgnorePatterns: ['/\\.build/', '/generated/', '/target/', '<rootDir>/tmp/'],
  maxWorkers: 2,
  testTimeout: 1_500_000,
};
