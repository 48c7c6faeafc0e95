import type { Engine } from '../bundle/bundle.js';
import { sourceMapOf } from '../bundle/source-map.js';
import { Code, type Diagnostic, diagnosticsOf, error, hasErrors } from '../diagnostics/diagnostic.js';
import type { WireFinding } from '../wire/finding.js';
import type { WireRecord } from '../wire/record.js';
import { missingServices } from '../wire/services.js';
import { bundleSource } from './bundling.js';
import { Cache } from './cache.js';
import { fit, fitForReload } from './fitting.js';
import { checkOptions, type GenerateOptions } from './options.js';
import { readSource, type Source } from './reading.js';
import { ENGINES, type NativeTarget } from './targets.js';

/** An option that is left out is what the record was generated with. `minIos` always is. */
export interface BuildOptions extends GenerateOptions {
  /** The record of the bindings that are to run the code. */
  readonly wire: WireRecord;
}

export interface BuiltBundle {
  readonly target: NativeTarget;
  readonly engine: Engine;
  readonly script: string;
  /** What must run before the script, if the engine needs that. */
  readonly port: string | undefined;
  /** What runs before the script in an app that has a dev server. */
  readonly reloader: string;
  /** Maps the script's lines to the source, as JSON. It is empty in a build for a reload. */
  readonly sourceMap: string;
}

export interface BuildResult {
  readonly ok: boolean;
  /** What is wrong with the source or the options, as a generation would say it. */
  readonly diagnostics: readonly Diagnostic[];
  /** Why the bindings cannot take the code. */
  readonly refusals: readonly WireFinding[];
  /** Where they act otherwise than new bindings would. */
  readonly warnings: readonly WireFinding[];
  /** One for each native target, and none unless `ok`. */
  readonly bundles: readonly BuiltBundle[];
}

const NOTHING: BuildResult = { ok: false, diagnostics: [], refusals: [], warnings: [], bundles: [] };

/** Builds today's source for the bindings of an older generation, if they can take it. Nothing is written. */
export async function buildFor({ wire, ...given }: BuildOptions, cache = new Cache()): Promise<BuildResult> {
  const recorded = { ...wire.options, name: wire.name, edition: wire.edition, targets: hostsOf(wire) };
  const chosen = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  let source;
  try {
    source = readSource(checkOptions({ ...given, ...recorded, ...chosen }), cache);
  } catch (thrown) {
    return failedBuild(diagnosticsOf(thrown));
  }
  const targets = source.options.targets.filter((it) => it !== 'ts');
  return buildSourceFor(source, wire, cache, targets);
}

/**
 * The same for a module that has been read, so that one reading serves several records, and the bindings after them.
 * Calls that share a cache must not overlap.
 */
export async function buildSourceFor(
  source: Source,
  wire: WireRecord,
  cache: Cache,
  targets: readonly NativeTarget[] = hostsOf(wire),
  { isForReload = false, isForDebugger = false } = {},
): Promise<BuildResult> {
  const { api, module, options } = source;
  if (!targets.length || targets.some((it) => !wire.hosts[it])) {
    const message = `The record of the wire is for ${hostsOf(wire).join(' and ')}. Choose the native targets from that.`;
    return failedBuild([error(Code.BadOption, message)]);
  }
  if (hasErrors(source.diagnostics)) return failedBuild(source.diagnostics);
  const { refusals, warnings, entryOf } = isForReload ? fitForReload(wire)(api) : fit(wire, api, false);
  if (!entryOf) return { ...NOTHING, diagnostics: source.diagnostics, refusals, warnings };

  const entry = entryOf(options);
  const precedents = isForReload ? cache.precedents : undefined;
  try {
    const built = await bundleSource(
      source,
      { entry, targets, minIos: wire.options.minIos, isForDebugger, precedents },
      cache.bundler,
    );
    const diagnostics = [...source.diagnostics, ...built.diagnostics];
    const missing = targets.flatMap((it, index) => missingServices(wire, it, built.bundles[index]?.services ?? []));
    if (missing.length || hasErrors(diagnostics)) return { ...NOTHING, diagnostics, refusals: missing, warnings };
    const bundles = built.bundles.map(({ script, port, reloader, places }, index) => {
      const target = targets[index] as NativeTarget;
      // A reload needs none, since a script maps its own stacks.
      const sourceMap = isForReload ? '' : sourceMapOf(module.root, places);
      return { target, engine: ENGINES[target], script, port, reloader, sourceMap };
    });
    return { ok: true, diagnostics, refusals, warnings, bundles };
  } catch (thrown) {
    return failedBuild(diagnosticsOf(thrown));
  }
}

function hostsOf({ hosts }: WireRecord): NativeTarget[] {
  return (Object.keys(ENGINES) as NativeTarget[]).filter((it) => hosts[it]);
}

export function failedBuild(diagnostics: readonly Diagnostic[]): BuildResult {
  return { ...NOTHING, diagnostics };
}
