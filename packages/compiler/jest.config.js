module.exports = { ...require('../../jest.preset.js'), displayName: 'compiler', maxWorkers: 2, testTimeout: 120_000 };
