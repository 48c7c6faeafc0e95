import { normalizePath } from '@nx/devkit';
import { isBuiltin } from 'node:module';
import { posix, relative } from 'node:path';
import type TypeScript from 'typescript';

export interface Library {
  readonly workspaceRoot: string;
  readonly projectRoot: string;
  /** The packages that the library's package.json depends on. */
  readonly declared: ReadonlySet<string>;
}

export interface PackageLayout {
  /** Text by path, relative to the `dist` folder. */
  readonly files: ReadonlyMap<string, string>;
  /** Packages that the output imports and the library does not declare. */
  readonly undeclared: readonly string[];
}

/**
 * Emits the library's own files, and below `inlined/` the workspace files that they reach other than through a
 * declared package. Imports between all these become relative paths, as Node wants them.
 */
export function layOutPackage(ts: typeof TypeScript, program: TypeScript.Program, library: Library): PackageLayout {
  const options = program.getCompilerOptions();
  const files = new Map<string, string>();
  const formats = new Map<string, 'module' | 'commonjs'>();
  const undeclared = new Set<string>();
  const included = new Set(program.getRootFileNames().flatMap((name) => program.getSourceFile(name) ?? []));

  function outputPath({ fileName }: TypeScript.SourceFile): string {
    const own = normalizePath(relative(library.projectRoot, fileName));
    const path = own.startsWith('../') ? `inlined/${normalizePath(relative(library.workspaceRoot, fileName))}` : own;
    return path.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
  }

  function relink(specifier: string, importer: TypeScript.SourceFile): string {
    const packageName = /^(?:@[^/]+\/)?[^./][^/]*/.exec(specifier)?.[0];
    if (isBuiltin(specifier) || (packageName && library.declared.has(packageName))) return specifier;
    const found = ts.resolveModuleName(specifier, importer.fileName, options, ts.sys).resolvedModule;
    const imported = found && !found.isExternalLibraryImport && program.getSourceFile(found.resolvedFileName);
    if (!imported) {
      if (packageName) undeclared.add(packageName);
      return specifier;
    }
    included.add(imported);
    const path = posix.relative(posix.dirname(outputPath(importer)), outputPath(imported));
    return path.startsWith('../') ? path : `./${path}`;
  }

  function relinkAll(text: string, importer: TypeScript.SourceFile): string {
    const imports = ts.preProcessFile(text, true, true).importedFiles.toSorted((a, b) => b.pos - a.pos);
    return imports.reduce((result, { fileName: specifier, pos }) => {
      const start = pos + 1; // past the opening quote
      const linked = relink(specifier, importer).replace(/['"`\\]/g, '\\$&');
      return result.slice(0, start) + linked + result.slice(start + specifier.length);
    }, text);
  }

  // The set grows as imports are found, and iteration goes on to what was added.
  for (const source of included) {
    const path = outputPath(source);
    const typesPath = path.replace(/\.([cm]?)js$/, '.d.$1ts');
    if (source.isDeclarationFile) files.set(typesPath, relinkAll(source.text, source));
    else if (path.endsWith('.json')) files.set(path, source.text);
    else {
      program.emit(source, (name, text) =>
        files.set(/\.d\.[cm]?ts$/.test(name) ? typesPath : path, relinkAll(text, source)),
      );
      if (path.endsWith('.js')) formats.set(posix.dirname(path), formatOf(ts, source, options));
    }
  }

  // Nx's own executors look for an entry point here when they map the library's alias to its output.
  const type = formats.get('src') ?? 'commonjs';
  files.set('package.json', `${JSON.stringify({ type, main: './src/index.js', types: './src/index.d.ts' })}\n`);
  if (new Set(formats.values()).size > 1) {
    for (const [folder, type] of formats) files.set(`${folder}/package.json`, `${JSON.stringify({ type })}\n`);
  }
  return { files, undeclared: [...undeclared].sort() };
}

function formatOf(ts: typeof TypeScript, source: TypeScript.SourceFile, { module }: TypeScript.CompilerOptions) {
  const { CommonJS, Node16, NodeNext } = ts.ModuleKind;
  const followsNode = module !== undefined && module >= Node16 && module <= NodeNext;
  return (followsNode ? source.impliedNodeFormat : module) === CommonJS ? 'commonjs' : 'module';
}
