import type { BuildFailure, BuildOptions, Message, Metafile } from 'esbuild';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { relativePosix } from '../basics/paths.js';
import { type Diagnostic, DiagnosticError } from '../diagnostics/diagnostic.js';
import type { Resolver } from '../project/resolver.js';
import { definesClassFields } from '../project/settings.js';
import type { SourceModule } from '../project/source-module.js';
import { type BuiltIn, missingBuiltIns, provideBuiltIn, reachedBuiltIns } from './built-ins.js';
import { Bundler } from './bundler.js';
import { debugScript } from './debug-script.js';
import { metadataCompiler } from './decorator-metadata.js';
import { allDefines, type Defines } from './defines.js';
import { engineScript, type FinishedScript } from './engine-script.js';
import { type GlobalsFile, INTL, OPTIONAL_GLOBALS, provideGlobals } from './globals.js';
import { type ImportGraph, importGraph } from './import-graph.js';
import { OLDEST_IOS } from './ios-version.js';
import type { LocalGlobals } from './local-globals.js';
import { ASYNC_SYNTAX, withOwnHelpers } from './lowered-async.js';
import { Mentions } from './mentions.js';
import { missingGlobalWarnings } from './missing-globals.js';
import { asMissingImport, type MissingImport, missingImportErrors } from './missing-imports.js';
import { type DefaultGlobals, ModuleGlobals, NO_DEFAULTS, standInsAmong } from './module-globals.js';
import { portScript, reloaderScript } from './preludes.js';
import { bundleError } from './problems.js';
import { type SourceMap, withDescription, withStrictModules } from './script.js';
import { servicesOf } from './services.js';
import { ENTRY, type Sources } from './sources-plugin.js';
import { AS_MODULE, asScript, isTopLevelAwait } from './top-level-await.js';

export type Engine = 'JavaScriptCore' | 'QuickJS';

export interface Bundle extends FinishedScript {
  /** What must run before the script, if the engine needs that. */
  readonly port?: string;
  /** What runs before the script in an app that has a dev server. */
  readonly reloader: string;
  /** Of the module and its packages, without what Koru adds to them. */
  readonly imports: ImportGraph;
  /** The files of the packages behind Node's modules. */
  readonly standIns: ReadonlySet<string>;
  /** The warnings about names that nothing will define, which are the same for every engine. */
  readonly missingGlobals: readonly Diagnostic[];
  readonly needsIcu: boolean;
  readonly needsSqlite: boolean;
  /** The names of the host's services that it, or its port, may ask for. */
  readonly services: readonly string[];
}

interface Job {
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
interface Needs {
  readonly globals: readonly GlobalsFile[];
  readonly builtIns: readonly BuiltIn[];
  /** These stay unresolved. */
  readonly missing: readonly MissingImport[];
  readonly locals: LocalGlobals;
  readonly awaits: boolean;
  readonly compile?: Sources['compile'];
}

interface Output {
  readonly code: string;
  readonly map: string;
  readonly metafile: Metafile;
}

const NOTHING: Needs = { globals: [], builtIns: [], missing: [], locals: new Map(), awaits: false };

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

/** Has the bundler load every file that the entry and the polyfills reach, and drops what it makes of them. */
export async function scanModule(job: Job): Promise<void> {
  const bundler = new Bundler();
  const needs = { ...NOTHING, globals: OPTIONAL_GLOBALS, builtIns: missingBuiltIns(OLDEST_IOS) };
  try {
    // An import that fails spares the linking.
    await run(
      bundler,
      { ...job, entry: `${job.entry}\nimport '@koru/bridge/node/buffer';\nimport './\0';` },
      'JavaScriptCore',
      needs,
    );
  } finally {
    await bundler.close();
  }
}

async function bundle(job: Job, engines: readonly Engine[], bundler: Bundler): Promise<Bundle[]> {
  const [first = 'JavaScriptCore'] = engines;
  const build = async (engine: Engine, needs: Needs) => succeeded(job, await run(bundler, job, engine, needs));
  const [written, found] = await bareBundle(job, first, bundler);
  const used = new ModuleGlobals(written.code, written.metafile, job.defaults ?? NO_DEFAULTS);
  const basics = { ...found, locals: used.locals };
  const bare = used.locals.size ? await build(first, basics) : written;
  const imports = importGraph(bare.metafile);
  const missingGlobals = missingGlobalWarnings(job.module.root, { ...written, globals: used, imports });
  const reached = used.reachedBy(bare.code, bare.metafile);
  const mentions = mentionsOf(bare, imports);
  const bundleFor = async (engine: Engine): Promise<Bundle> => {
    const isLowered = lowersAsync(job, engine);
    const globals = reached.filter((it) => engine === 'QuickJS' || it !== INTL);
    // Node 20 lacks some of what newer engines have.
    const minIos = job.isForDebugger ? OLDEST_IOS : (job.minIos ?? OLDEST_IOS);
    const lacked = missingBuiltIns(isLowered ? undefined : minIos);
    const needs = { ...basics, globals, builtIns: reachedBuiltIns(lacked, mentions) };
    const isBare = engine === first && !globals.length && !needs.builtIns.length;
    let output = isBare ? bare : await build(engine, needs);
    // The packages behind the globals may use more.
    const builtIns = globals.length ? reachedBuiltIns(lacked, mentionsOf(output, imports)) : [];
    if (builtIns.length > needs.builtIns.length) output = await build(engine, { ...needs, builtIns });

    // Lets the other engine's build begin.
    await setImmediate();
    const plain = basics.awaits ? await asScript(output, isLowered) : output;
    const helped = isLowered ? withOwnHelpers(plain.code) : plain.code;
    const [code, map] = [basics.awaits ? helped : withStrictModules(helped), JSON.parse(plain.map) as SourceMap];
    const finished = job.isForDebugger
      ? debugScript(job.module.root, code, map)
      : await engineScript(code, map, { isLowered, isMinified: job.minify !== false });
    const services = servicesOf(output.metafile, { hasIntl: globals.includes(INTL), hasPort: isLowered });
    return {
      ...finished,
      script: withDescription(finished.script, job.description),
      port: isLowered ? await portScript() : undefined,
      reloader: await reloaderScript(),
      imports,
      standIns: standInsAmong(bare.metafile),
      missingGlobals,
      needsIcu: services.includes('icu'),
      needsSqlite: services.includes('sqlite'),
      services,
    };
  };
  // While the bundler works on one, this process has time for the other. Both must have ended before it is closed.
  const outcomes = await Promise.allSettled(engines.map(bundleFor));
  return outcomes.map((it) => {
    if (it.status === 'rejected') throw it.reason;
    return it.value;
  });
}

function lowersAsync({ isForDebugger }: Job, engine: Engine): boolean {
  return engine === 'QuickJS' && !isForDebugger;
}

/** The module without any polyfill. */
async function bareBundle(job: Job, engine: Engine, bundler: Bundler): Promise<[Output, Needs]> {
  let needs: Needs = { ...NOTHING, compile: metadataCompiler(job.module) };
  let result = await run(bundler, job, engine, needs);
  while ('errors' in result) {
    // Only a build that succeeds tells how an import is reached, and whether its file is used at all.
    const missing = needs.missing.length ? [] : result.errors.flatMap((it) => asMissingImport(it) ?? []);
    const awaits = !needs.awaits && result.errors.some(isTopLevelAwait);
    if (!missing.length && !awaits) break;
    needs = { ...needs, missing: [...needs.missing, ...missing], awaits: needs.awaits || awaits };
    result = await run(bundler, job, engine, needs);
  }
  const output = succeeded(job, result);
  const errors = missingImportErrors(job.module.root, output.metafile, needs.missing);
  if (errors.length) throw new DiagnosticError(...errors);
  return [output, needs];
}

/** Koru's own files are on no chain of the module's imports. */
function mentionsOf({ code, metafile }: Output, imports: ImportGraph): Mentions {
  const isOfModule = (path: string) => imports.get(path)?.chain.at(-1) === path;
  return new Mentions(code, new Map(Object.keys(metafile.inputs).map((path) => [path, isOfModule(path)])));
}

function succeeded({ module }: Job, result: Output | { errors: Message[] }): Output {
  if ('errors' in result) throw new DiagnosticError(...result.errors.map((it) => bundleError(module.root, it)));
  return result;
}

async function run(bundler: Bundler, job: Job, engine: Engine, needs: Needs): Promise<Output | { errors: Message[] }> {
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
    const sources = { root, resolver, entry, prelude, isExternal, compile: needs.compile, locals: needs.locals };
    const slot = job.isForDebugger ? `${engine} in Node` : engine;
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
