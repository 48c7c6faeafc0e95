module.exports = { ...require('../../jest.preset.js'), displayName: 'koru', roots: ['<rootDir>/test'] };
