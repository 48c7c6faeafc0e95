import { Project, ts } from 'ts-morph';
import { isInNodeModules, toPosix } from '../basics/paths.js';
import { readText } from '../basics/text.js';
import { fileSystem } from './file-system.js';
import { Resolver } from './resolver.js';
import type { SourceModule } from './source-module.js';
import { guardingDepth } from './too-deep.js';

/** Where ts-morph keeps TypeScript's standard library, in memory. */
const LIB_FOLDER = '/node_modules/typescript/lib';

let libHost: ts.ModuleResolutionHost | undefined;
const libFiles = new Map<string, ts.SourceFile | undefined>();

/** Parsed files that later programs may use again, as long as their text stays the same. */
export type SourceCache = Map<string, ts.SourceFile>;

export interface LoadedProgram {
  readonly program: ts.Program;
  readonly resolver: Resolver;
  /** For each file, those that import it. */
  readonly importers: ReadonlyMap<string, ReadonlySet<string>>;
  /** For each file, what it imports, as it is written. */
  readonly specifiers: ReadonlyMap<string, readonly string[]>;
}

/** Which web API to declare. A worker's has all that shared code usually names, in a third of the text. */
export type WebLibrary = 'webworker' | 'dom' | 'none';

export function loadProgram(
  module: Pick<SourceModule, 'root' | 'settings' | 'files' | 'entryFiles'>,
  cache: SourceCache,
  web: WebLibrary = 'webworker',
  overrides: ts.CompilerOptions = {},
): LoadedProgram {
  const options = { ...readingOptions(module.settings.options, web), ...overrides };
  const files = fileSystem(module.root);
  const resolver = new Resolver(options, files);
  const importers = new Map<string, Set<string>>();
  const specifiers = new Map<string, string[]>();
  const resolve = (specifier: string, importer: string) => {
    const resolvedModule = resolver.resolve(specifier, importer);
    const file = resolvedModule?.resolvedFileName;
    if (file) importers.set(file, (importers.get(file) ?? new Set<string>()).add(importer));
    return { resolvedModule };
  };
  const host: ts.CompilerHost = {
    ...files,
    getCurrentDirectory: () => toPosix(module.root),
    getSourceFile: (path) => (path.startsWith(`${LIB_FOLDER}/lib.`) ? libFile(path) : sourceFile(path, cache)),
    getDefaultLibFileName: () => `${LIB_FOLDER}/lib.d.ts`,
    getDefaultLibLocation: () => LIB_FOLDER,
    getCanonicalFileName: (path) => path,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile: () => {},
    resolveModuleNameLiterals(literals, importer) {
      const texts = literals.map(({ text }) => text);
      specifiers.set(importer, texts);
      return texts.map((text) => resolve(text, importer));
    },
  };
  const program = ts.createProgram([...module.files, ...module.entryFiles], options, host);
  return { program, resolver, importers, specifiers };
}

/** Keeps the user's options that say what a name means, and fixes those that would change the model. */
function readingOptions(own: ts.CompilerOptions, web: WebLibrary): ts.CompilerOptions {
  const { paths, baseUrl, pathsBasePath, rootDirs, customConditions, typeRoots, configFilePath } = own;
  return {
    ...{ paths, baseUrl, pathsBasePath, rootDirs, customConditions, typeRoots, configFilePath },
    types: own.types?.filter((name) => !/^(jest|vitest|mocha|jasmine)\b/.test(name)) ?? [],
    experimentalDecorators: own.experimentalDecorators,
    lib: web === 'none' ? [] : ['lib.esnext.d.ts', `lib.${web}.d.ts`],
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    jsx: ts.JsxEmit.Preserve,
    allowImportingTsExtensions: true,
    resolveJsonModule: true,
    libReplacement: false,
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    // Otherwise the order of a union's members depends on what the checker happened to see first.
    stableTypeOrdering: true,
  };
}

function libFile(path: string): ts.SourceFile | undefined {
  if (!libFiles.has(path)) {
    libHost ??= new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
    const text = libHost.readFile(path);
    libFiles.set(path, text === undefined ? undefined : parse(path, text));
  }
  return libFiles.get(path);
}

function sourceFile(path: string, cache: SourceCache): ts.SourceFile | undefined {
  const text = readText(path);
  if (text === undefined) return undefined;
  if (cache.get(path)?.text !== text) cache.set(path, parse(path, text));
  return cache.get(path);
}

function parse(path: string, text: string): ts.SourceFile {
  // Parsing doc comments takes half the time of a library, and few libraries have one of our tags.
  const skipDocs = isInNodeModules(path) && !text.includes('@ToNative');
  const jsDocParsingMode = skipDocs ? ts.JSDocParsingMode.ParseNone : ts.JSDocParsingMode.ParseAll;
  return guardingDepth(
    () => [{ fileName: path, text }],
    () => ts.createSourceFile(path, text, { languageVersion: ts.ScriptTarget.ESNext, jsDocParsingMode }),
  );
}
