import type { Metafile, OnLoadArgs, OnLoadResult, OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from 'esbuild';
import { dirname, join, posix } from 'node:path';
import { asset } from '../assets.js';
import { ancestors, isInNodeModules, parsePackageImport, relativePosix, toPosix } from '../basics/paths.js';
import { exists, isRecording, noteLook, noteRead } from '../basics/reads.js';
import { readText } from '../basics/text.js';
import type { Resolver } from '../project/resolver.js';
import { isTypeScriptSource } from '../project/source-files.js';
import { withComputedImports } from './computed-imports.js';
import { type LocalGlobals, withLocalGlobals } from './local-globals.js';
import { resolveNodeModule } from './node-modules.js';

/** Koru's own files are named within this namespace, so that the bundle does not depend on where Koru is installed. */
export const OWN_NAMESPACE = 'koru';
export const ENTRY = 'koru:start';

export interface Sources {
  readonly root: string;
  readonly resolver: Resolver;
  readonly entry: string;
  readonly prelude: string;
  /** The JavaScript for a file that the bundler cannot compile itself. */
  readonly compile?: ((path: string) => string | undefined) | undefined;
  readonly locals: LocalGlobals;
  /** Patterns for the only imports and JavaScript files that the plugin is asked about. It notes no other as read. */
  readonly only?: { readonly imports: string; readonly scripts: string } | undefined;
  /** Whether to leave an import unresolved. */
  isExternal(specifier: string, importer: string): boolean;
}

/** The browser files of this package lean on a `TextDecoder`, which is what it is here to provide. */
const ENCODING_PACKAGE = '@exodus/bytes';

/** Makes the bundler see the files that the reader saw: the same resolution, and the same decoding. */
export function sourcesPlugin(current: () => Sources): Plugin {
  return {
    name: 'koru-sources',
    setup(build) {
      const { imports = '.', scripts = String.raw`\.[cm]?js$` } = current().only ?? {};
      const onResolve = (args: OnResolveArgs) => {
        if (isRecording() && args.namespace === 'file') noteSearch(args);
        const wanted = parsePackageImport(args.path);
        return wanted
          ? resolvePackage(build, wanted.specifier, join(current().root, wanted.file))
          : (resolve(current(), args) ?? resolveOfNode(build, current(), args));
      };
      build.onResolve({ filter: new RegExp(imports) }, onResolve);
      if (current().only) build.onResolve({ filter: /^\./, namespace: OWN_NAMESPACE }, onResolve);
      build.onLoad({ filter: /./, namespace: OWN_NAMESPACE }, ({ path }) => loadOwn(current(), path));
      build.onLoad({ filter: /\.([cm]?ts|tsx|json)$/, namespace: 'file' }, ({ path }) => {
        const text = current().compile?.(path) ?? readText(path);
        return { contents: text && adapted(current(), path, text), loader: 'default' };
      });
      build.onLoad({ filter: new RegExp(scripts), namespace: 'file' }, ({ path }) => {
        const text = readText(path);
        const contents = text && adapted(current(), path, text);
        return contents === text ? undefined : { contents, loader: 'js' };
      });
      // A file that a `browser` mapping has turned off need not exist.
      const note = ({ path }: OnLoadArgs) => void (exists(path) && noteRead(path));
      if (isRecording() && !current().only) build.onLoad({ filter: /./, namespace: 'file' }, note);
    },
  };
}

/**
 * What the plugin has had a say in, during a run with these inputs. Each question to it is a trip between two processes,
 * and most are about a package's own files, which it leaves to the bundler.
 * @param adapted The files that get variables of their own.
 */
export function hookedBy({ inputs }: Metafile, adapted: readonly string[], root: string): Sources['only'] {
  const files = Object.entries(inputs).filter(([path]) => !path.startsWith(`${OWN_NAMESPACE}:`));
  const specifiers = files
    .filter(([path]) => !isInNodeModules(path) || path.includes(ENCODING_PACKAGE))
    .flatMap(([, { imports }]) => imports.map(({ original, path }) => original ?? path))
    .filter((it) => it.startsWith('.'));
  const computes = (imports: readonly { path: string }[]) =>
    imports.some(({ path }) => path.endsWith('/computed-import.ts'));
  const scripts = files
    .filter(
      ([path, { imports }]) =>
        /\.[cm]?js$/.test(path) && (!isInNodeModules(path) || adapted.includes(path) || computes(imports)),
    )
    .map(([path]) => join(root, path));
  const anyOf = (texts: readonly string[]) =>
    `^(?:${[...new Set(texts)].map((it) => it.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')})$`;
  return { imports: `^[^.]|${anyOf(specifiers)}`, scripts: anyOf(scripts) };
}

/** The bundler looks for some files by itself, and does not say where. These are the places that it may try. */
function noteSearch({ path, resolveDir }: OnResolveArgs): void {
  if (path.startsWith('.')) {
    for (const ending of ['', '.js', '.json', '/index.js']) noteLook(join(resolveDir, path + ending));
  } else if (!path.includes(':')) {
    const name = path.split('/', path.startsWith('@') ? 2 : 1).join('/');
    const folder = ancestors(resolveDir)
      .map((it) => join(it, 'node_modules', name))
      .find(exists);
    if (folder) for (const file of ['package.json', 'index.js', path.slice(name.length)]) noteLook(join(folder, file));
  }
}

function adapted({ root, locals }: Sources, path: string, text: string): string {
  if (path.endsWith('.json')) return text;
  const code = withComputedImports(path, text);
  const local = locals.get(relativePosix(root, path));
  return local ? withLocalGlobals(code, local.names, local.isEsm) : code;
}

async function resolveOfNode(
  build: PluginBuild,
  { root }: Sources,
  args: OnResolveArgs,
): Promise<OnResolveResult | undefined> {
  // The bridge's own imports mean the packages that Koru depends on.
  if (args.namespace === OWN_NAMESPACE && args.importer !== 'api') return undefined;
  const found = await resolveNodeModule(build, root, args);
  return found === 'absent' ? { path: args.path, external: true } : found && own(`bridge/src/${found.file}`);
}

/** A package that has only declarations is empty. */
async function resolvePackage(build: PluginBuild, specifier: string, importer: string): Promise<OnResolveResult> {
  const options = { importer, namespace: 'file', resolveDir: dirname(importer), kind: 'import-statement' } as const;
  const { errors, path, namespace, sideEffects, external } = await build.resolve(specifier, options);
  return errors.length ? own('empty') : { path, namespace, sideEffects, external };
}

function resolve(
  { resolver, isExternal }: Sources,
  { path, importer, namespace, resolveDir }: OnResolveArgs,
): OnResolveResult | undefined {
  if (path.startsWith('koru:')) return own(path.slice('koru:'.length));
  const [, name, subpath = 'index'] = /^@koru\/(runtime|bridge)(?:\/(.+))?$/.exec(path) ?? [];
  if (name) return own(`${name}/src/${subpath}.ts`);
  if (path === 'node:sqlite') return own('bridge/src/node/sqlite/index.ts');
  if (isExternal(path, importer)) return { path, external: true };
  if (namespace === OWN_NAMESPACE && importer !== 'api') {
    return path.startsWith('.') ? own(posix.join(posix.dirname(importer), path.replace(/\.js$/, '.ts'))) : undefined;
  }
  if (isInNodeModules(importer)) return resolveWithinEncoding(path, importer);
  const file = resolver.resolve(path, toPosix(join(resolveDir, 'importer.ts')))?.resolvedFileName;
  return file && isTypeScriptSource(file) && !isInNodeModules(file) ? { path: join(file) } : undefined;
}

function loadOwn({ root, entry, prelude }: Sources, path: string): OnLoadResult {
  const generated: Record<string, string | undefined> = {
    start: "import 'koru:prelude'; import 'koru:api';",
    empty: 'export {};',
    prelude,
    api: entry,
  };
  const contents = generated[path] ?? readText(asset(path));
  // The runtime's one import, rxjs, is the module's.
  const isOwn = path.startsWith('bridge/') || path === 'prelude';
  return { contents, loader: 'ts', resolveDir: isOwn ? dirname(asset(path)) : root };
}

function own(path: string): OnResolveResult {
  // These files only declare things, so one is dropped unless something uses it.
  return {
    path,
    namespace: OWN_NAMESPACE,
    sideEffects: !/^(runtime|bridge\/src\/(calls|services|values))\//.test(path),
  };
}

function resolveWithinEncoding(path: string, importer: string): OnResolveResult | undefined {
  const [outside, inside] = toPosix(importer).split(`/node_modules/${ENCODING_PACKAGE}/`);
  if (inside === undefined) return undefined;
  if (path.startsWith('.')) return { path: join(dirname(importer), path), sideEffects: false };
  return path.startsWith(`${ENCODING_PACKAGE}/`)
    ? { path: join(`${outside}/node_modules`, path), sideEffects: false }
    : undefined;
}
