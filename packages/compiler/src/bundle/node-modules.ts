import type { OnResolveArgs, PluginBuild } from 'esbuild';
import { dirname, join } from 'node:path';
import { ts } from 'ts-morph';
import { asset } from '../assets.js';
import { ancestors } from '../basics/paths.js';
import { readText } from '../basics/text.js';
import { readJsonObject } from '../project/settings.js';
import { isAttempted } from './attempts.js';
import { forEachNode, parseSyntax } from './syntax.js';

/** Node's modules that the bridge has, each in the file of its name under `node/`. docs/node.md has the same list. */
const PORTABLE = `assert assert/strict buffer crypto events path path/posix process querystring stream stream/promises
  stream/web string_decoder timers timers/promises url util util/types zlib`.split(/\s+/);
/** Node's other names for these. */
const ALIASES: Record<string, string | undefined> = { 'path/posix': 'path' };
const DEPENDENCIES = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

/** Marks a resolution that asks what the bundler would find by itself. */
const BY_ITSELF = Symbol('by itself');

/** Either a file of the bridge, or an import that throws when it runs. */
export type NodeModule = { readonly file: string } | 'absent';

/**
 * What an import of one of Node's portable modules means. It is undefined where the bundler knows better: for an
 * installed package of that name, for a package's own `browser` mapping, and for a `require` in a `try`.
 */
export async function resolveNodeModule(
  build: PluginBuild,
  root: string,
  { path, importer, resolveDir, kind, namespace, pluginData }: OnResolveArgs,
): Promise<NodeModule | undefined> {
  if (pluginData === BY_ITSELF) return undefined;
  const find = async (specifier: string, folder: string) => {
    const found = await build.resolve(specifier, {
      importer,
      namespace,
      resolveDir: folder,
      kind,
      pluginData: BY_ITSELF,
    });
    return found.errors.length ? undefined : found.path;
  };
  const bridge = asset('bridge', 'src');
  // The package behind `stream` asks for one whose `nextTick` waits for a timer, which would reorder its events.
  if (path === 'process/') {
    const streams = await find('readable-stream/package.json', bridge);
    return streams && importer.startsWith(dirname(streams)) ? { file: 'node/support/stream-process.ts' } : undefined;
  }
  const name = path.replace(/^node:/, '');
  if (!PORTABLE.includes(name)) return undefined;

  const found = await find(path, resolveDir);
  // A package manager may put Koru's own dependency where every file finds it, although nobody else asked for it.
  const isByChance =
    found?.includes(join('node_modules', name)) &&
    found === (await find(path, bridge)) &&
    ![resolveDir, root].some((folder) => isDeclared(name, folder));
  if (found && !isByChance) return undefined;
  if (kind !== 'import-statement' && isOnlyAttempted(importer, path)) return found ? 'absent' : undefined;
  return { file: `node/${(ALIASES[name] ?? name).replace(/[/_]/, '-')}.ts` };
}

function isDeclared(name: string, folder: string): boolean {
  return ancestors(folder).some((ancestor) => {
    const manifest = readJsonObject(join(ancestor, 'package.json')) ?? {};
    const has = (field: string, key: string) => Object.hasOwn(Object(manifest[field]) as object, key);
    return !has('bin', 'koru') && DEPENDENCIES.some((field) => has(field, name));
  });
}

function isOnlyAttempted(file: string, specifier: string): boolean {
  const calls: ts.Node[] = [];
  forEachNode(parseSyntax(file, readText(file) ?? ''), (node) => {
    if (!ts.isStringLiteralLike(node) || node.text !== specifier || !ts.isCallExpression(node.parent)) return;
    if (/^(require|import)$/.test(node.parent.expression.getText())) calls.push(node.parent);
  });
  return calls.length > 0 && calls.every(isAttempted);
}
