import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { importPath, isInside, toPosix } from '../basics/paths.js';
import { exists, noteLook } from '../basics/reads.js';
import { Code, DiagnosticError, error } from '../diagnostics/diagnostic.js';
import { pascalCase } from '../model/words.js';
import { findLinkedPackage, findWorkspaceRoot, readSourcePackage, type SourcePackage } from './packages.js';
import { readSettings, type Settings } from './settings.js';
import { listSourceFiles } from './source-files.js';

/** A folder of source, and how code in the output folder can import it. */
export interface SourceModule {
  /** The real path. */
  readonly root: string;
  readonly defaultName: string;
  readonly settings: Settings;
  readonly files: readonly string[];
  /** The file behind each package specifier or path alias. Empty where only a relative path leads here. */
  readonly entries: ReadonlyMap<string, string>;
  /** The files whose exports are the module's API, even where they only re-export it. */
  readonly entryFiles: readonly string[];
  /** Whether a path alias of the source means the same in the output folder. */
  readonly sharesAliases: boolean;
}

export function describeModule(sourceDir: string, outDir: string): SourceModule {
  noteLook(sourceDir);
  if (!statSync(sourceDir, { throwIfNoEntry: false })?.isDirectory()) {
    throw new DiagnosticError(
      error(Code.NoSuchSource, `${sourceDir} is not a folder. Name the folder that holds the annotated source.`),
    );
  }
  const root = realpathSync(sourceDir);
  const project = basename(root) === 'src' && !exists(join(root, 'package.json')) ? dirname(root) : root;
  const settings = readSettings(root);
  const files = listSourceFiles(root);
  const ownPackage = readSourcePackage(project);
  const sharesAliases = isInside(settings.pathsBase, outDir);
  const aliases = sharesAliases ? aliasEntries(settings, files) : new Map<string, string>();
  const entries =
    ownPackage && isImportable(ownPackage, project, outDir, aliases.size > 0) ? ownPackage.entries : aliases;
  const index = ['src/index.ts', 'index.ts']
    .map((path) => toPosix(join(root, path)))
    .filter((it) => files.includes(it));
  return {
    root,
    defaultName: moduleName(basename(ownPackage?.name ?? project)),
    settings,
    files,
    entries,
    entryFiles: [...new Set([...entries.values(), ...(ownPackage?.entries.values() ?? []), ...index])],
    sharesAliases,
  };
}

/** The name that a generation gives the module, unless it is told another. */
export function defaultNameOf(sourceDir: string): string {
  return describeModule(sourceDir, sourceDir).defaultName;
}

/** A name that SwiftPM and Maven both accept. */
function moduleName(text: string): string {
  return pascalCase(text.normalize('NFD').replace(/[^ -~]/g, '')).replace(/^(?![A-Z])/, 'Module');
}

function isImportable({ name, entries }: SourcePackage, folder: string, outDir: string, hasAlias: boolean): boolean {
  if (!entries.size || isInside(folder, outDir)) return false;
  if (findLinkedPackage(name, outDir) === folder) return true;
  // A workspace links its packages at the next install.
  const workspace = hasAlias ? undefined : findWorkspaceRoot(folder);
  return workspace !== undefined && isInside(workspace, outDir);
}

function aliasEntries({ options, pathsBase }: Settings, files: readonly string[]): Map<string, string> {
  const exact = new Map<string, string>();
  const patterns = new Map<string, string>();
  for (const [alias, [target = ''] = []] of Object.entries(options.paths ?? {})) {
    const [prefix = '', suffix] = toPosix(resolve(pathsBase, target)).split('*');
    if (suffix === undefined) {
      const file = [prefix, `${prefix}.ts`, `${prefix}/index.ts`].find((candidate) => files.includes(candidate));
      if (file) exact.set(alias, file);
      continue;
    }
    for (const file of files.filter((it) => it.startsWith(prefix) && it.endsWith(suffix) && !it.endsWith('.d.ts'))) {
      const match = file.slice(prefix.length, file.length - suffix.length);
      // Where the pattern leaves the extension to the importer, `.js` suits every kind of resolution.
      patterns.set(alias.split('*').join(suffix ? match : importPath(match)), file);
    }
  }
  return new Map([...exact, ...patterns]);
}
