module.exports = { ...require('../../jest.preset.js'), displayName: 'compiler', testTimeout: 120_000 };
