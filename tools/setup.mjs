// Readies the checkout for Nx, which cannot start until the plugin that nx.json names has been built.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './checkout.mjs';

const has = (path) => existsSync(join(root, path));

if (!has('node_modules/.package-lock.json')) run('npm', ['ci', '--include=dev', '--no-audit', '--no-fund']);
if (!has('packages/koru/dist/koru/src/plugin.js')) run('npm', ['run', 'prepare']);
