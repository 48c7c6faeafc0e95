import { detectPackageManager, getPackageManagerVersion, type Tree } from '@nx/devkit';
import { parseDocument } from 'yaml';
import { setJsonValue } from './edit-json.js';
import { readManifest } from './manifest.js';

export const PNPM_WORKSPACE = 'pnpm-workspace.yaml';

export function pnpmSettings(tree: Tree) {
  return parseDocument(tree.read(PNPM_WORKSPACE, 'utf-8') ?? '');
}

function isModernYarn(tree: Tree): boolean {
  return tree.exists('.yarnrc.yml') || /^__metadata:/m.test(tree.read('yarn.lock', 'utf-8')?.slice(0, 500) ?? '');
}

/** There a package finds only what it declares, and nothing at the workspace root. */
export function usesPlugNPlay(tree: Tree): boolean {
  return (
    isModernYarn(tree) && (parseDocument(tree.read('.yarnrc.yml', 'utf-8') ?? '').get('nodeLinker') ?? 'pnp') === 'pnp'
  );
}

/** How one workspace package depends on another, so that no version change can send the lookup to a registry. */
export function workspaceSpecifier(tree: Tree): string {
  const hasProtocol = tree.exists(PNPM_WORKSPACE) || isModernYarn(tree) || detectPackageManager(tree.root) === 'bun';
  return hasProtocol ? 'workspace:*' : '*';
}

function pnpmOverride(tree: Tree, name: string): unknown {
  return readManifest(tree, '.')?.pnpm?.overrides?.[name] ?? pnpmSettings(tree).getIn(['overrides', name]);
}

/** Makes pnpm take a package from one place, whatever range is asked for. */
export function setPnpmOverride(tree: Tree, name: string, specifier: string): void {
  if (!tree.exists(PNPM_WORKSPACE) || pnpmOverride(tree, name) === specifier) return;
  const settings = pnpmSettings(tree);
  if (readManifest(tree, '.')?.pnpm?.overrides || (!settings.has('overrides') && isOldPnpm(tree)))
    return setJsonValue(tree, 'package.json', ['pnpm', 'overrides', name], specifier);
  settings.setIn(['overrides', name], specifier);
  tree.write(PNPM_WORKSPACE, settings.toString());
}

/** Whether pnpm links a workspace package that is asked for by its version, as the others do. Undefined if unset. */
export function pnpmLinksByVersion(tree: Tree): boolean | undefined {
  const [, inNpmrc] = /^link-workspace-packages\s*=\s*(\w+)/m.exec(tree.read('.npmrc', 'utf-8') ?? '') ?? [];
  const value = pnpmSettings(tree).get('linkWorkspacePackages') ?? inNpmrc;
  return value === undefined ? undefined : String(value) !== 'false';
}

export function makePnpmLinkByVersion(tree: Tree): void {
  if (!tree.exists(PNPM_WORKSPACE) || pnpmLinksByVersion(tree) !== undefined) return;
  if (isOldPnpm(tree)) {
    const text = (tree.read('.npmrc', 'utf-8') ?? '').replace(/(?<=[^\n])$/, '\n');
    return tree.write('.npmrc', `${text}link-workspace-packages=true\n`);
  }
  const settings = pnpmSettings(tree);
  settings.set('linkWorkspacePackages', true);
  tree.write(PNPM_WORKSPACE, settings.toString());
}

/** Before 10.5, pnpm reads no settings from its workspace file. */
function isOldPnpm(tree: Tree): boolean {
  try {
    const [major = 0, minor = 0] = getPackageManagerVersion('pnpm', tree.root).split('.').map(Number);
    return major < 10 || (major === 10 && minor < 5);
  } catch {
    return false;
  }
}
