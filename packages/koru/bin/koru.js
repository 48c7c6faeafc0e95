#!/usr/bin/env node
require('../dist/koru/src/cli/main.js')
  .main(process.argv.slice(2))
  .then((exitCode) => (process.exitCode = exitCode));
