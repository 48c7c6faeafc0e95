#!/usr/bin/env node
// A run is too short to repay V8's inlining, which takes a second of processor time.
require('node:v8').setFlagsFromString('--no-turbo-inlining');
// From Node 22 on, this spares later runs the compiling of TypeScript's own code.
require('node:module').enableCompileCache?.();
require('../dist/koru/src/cli/main.js')
  .main(process.argv.slice(2))
  .then((exitCode) => (process.exitCode = exitCode));
