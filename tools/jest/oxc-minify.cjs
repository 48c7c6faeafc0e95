// Jest cannot load this ES module. Node's own require can, and is outside of Jest's sandbox.
const outside = require('node:vm').runInThisContext('process');

module.exports = outside.getBuiltinModule('node:module').createRequire(__filename)('oxc-minify');
