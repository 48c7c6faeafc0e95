// One run of the bundler. A bundle takes several, since only the output shows which polyfills the module needs.

import type { BuildFailure, BuildOptions, Message, Metafile } from 'esbuild';
import { join } from 'node:path';
import { relativePosix } from '../basics/paths.js';
import { DiagnosticError } from '../diagnostics/diagnostic.js';
import type { Resolver } from '../project/resolver.js';
import { definesClassFields } from '../project/settings.js';
import type { SourceModule } from '../project/source-module.js';
import { type BuiltIn, missingBuiltIns, provideBuiltIn } from './built-ins.js';
import type { Bundler } from './bundler.js';
import { allDefines, type Defines } from './defines.js';
import { type GlobalsFile, provideGlobals } from './globals.js';
import type { ImportGraph } from './import-graph.js';
import { OLDEST_IOS } from './ios-version.js';
import type { LocalGlobals } from './local-globals.js';
import { ASYNC_SYNTAX } from './lowered-async.js';
import { Mentions } from './mentions.js';
import type { MissingImport } from './missing-imports.js';
import type { DefaultGlobals } from './module-globals.js';
import { bundleError } from './problems.js';
import { ENTRY, type Sources } from './sources-plugin.js';
import { AS_MODULE } from './top-level-await.js';

export type Engine = 'JavaScriptCore' | 'QuickJS';

export interface Job {
  readonly module: SourceModule;
  readonly resolver: Resolver;
  /** The text of the module that imports the API and serves it. */
  readonly entry: string;
  /** What stands for `...koruApi` in the entry. */
  readonly description?: string;
  readonly minIos?: string | undefined;
  /** True by default. */
  readonly minify?: boolean | undefined;
  /** The script is to run in Node, in the engine's place. It is not minified, and carries its own source map. */
  readonly isForDebugger?: boolean | undefined;
  readonly define?: Defines;
  /** None by default. */
  readonly defaults?: DefaultGlobals;
}

/** What earlier runs of the bundler have shown the module to need. */
export interface Needs {
  readonly globals: readonly GlobalsFile[];
  readonly builtIns: readonly BuiltIn[];
  /** These stay unresolved. */
  readonly missing: readonly MissingImport[];
  readonly locals: LocalGlobals;
  readonly awaits: boolean;
  readonly compile?: Sources['compile'];
}

export interface Output {
  readonly code: string;
  readonly map: string;
  readonly metafile: Metafile;
}

export function lowersAsync({ isForDebugger }: Job, engine: Engine): boolean {
  return engine === 'QuickJS' && !isForDebugger;
}

export function lackedBuiltIns(job: Job, engine: Engine): BuiltIn[] {
  // Node 20 lacks some of what newer engines have.
  if (job.isForDebugger) return missingBuiltIns(OLDEST_IOS);
  return missingBuiltIns(engine === 'QuickJS' ? undefined : (job.minIos ?? OLDEST_IOS));
}

/** Koru's own files are on no chain of the module's imports. */
export function mentionsOf({ code, metafile }: Output, imports: ImportGraph): Mentions {
  const isOfModule = (path: string) => imports.get(path)?.chain.at(-1) === path;
  return new Mentions(code, new Map(Object.keys(metafile.inputs).map((path) => [path, isOfModule(path)])));
}

export function succeeded({ module }: Job, result: Output | { errors: Message[] }): Output {
  if ('errors' in result) throw new DiagnosticError(...result.errors.map((it) => bundleError(module.root, it)));
  return result;
}

/** @param only Set for a run that repeats an earlier one. */
export async function run(
  bundler: Bundler,
  job: Job,
  engine: Engine,
  needs: Needs,
  only?: Sources['only'],
): Promise<Output | { errors: Message[] }> {
  const { module, resolver, entry } = job;
  const { root } = module;
  const isExternal = (specifier: string, importer: string) =>
    needs.missing.some((it) => it.specifier === specifier && it.importer === relativePosix(root, importer));
  const prelude = [
    "import '@koru/bridge/globals/core';",
    ...(needs.awaits ? ["import '@koru/bridge/loading';"] : []),
    ...needs.builtIns.map(provideBuiltIn),
    ...provideGlobals(needs.globals),
  ].join('\n');
  try {
    const sources = { root, resolver, entry, prelude, isExternal, compile: needs.compile, locals: needs.locals, only };
    const slot = [engine, job.isForDebugger ?? false, only !== undefined].join();
    const { outputFiles, metafile } = await bundler.build(slot, optionsFor(job, engine, needs), sources);
    const text = (extension: string) => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? '';
    return { code: text('.js'), map: text('.js.map'), metafile };
  } catch (failure) {
    const { errors } = failure as Partial<BuildFailure>;
    if (!errors) throw failure;
    return { errors };
  }
}

function optionsFor(job: Job, engine: Engine, { awaits }: Needs): BuildOptions {
  const { root, settings } = job.module;
  const { experimentalDecorators, customConditions = [] } = settings.options;
  const asyncSyntax = awaits ? AS_MODULE.supported : lowersAsync(job, engine) && ASYNC_SYNTAX;
  return {
    entryPoints: [ENTRY],
    absWorkingDir: root,
    outfile: join(root, 'koru-bundle.js'),
    bundle: true,
    format: awaits ? AS_MODULE.format : 'iife',
    // The engine is most like a web worker: no Node, and no document.
    platform: 'browser',
    conditions: ['worker', 'module', ...customConditions],
    target: 'safari15',
    // Lines are what stacks are mapped by, so no literal may span several.
    // No engine can load a module, and a lowered `import()` fails alike in all.
    supported: { 'template-literal': false, 'dynamic-import': false, ...asyncSyntax },
    define: allDefines(job.define),
    tsconfigRaw: {
      compilerOptions: {
        experimentalDecorators,
        useDefineForClassFields: definesClassFields(settings),
        alwaysStrict: true,
      },
    },
    legalComments: 'eof',
    sourcemap: 'external',
    sourcesContent: job.isForDebugger ?? false,
    logLevel: 'silent',
  };
}
