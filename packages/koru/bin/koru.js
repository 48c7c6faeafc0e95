#!/usr/bin/env node
// From Node 22 on, this spares later runs the compiling of TypeScript's own code.
require('node:module').enableCompileCache?.();
require('../dist/koru/src/cli/main.js')
  .main(process.argv.slice(2))
  .then((exitCode) => (process.exitCode = exitCode));
