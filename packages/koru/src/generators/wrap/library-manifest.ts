import { decodeText } from '@koru/compiler';
import type { Tree } from '@nx/devkit';
import { RUNTIME } from '../../shipped-runtime.js';
import { isFromRegistry, readManifest, rootDependency, type Dependencies } from '../../workspace/manifest.js';
import { workspacePackages, workspaceSpecifier } from '../../workspace/packages.js';
import type { Library } from './library.js';
import { sourceDependencies } from './source-dependencies.js';

/** Whether the source is no package of its own, so that it has to travel inside the library. */
export function inlinesSource(tree: Tree, { linking, source, sourceImport }: Library): boolean {
  if (linking === 'workspaces') return false;
  const manifest = readManifest(tree, source.config.root);
  if (!manifest?.name || manifest.name !== sourceImport) return true;
  const pointsAtOutput = /\.[cm]?js"/.test(JSON.stringify([manifest.main, manifest.exports]));
  return !(pointsAtOutput || source.config.targets?.build || manifest.scripts?.build);
}

export function libraryManifest(tree: Tree, library: Library, hasSourceEntry: boolean): object {
  const own = readManifest(tree, library.source.config.root);
  const inlines = inlinesSource(tree, library);

  const packages = workspacePackages(tree);
  const inherited = sourceDependencies(tree, packages, library.source.config.root, library.root);
  const dependencies = { ...(inlines && importedFromRoot(tree, library)), ...inherited.dependencies };
  const { peerDependencies } = inherited;
  if (!inlines && library.sourceImport) {
    dependencies[library.sourceImport] =
      library.linking === 'workspaces' ? workspaceSpecifier(tree) : (own?.version ?? '*');
  }

  const runtime = packages.has(RUNTIME) ? workspaceSpecifier(tree) : registryRuntime(tree);
  // A runtime from a tarball is found at the workspace root, and must not be named here: pnpm would seek it in a
  // registry, even as an optional peer.
  if (runtime) dependencies[RUNTIME] = runtime;

  const entry = (name: string) => ({ types: `./dist/src/${name}.d.ts`, default: `./dist/src/${name}.js` });
  return {
    name: library.importPath,
    version: own?.version ?? '0.0.1',
    // Published, it would depend on a package that nobody can install.
    private: (!inlines && own?.private) || undefined,
    license: own?.license,
    type: (own ?? readManifest(tree, '.'))?.type ?? 'commonjs',
    main: entry('index').default,
    types: entry('index').types,
    exports: {
      '.': entry('index'),
      './source': hasSourceEntry ? entry('source') : undefined,
      './package.json': './package.json',
    },
    files: ['dist', '!**/*.tsbuildinfo'],
    dependencies: sorted(dependencies),
    peerDependencies: sorted(peerDependencies),
    peerDependenciesMeta: own?.peerDependenciesMeta,
  };
}

function registryRuntime(tree: Tree): string | undefined {
  const specifier = rootDependency(tree, RUNTIME);
  return specifier && isFromRegistry(specifier) ? specifier : undefined;
}

/** The packages of the root package.json that the source imports. */
function importedFromRoot(tree: Tree, { source }: Library): Dependencies {
  const root = readManifest(tree, '.');
  const pattern = /\b(?:from|import|require)\s*\(?\s*['"]((?:@[^/'"]+\/)?[^/'"]+)/g;
  const imported = new Set(
    source.files.flatMap(({ bytes }) => [...decodeText(bytes).matchAll(pattern)].map((it) => it[1])),
  );
  const available = Object.entries({ ...root?.devDependencies, ...root?.dependencies });
  return Object.fromEntries(available.filter(([name]) => imported.has(name) && name !== RUNTIME));
}

function sorted(dependencies: Dependencies): Dependencies | undefined {
  const entries = Object.entries(dependencies).sort(([a], [b]) => (a < b ? -1 : 1));
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
