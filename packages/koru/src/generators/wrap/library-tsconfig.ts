import type { Tree } from '@nx/devkit';
import { readManifest } from '../../workspace/manifest.js';
import { workspacePackages } from '../../workspace/packages.js';
import { isComposite, projectTsConfig, relativePath, rootTsConfig, type TsConfig } from '../../workspace/tsconfig.js';
import type { Link } from './library.js';

/** Extends the source's settings, since the wrappers name the same types, and overrides what concerns output. */
export function libraryTsConfig(tree: Tree, library: Link): TsConfig & Record<string, unknown> {
  const base = projectTsConfig(tree, library.source.config.root) ?? rootTsConfig(tree);
  const linked = library.linking === 'workspaces';
  const references = linked ? referencedConfigs(tree, library) : [];
  return {
    extends: base && relativePath(library.root, base),
    compilerOptions: {
      ...(!base && { target: 'es2022', module: 'nodenext', strict: true, skipLibCheck: true }),
      rootDir: linked ? '.' : relativePath(library.root, '.'),
      outDir: 'dist',
      declarationDir: 'dist',
      tsBuildInfoFile: linked ? 'dist/tsconfig.lib.tsbuildinfo' : undefined,
      // Neither the wrappers nor a source that is compiled into the library bring tslib along.
      importHelpers: false,
      composite: linked,
      declaration: true,
      emitDeclarationOnly: false,
      noEmit: false,
    },
    files: [],
    include: ['src/**/*.ts', 'generated/ts/**/*.ts'],
    exclude: ['src/**/*.spec.ts', 'src/**/*.test.ts'],
    references:
      references.length > 0 ? references.map((path) => ({ path: relativePath(library.root, path) })) : undefined,
  };
}

function referencedConfigs(tree: Tree, { root }: Link): string[] {
  const packages = workspacePackages(tree);
  const { dependencies, peerDependencies, devDependencies } = readManifest(tree, root) ?? {};
  return Object.keys({ ...dependencies, ...peerDependencies, ...devDependencies })
    .flatMap((name) => packages.get(name) ?? [])
    .flatMap((folder) => projectTsConfig(tree, folder) ?? [])
    .filter((path) => isComposite(tree, path));
}

/** What editors and other projects refer to. It extends the workspace's settings, since Nx wants it composite. */
export function solutionTsConfig(tree: Tree, { root }: Link): TsConfig & Record<string, unknown> {
  const base = tree.exists('tsconfig.base.json') ? relativePath(root, 'tsconfig.base.json') : undefined;
  return { extends: base, files: [], include: [], references: [{ path: './tsconfig.lib.json' }] };
}
