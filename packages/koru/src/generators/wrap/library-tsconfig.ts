import type { Tree } from '@nx/devkit';
import { readManifest } from '../../workspace/manifest.js';
import { workspacePackages } from '../../workspace/packages.js';
import { isComposite, projectTsConfig, relativePath, rootTsConfig } from '../../workspace/tsconfig.js';
import { inlinesSource } from './library-manifest.js';
import type { Library } from './library.js';

/** Extends the source's settings, since the wrappers name the same types, and overrides what concerns output. */
export function libraryTsConfig(tree: Tree, library: Library): object {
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
      // A source that is compiled into the library has no package.json to bring tslib along.
      importHelpers: inlinesSource(tree, library) ? false : undefined,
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

function referencedConfigs(tree: Tree, { root }: Library): string[] {
  const packages = workspacePackages(tree);
  const { dependencies, peerDependencies } = readManifest(tree, root) ?? {};
  return Object.keys({ ...dependencies, ...peerDependencies })
    .flatMap((name) => packages.get(name) ?? [])
    .flatMap((folder) => projectTsConfig(tree, folder) ?? [])
    .filter((path) => isComposite(tree, path));
}
