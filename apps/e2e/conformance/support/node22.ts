import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** The Node whose `node:sqlite` Koru's is compared with. */
export const node22 = join(process.env.KORU_TOOLCHAINS ?? '/opt/koru-toolchains', 'node22/bin/node');

export const node22Toolchain = { isPresent: existsSync(node22), advice: 'it needs `npm run setup:node22`.' };
