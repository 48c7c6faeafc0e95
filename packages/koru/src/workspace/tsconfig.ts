import { Code, decodeText, DiagnosticError, error } from '@koru/compiler';
import { parseJson, type Tree } from '@nx/devkit';
import { posix } from 'node:path';

/** The parts of a tsconfig file that Koru reads. */
export interface TsConfig {
  extends?: string | string[];
  references?: { path: string }[];
  compilerOptions?: {
    composite?: boolean;
    rootDir?: string;
    baseUrl?: string;
    paths?: Record<string, string[]>;
    [other: string]: unknown;
  };
  nx?: { sync?: { ignoredReferences?: string[] } };
}

export function readTsConfig(tree: Tree, path: string): TsConfig {
  const text = decodeText(tree.read(path) ?? Buffer.alloc(0));
  try {
    return text.trim() ? parseJson<TsConfig>(text) : {};
  } catch (cause) {
    throw new DiagnosticError(
      error(Code.BadSettings, `${path} is not valid JSON. Mend it: ${(cause as Error).message}`),
    );
  }
}

/** The file that holds the workspace's shared settings and path aliases. */
export function rootTsConfig(tree: Tree): string | undefined {
  return ['tsconfig.base.json', 'tsconfig.json'].find((path) => tree.exists(path));
}

/** The file with which a project's own code is compiled. */
export function projectTsConfig(tree: Tree, root: string): string | undefined {
  return ['tsconfig.lib.json', 'tsconfig.app.json', 'tsconfig.json']
    .map((name) => posix.join(root, name))
    .find((path) => tree.exists(path));
}

/** Whether a project can be the target of a project reference, by its own settings or inherited ones. */
export function isComposite(tree: Tree, path: string, seen: readonly string[] = []): boolean {
  const { compilerOptions, extends: bases = [] } = readTsConfig(tree, path);
  const inherited = [bases].flat().map((base) => posix.join(posix.dirname(path), base.replace(/(\.json)?$/, '.json')));
  return (
    compilerOptions?.composite ??
    inherited.some((base) => !seen.includes(base) && !base.startsWith('..') && isComposite(tree, base, [...seen, base]))
  );
}

/** The workspace's path aliases, each with the path that it stands for, relative to the workspace root. */
export function pathAliases(tree: Tree): Map<string, string> {
  const file = rootTsConfig(tree);
  const { baseUrl = '.', paths = {} } = (file && readTsConfig(tree, file).compilerOptions) || {};
  return new Map(Object.entries(paths).map(([alias, [path = '']]) => [alias, posix.join(baseUrl, path)]));
}

/** A path from one workspace folder, as tsconfig files and imports spell it. */
export function relativePath(from: string, to: string): string {
  const path = posix.relative(`/${from}`, `/${to}`);
  return path.startsWith('..') ? path : `./${path}`;
}
