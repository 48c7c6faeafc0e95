import type { BuildFailure, BuildOptions, Message, Metafile } from 'esbuild';
import { join } from 'node:path';
import { DiagnosticError } from '../diagnostics/diagnostic.js';
import { relativePosix } from '../paths.js';
import type { SourceModule } from '../project/source-module.js';
import type { Resolver } from '../project/resolver.js';
import { definesClassFields } from '../project/settings.js';
import { Bundler } from './bundler.js';
import { GLOBAL_DEFINES, type GlobalsFile, OPTIONAL_GLOBALS, prelude, reachedGlobals } from './globals.js';
import { ASYNC_SYNTAX, withAsyncFrames, withOwnHelpers } from './lowered-async.js';
import { asMissingImport, type MissingImport, missingImportErrors } from './missing-imports.js';
import { portScript } from './port.js';
import { bundleError } from './problems.js';
import { joinLines, type Line, type SourceMap, splitLines, withStrictModules } from './script.js';
import { ENTRY } from './sources-plugin.js';

export type Engine = 'JavaScriptCore' | 'QuickJS';

export interface Bundle {
  readonly script: string;
  /** What must run before the script, if the engine needs that. */
  readonly port?: string;
  readonly lines: readonly Line[];
}

interface Job {
  readonly module: SourceModule;
  readonly resolver: Resolver;
  /** The text of the module that imports the API and serves it. */
  readonly entry: string;
}

interface Output {
  readonly code: string;
  readonly map: string;
  readonly metafile: Metafile;
}

/**
 * For each engine, one script with the module, all that it imports, the bridge, and the web globals that these can reach.
 * @param kept A bundler that outlives this call.
 */
export async function bundleModule(job: Job, engines: readonly Engine[], kept?: Bundler): Promise<Bundle[]> {
  const bundler = kept ?? new Bundler();
  try {
    return await bundle(job, engines, bundler);
  } finally {
    if (!kept) await bundler.close();
  }
}

/** Has the bundler load every file that the entry and the web globals reach, and drops what it makes of them. */
export async function scanModule(job: Job): Promise<void> {
  const bundler = new Bundler();
  try {
    // An import that fails spares the linking.
    await run(bundler, { ...job, entry: `${job.entry}\nimport './\0';` }, 'JavaScriptCore', OPTIONAL_GLOBALS, []);
  } finally {
    await bundler.close();
  }
}

async function bundle(job: Job, engines: readonly Engine[], bundler: Bundler): Promise<Bundle[]> {
  const [first = 'JavaScriptCore'] = engines;
  const { root } = job.module;
  const fail = (errors: readonly Message[]) => new DiagnosticError(...errors.map((it) => bundleError(root, it)));
  let missing: MissingImport[] = [];
  let output = await run(bundler, job, first, [], missing);
  if ('errors' in output) {
    // Only a build that succeeds tells how an import is reached, and whether its file is used at all.
    missing = output.errors.flatMap((it) => asMissingImport(it) ?? []);
    if (missing.length) output = await run(bundler, job, first, [], missing);
    if ('errors' in output) throw fail(output.errors);
    const errors = missingImportErrors(root, output.metafile, missing);
    if (errors.length) throw new DiagnosticError(...errors);
  }
  const globals = reachedGlobals(output.code);
  const bundles: Bundle[] = [];
  for (const engine of engines) {
    if (globals.length || engine !== first) output = await run(bundler, job, engine, globals, missing);
    if ('errors' in output) throw fail(output.errors);
    const isLowered = engine === 'QuickJS';
    const code = withStrictModules(isLowered ? withOwnHelpers(output.code) : output.code);
    const lines = splitLines(code, JSON.parse(output.map) as SourceMap);
    const port = isLowered ? await portScript() : undefined;
    bundles.push({ script: joinLines(isLowered ? withAsyncFrames(lines) : lines), port, lines });
  }
  return bundles;
}

async function run(
  bundler: Bundler,
  { module, resolver, entry }: Job,
  engine: Engine,
  globals: readonly GlobalsFile[],
  externals: readonly MissingImport[],
): Promise<Output | { errors: Message[] }> {
  const { root } = module;
  const isExternal = (specifier: string, importer: string) =>
    externals.some((it) => it.specifier === specifier && it.importer === relativePosix(root, importer));
  try {
    const sources = { root, resolver, entry, prelude: prelude(globals), isExternal };
    const { outputFiles, metafile } = await bundler.build(engine, optionsFor(module, engine), sources);
    const text = (extension: string) => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? '';
    return { code: text('.js'), map: text('.js.map'), metafile };
  } catch (failure) {
    const { errors } = failure as Partial<BuildFailure>;
    if (!errors) throw failure;
    return { errors };
  }
}

function optionsFor({ root, settings }: SourceModule, engine: Engine): BuildOptions {
  const { experimentalDecorators, customConditions = [] } = settings.options;
  return {
    entryPoints: [ENTRY],
    absWorkingDir: root,
    outfile: join(root, 'koru-bundle.js'),
    bundle: true,
    format: 'iife',
    // The engine is most like a web worker: no Node, and no document.
    platform: 'browser',
    conditions: ['worker', 'module', ...customConditions],
    target: 'safari15',
    // Lines are what stacks are mapped by, so no literal may span several.
    // No engine can load a module, and a lowered `import()` fails alike in all.
    supported: { 'template-literal': false, 'dynamic-import': false, ...(engine === 'QuickJS' && ASYNC_SYNTAX) },
    define: { ...GLOBAL_DEFINES, global: 'globalThis', 'process.env.NODE_ENV': '"production"' },
    tsconfigRaw: {
      compilerOptions: {
        experimentalDecorators,
        useDefineForClassFields: definesClassFields(settings),
        alwaysStrict: true,
      },
    },
    legalComments: 'eof',
    sourcemap: 'external',
    sourcesContent: false,
    logLevel: 'silent',
  };
}
