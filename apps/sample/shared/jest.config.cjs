const preset = require('../../../jest.preset.js');

const jsc = {
  target: 'es2022',
  parser: { syntax: 'typescript', decorators: true },
  transform: { decoratorVersion: '2022-03' },
};

module.exports = {
  ...preset,
  displayName: 'sample-shared',
  transform: { '\\.ts$': ['@swc/jest', { swcrc: false, jsc }] },
};
