import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root, run } from '../checkout.mjs';

const LAST_RELEASE = '5840273';

/** Node's arguments for `koru generate` of this checkout, in the newest edition. */
export const currentKoru = [join(root, 'packages/koru/bin/koru.js'), 'generate', '--edition', '2'];

/** The same for the last release. It is built under `node_modules`, where no tool takes its projects for ours. */
export function releasedKoru() {
  const folder = join(root, 'node_modules/.cache', `koru-${LAST_RELEASE}`);
  if (!existsSync(join(folder, 'packages/koru/dist'))) {
    mkdirSync(folder, { recursive: true });
    run('git', ['archive', '--output', join(folder, 'source.tar'), LAST_RELEASE]);
    run('tar', ['-xf', 'source.tar'], { cwd: folder });
    npm(['ci', '--no-audit', '--no-fund'], { cwd: folder });
  }
  return [join(folder, 'packages/koru/bin/koru.js'), 'generate'];
}
