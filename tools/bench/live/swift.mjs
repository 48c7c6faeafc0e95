// The rows of live reload in Swift, from a debug build with the JIT off, as on iOS.
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../../checkout.mjs';
import { here, reportRows } from './rows.mjs';

const withSwift = join(root, 'tools/toolchains/with-swift');

await reportRows('Swift', (folder) => {
  const app = join(folder, 'app');
  if (!existsSync(app)) cpSync(join(here, 'swift'), app, { recursive: true });
  run(withSwift, ['swift', 'build', '--package-path', app], { stdio: ['ignore', 2, 2] });
  return [[withSwift, join(app, '.build/debug/Driver')], { JSC_useJIT: '0' }];
});
