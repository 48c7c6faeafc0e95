// Publishes the built release projects of nx.json to the local registry, from copies in dist/release. Option: --port.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root, run } from '../checkout.mjs';
import { readOptions } from './options.mjs';

const FOLDERS = {
  runtime: 'packages/runtime',
  koru: 'packages/koru',
  'sample-shared': 'apps/sample/shared',
  'sample-shared-native': 'apps/sample/shared-native',
};

const { port } = readOptions();
const registry = `http://localhost:${port}`;
const release = join(root, 'dist/release');
const readManifest = (folder) => JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf-8'));
const nx = (args, env) =>
  run(process.execPath, [join(root, 'node_modules/nx', readManifest('node_modules/nx').bin.nx), ...args], { env });

if (!(await fetch(`${registry}/-/ping`).catch(() => undefined))?.ok) {
  console.error(`error: No registry answers at ${registry}. Start it in another terminal: npm run registry`);
  process.exit(1);
}

// A registry never takes a version twice, and package managers cache by version: each run gets its own.
const version = `${readManifest(FOLDERS.koru).version}-local.${Date.now()}`;
const names = Object.values(FOLDERS).map((folder) => readManifest(folder).name);

rmSync(release, { recursive: true, force: true });
for (const [project, folder] of Object.entries(FOLDERS)) {
  const manifest = { ...readManifest(folder), version };
  for (const name of names) if (manifest.dependencies?.[name]) manifest.dependencies[name] = version;
  for (const entry of [...manifest.files, 'README.md', 'LICENSE']) {
    const from = join(root, folder, entry);
    if (existsSync(from)) cpSync(from, join(release, project, entry), { recursive: true });
  }
  writeFileSync(join(release, project, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}

// koru:init takes the runtime from a registry only if it is the very tarball that the plugin carries.
const carried = join(release, 'koru/dist/runtime/packed');
rmSync(carried, { recursive: true });
mkdirSync(carried);
npm(['pack', join(release, 'runtime'), '--pack-destination', carried]);

// npm insists on a token, though this registry takes any. The user's own settings and tokens stay out of it.
const settings = join(release, 'npmrc');
writeFileSync(settings, `registry=${registry}\n//localhost:${port}/:_authToken=local\n`);
nx(['release', 'publish', `--registry=${registry}`, '--tag=latest', '--first-release'], {
  ...process.env,
  npm_config_userconfig: settings,
});
console.log(`Published ${names.join(', ')} as ${version} to ${registry}`);
