import type { Message, Metafile } from 'esbuild';
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { Code, type Diagnostic, error } from '../diagnostics/diagnostic.js';
import { groupBy } from '../group-by.js';
import { isInNodeModules, parsePackageImport } from '../paths.js';
import { locateText } from './problems.js';
import { portablePath } from './script.js';
import { ENTRY, OWN_NAMESPACE } from './sources-plugin.js';

const MOST_NAMED = 6;

/** A Node built-in that no package stands in for, or what a package imports in vain. */
export interface MissingImport {
  readonly specifier: string;
  /** Relative to the module. */
  readonly importer: string;
}

export function asMissingImport({ text, location }: Message): MissingImport | undefined {
  const [, specifier] = /^Could not resolve "(.*)"$/.exec(text) ?? [];
  return specifier && location && (isOfNode(specifier) || isInNodeModules(location.file))
    ? { specifier, importer: location.file }
    : undefined;
}

/** For those whose importers are still in the bundle: one error at each import of the user's that leads to any. */
export function missingImportErrors(
  root: string,
  { inputs, outputs }: Metafile,
  imports: readonly MissingImport[],
): Diagnostic[] {
  const chains = new Map<string, string[]>([[ENTRY, []]]);
  const spellings = new Map<string, string>();
  for (const [file, chain] of chains) {
    for (const { path, original = path } of inputs[file]?.imports ?? []) {
      if (chains.has(path)) continue;
      // The entry imports a package on behalf of a file of the user's.
      const behalf = parsePackageImport(original);
      chains.set(path, behalf ? [behalf.file, path] : [...chain, path]);
      spellings.set(path, behalf?.specifier ?? original);
    }
  }
  const bundled = Object.values(outputs).find(({ entryPoint }) => entryPoint);
  const reached = imports
    .filter(
      ({ specifier, importer }) =>
        bundled?.inputs[importer]?.bytesInOutput && bundled.imports.some(({ path }) => path === specifier),
    )
    .map(({ specifier, importer }) => {
      const files = (chains.get(importer) ?? [importer]).filter((path) => !path.startsWith(`${OWN_NAMESPACE}:`));
      const chain = [...files, specifier];
      const last = files.findLastIndex((path) => !isInNodeModules(path));
      const [file = importer, next = specifier] = last < 0 ? [] : chain.slice(last);
      return { specifier, chain, file, next };
    })
    .sort((a, b) => Number(isOfNode(b.specifier)) - Number(isOfNode(a.specifier)) || a.chain.length - b.chain.length);

  return [...groupBy(reached, ({ file, next }) => `${file}\0${next}`).values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    const { specifier, chain, file, next } = first;
    const written = spellings.get(next) ?? next;
    const place = locateText(resolve(root, file), new RegExp(`["']${written.replace(/\W/g, '\\$&')}["']`));
    const more = [...new Set(others.map((it) => it.specifier))].filter((it) => it !== specifier);
    const way = `It is imported through ${chain.map(portablePath).join(' -> ')}.${alsoNeeds(more)}`;
    return isOfNode(specifier)
      ? error(
          Code.NodeBuiltIn,
          `${specifier} is a part of Node, which the embedded engine lacks. ${way} Use a platform-neutral package, or pass that work in as a service.`,
          place,
        )
      : error(
          Code.BundleFailed,
          `Cannot bundle the module for Swift and Kotlin: Could not resolve "${specifier}". ${way} Install what is missing, or do without this import.`,
          place,
        );
  });
}

function isOfNode(specifier: string): boolean {
  return specifier.startsWith('node:') || isBuiltin(specifier);
}

function alsoNeeds(specifiers: readonly string[]): string {
  const rest = specifiers.length > MOST_NAMED ? ` and ${specifiers.length - MOST_NAMED} more` : '';
  return specifiers.length ? ` This import also needs ${specifiers.slice(0, MOST_NAMED).join(', ')}${rest}.` : '';
}
