import type { Message, Metafile } from 'esbuild';
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import { Code, type Diagnostic, error, type Location } from '../diagnostics/diagnostic.js';
import { isInNodeModules } from '../paths.js';
import { readText } from '../text.js';
import { portablePath } from './script.js';
import { ENTRY, OWN_NAMESPACE } from './sources-plugin.js';

/** An import of a Node built-in that no package stands in for. `importer` is relative to the module. */
export interface BuiltInImport {
  readonly specifier: string;
  readonly importer: string;
}

export function asBuiltInImport({ text, location }: Message): BuiltInImport | undefined {
  const [, specifier] = /^Could not resolve "(.*)"$/.exec(text) ?? [];
  return specifier && location && (specifier.startsWith('node:') || isBuiltin(specifier))
    ? { specifier, importer: location.file }
    : undefined;
}

export function bundleError(root: string, { text, location }: Message): Diagnostic {
  const mend = text.startsWith('Could not resolve')
    ? 'Install it, or correct the import.'
    : text.startsWith('Top-level await')
      ? 'The engine loads the module in one step, so move the await into a function.'
      : 'Mend that.';
  const isFile = location && !location.file.startsWith(`${OWN_NAMESPACE}:`);
  const place = isFile && {
    file: resolve(root, location.file),
    line: location.line,
    column: location.column + 1,
    excerpt: { text: location.lineText, length: location.length },
  };
  return error(
    Code.BundleFailed,
    `Cannot bundle the module for Swift and Kotlin: ${text.replace(/\.$/, '')}. ${mend}`,
    place || undefined,
  );
}

/** An error for each built-in whose importer is still in the bundle, at the user's last import on the way to it. */
export function builtInErrors(
  root: string,
  { inputs, outputs }: Metafile,
  imports: readonly BuiltInImport[],
): Diagnostic[] {
  const chains = new Map<string, string[]>([[ENTRY, []]]);
  for (const [file, chain] of chains) {
    for (const { path } of inputs[file]?.imports ?? []) if (!chains.has(path)) chains.set(path, [...chain, path]);
  }
  const bundled = Object.values(outputs).find(({ entryPoint }) => entryPoint);
  return imports
    .filter(
      ({ specifier, importer }) =>
        bundled?.inputs[importer]?.bytesInOutput && bundled.imports.some(({ path }) => path === specifier),
    )
    .map(({ specifier, importer }) => {
      const files = (chains.get(importer) ?? [importer]).filter((path) => !path.startsWith(`${OWN_NAMESPACE}:`));
      const chain = [...files, specifier];
      const last = files.findLastIndex((path) => !isInNodeModules(path));
      const [file = importer, next = specifier] = chain.slice(last);
      const written = inputs[file]?.imports.find(({ path }) => path === next)?.original ?? next;
      const message = `${specifier} is a part of Node, which the embedded engine lacks. It is imported through ${chain.map(portablePath).join(' -> ')}. Use a platform-neutral package, or pass that work in as a service.`;
      return error(
        Code.NodeBuiltIn,
        message,
        locateText(resolve(root, file), new RegExp(`["']${written.replace(/\W/g, '\\$&')}["']`)),
      );
    });
}

/** The first match in a file, from a line on. */
export function locateText(file: string, pattern: RegExp, fromLine = 1): Location {
  for (const [index, text] of (readText(file) ?? '').split('\n').entries()) {
    const found = index + 1 >= fromLine && pattern.exec(text);
    if (found) return { file, line: index + 1, column: found.index + 1, excerpt: { text, length: found[0].length } };
  }
  return { file, line: fromLine, column: 1 };
}
