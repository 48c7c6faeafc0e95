// The build puts this in place of each import of @nx/devkit.
//
// A devkit works only with an Nx of about its own version, and Yarn gives Koru the newest whatever the workspace has.
// So the workspace's own comes first, or that of one of its Nx plugins.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Manifest } from './workspace/manifest.js';

const DEVKIT = '@nx/devkit';
const root = join(process.env.NX_WORKSPACE_ROOT_PATH ?? process.cwd(), 'package.json');

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const find = (name: string, from: string) => attempt(() => createRequire(from).resolve(name));
const read = (file = '') => attempt((): Manifest => JSON.parse(readFileSync(file, 'utf-8'))) ?? {};

function locate(): string {
  const { dependencies, devDependencies } = read(root);
  const plugins = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => name.startsWith('@nx/'));
  const places = [root, ...plugins.flatMap((name) => find(`${name}/package.json`, root) ?? []), __filename];
  const { version } = read(find('nx/package.json', root));
  const distance = (from: string) =>
    parseInt(read(find(`${DEVKIT}/package.json`, from)).version ?? '') - parseInt(version ?? '');
  const place = places.find((it) => distance(it) === 0) ?? places.find((it) => distance(it) === 1);
  if (!place && distance(__filename) > 1)
    throw new Error(`On Nx ${version}, Koru needs ${DEVKIT}@${version}. Add it to the workspace's devDependencies.`);
  return find(DEVKIT, place ?? __filename) ?? DEVKIT;
}

module.exports = createRequire(__filename)(locate());
