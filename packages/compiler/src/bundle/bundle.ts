import { setImmediate } from 'node:timers/promises';
import { type Diagnostic, DiagnosticError } from '../diagnostics/diagnostic.js';
import { missingBuiltIns, reachedBuiltIns } from './built-ins.js';
import {
  type Engine,
  type Job,
  lackedBuiltIns,
  lowersAsync,
  mentionsOf,
  type Needs,
  type Output,
  run,
  succeeded,
} from './bundler-run.js';
import { Bundler } from './bundler.js';
import { debugScript } from './debug-script.js';
import { metadataCompiler } from './decorator-metadata.js';
import { engineScript, type FinishedScript } from './engine-script.js';
import { INTL, OPTIONAL_GLOBALS } from './globals.js';
import { type ImportGraph, importGraph } from './import-graph.js';
import { OLDEST_IOS } from './ios-version.js';
import { withOwnHelpers } from './lowered-async.js';
import { missingGlobalWarnings } from './missing-globals.js';
import { asMissingImport, missingImportErrors } from './missing-imports.js';
import { ModuleGlobals, NO_DEFAULTS, standInsAmong } from './module-globals.js';
import type { Linked, Precedents } from './precedents.js';
import { portScript, reloaderScript } from './preludes.js';
import { type SourceMap, withDescription, withStrictModules } from './script.js';
import { servicesOf } from './services.js';
import { asScript, isTopLevelAwait } from './top-level-await.js';

export type { Engine };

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

const NOTHING: Needs = { globals: [], builtIns: [], missing: [], locals: new Map(), awaits: false };

/**
 * For each engine, one script with the module, all that it imports, the bridge, and the web globals that these can reach.
 * @param kept A bundler that outlives this call.
 * @param precedents Earlier bundles of the module, whose polyfills may still do.
 */
export async function bundleModule(
  job: Job,
  engines: readonly Engine[],
  kept?: Bundler,
  precedents?: Precedents,
): Promise<Bundle[]> {
  const bundler = kept ?? new Bundler();
  try {
    return await bundle(job, engines, bundler, precedents);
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

async function bundle(
  job: Job,
  engines: readonly Engine[],
  bundler: Bundler,
  precedents?: Precedents,
): Promise<Bundle[]> {
  let linker: ReturnType<typeof linkerFor> | undefined;
  const bundleFor = async (engine: Engine) => {
    let linked = await precedents?.repeat(job, engine, bundler);
    linked ??= await (await (linker ??= linkerFor(job, engine, bundler)))(engine);
    precedents?.note(job, engine, linked);
    return finished(job, engine, linked);
  };
  // While the bundler works on one, this process has time for the other. Both must have ended before it is closed.
  const outcomes = await Promise.allSettled(engines.map(bundleFor));
  return outcomes.map((it) => {
    if (it.status === 'rejected') throw it.reason;
    return it.value;
  });
}

/** Finds out what the module needs, and gives a function that bundles it with that for any engine. */
async function linkerFor(job: Job, first: Engine, bundler: Bundler): Promise<(engine: Engine) => Promise<Linked>> {
  const build = async (engine: Engine, needs: Needs) => succeeded(job, await run(bundler, job, engine, needs));
  const [written, found] = await bareBundle(job, first, bundler);
  const used = new ModuleGlobals(written.code, written.metafile, job.defaults ?? NO_DEFAULTS);
  const basics = { ...found, locals: used.locals };
  const bare = used.locals.size ? await build(first, basics) : written;
  const imports = importGraph(bare.metafile);
  const missingGlobals = missingGlobalWarnings(job.module.root, { ...written, globals: used, imports });
  const reached = used.reachedBy(bare.code, bare.metafile);
  const mentions = mentionsOf(bare, imports);
  return async (engine) => {
    const globals = reached.filter((it) => engine === 'QuickJS' || it !== INTL);
    const lacked = lackedBuiltIns(job, engine);
    let needs = { ...basics, globals, builtIns: reachedBuiltIns(lacked, mentions) };
    const isBare = engine === first && !globals.length && !needs.builtIns.length;
    let output = isBare ? bare : await build(engine, needs);
    // The packages behind the globals may use more.
    const builtIns = globals.length ? reachedBuiltIns(lacked, mentionsOf(output, imports)) : [];
    if (builtIns.length > needs.builtIns.length) output = await build(engine, (needs = { ...needs, builtIns }));
    return { output, needs, imports, standIns: standInsAmong(bare.metafile), missingGlobals };
  };
}

async function finished(job: Job, engine: Engine, linked: Linked): Promise<Bundle> {
  const { output, needs, imports, standIns, missingGlobals } = linked;
  const isLowered = lowersAsync(job, engine);
  // Lets the other engine's build begin.
  await setImmediate();
  const plain = needs.awaits ? await asScript(output, isLowered) : output;
  const helped = isLowered ? withOwnHelpers(plain.code) : plain.code;
  const [code, map] = [needs.awaits ? helped : withStrictModules(helped), JSON.parse(plain.map) as SourceMap];
  const made = job.isForDebugger
    ? debugScript(job.module.root, code, map)
    : await engineScript(code, map, { isLowered, isMinified: job.minify !== false });
  const services = servicesOf(output.metafile, { hasIntl: needs.globals.includes(INTL), hasPort: isLowered });
  return {
    ...made,
    script: withDescription(made.script, job.description),
    port: isLowered ? await portScript() : undefined,
    reloader: await reloaderScript(),
    imports,
    standIns,
    missingGlobals,
    needsIcu: services.includes('icu'),
    needsSqlite: services.includes('sqlite'),
    services,
  };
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
