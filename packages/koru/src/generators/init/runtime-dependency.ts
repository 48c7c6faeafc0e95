import type { Tree } from '@nx/devkit';
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { RUNTIME, shippedRuntime, type ShippedRuntime } from '../../shipped-runtime.js';
import { setJsonValue } from '../../workspace/edit-json.js';
import { isFromRegistry, readManifest, rootDependency } from '../../workspace/manifest.js';
import { workspacePackages } from '../../workspace/packages.js';

const VENDOR_FOLDER = '.koru';

/**
 * Adds `@koru/runtime` to the root package.json. The name is not ours on the public registry, so it is taken from a
 * registry only if that serves the very tarball that came with the plugin. Otherwise the tarball is copied into the
 * workspace. A dependency that the user wrote is left alone.
 */
export function addRuntimeDependency(tree: Tree): void {
  const current = rootDependency(tree, RUNTIME);
  const isVendored = current?.startsWith(`file:${VENDOR_FOLDER}/`);
  if ((current && !isVendored) || workspacePackages(tree).has(RUNTIME)) return;

  const runtime = shippedRuntime();
  const specifier = !isVendored && registryServes(tree, runtime) ? runtime.version : vendor(tree, runtime);
  const section = readManifest(tree, '.')?.devDependencies?.[RUNTIME] ? 'devDependencies' : 'dependencies';
  setJsonValue(tree, 'package.json', [section, RUNTIME], specifier);
}

function registryServes(tree: Tree, { version, tarball }: ShippedRuntime): boolean {
  const plugin = rootDependency(tree, 'koru');
  if (!plugin || !isFromRegistry(plugin)) return false;
  const npm = (args: string) => execSync(`npm ${args}`, { cwd: tree.root, encoding: 'utf-8', stdio: 'pipe' }).trim();
  try {
    const scoped = npm('config get @koru:registry');
    const registry = scoped === 'undefined' ? npm('config get registry') : scoped;
    // The public registries are not even asked.
    if (/\b(npmjs|yarnpkg)\b/.test(registry)) return false;
    const served = npm(`view ${RUNTIME}@${version} dist.integrity --fetch-retries=0`);
    return served === `sha512-${createHash('sha512').update(tarball).digest('base64')}`;
  } catch {
    return false;
  }
}

function vendor(tree: Tree, { version, tarball }: ShippedRuntime): string {
  // Package managers take a tarball under a known name for unchanged, so new content needs a new name.
  const name = `koru-runtime-${version}-${createHash('sha256').update(tarball).digest('hex').slice(0, 8)}.tgz`;
  const path = `${VENDOR_FOLDER}/${name}`;
  if (!tree.exists(path)) {
    const older = tree.children(VENDOR_FOLDER).filter((file) => /^koru-runtime-.+\.tgz$/.test(file));
    tree.write(path, tarball);
    tree.write(`${VENDOR_FOLDER}/.gitignore`, '# Commit the tarball: package.json depends on it.\n!*.tgz\n');
    for (const file of older) tree.delete(`${VENDOR_FOLDER}/${file}`);
  }
  return `file:${path}`;
}
