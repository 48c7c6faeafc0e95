// Writes the tarballs of both published packages to dist/packs.
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root } from '../checkout.mjs';

const packs = join(root, 'dist/packs');
rmSync(packs, { recursive: true, force: true });
mkdirSync(packs, { recursive: true });
npm(['pack', '--workspace=packages/koru', '--workspace=packages/runtime', '--pack-destination', packs]);
for (const file of readdirSync(packs)) console.log(`dist/packs/${file}`);
