// Prints how many bytes each global that is named adds to the Kotlin bundle of a module that uses nothing else.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { generate } from './modules.mjs';
import { scratchFolder, writeFiles } from './sample-api.mjs';

const folder = scratchFolder();

function sizeWith(expression) {
  writeFiles(folder, {
    'lib/index.ts': `/** @ToNativeFunction */\nexport const has = (): boolean => !!${expression};\n`,
  });
  const out = join(folder, 'out');
  generate(join(folder, 'lib'), out, '--targets', 'kotlin');
  return statSync(join(out, 'kotlin/src/main/resources/lib/koru-bundle.js')).size;
}

const bare = sizeWith('Math');
console.log(`Without any: ${bare}`);
for (const name of process.argv.slice(2)) console.log(`${name}: ${sizeWith(`globalThis.${name}`) - bare}`);
