import type { Bundle } from '../bundle/bundle.js';
import { OLDEST_IOS } from '../bundle/ios-version.js';
import { sourceMapOf } from '../bundle/source-map.js';
import { type Diagnostic, DiagnosticError, hasErrors, warning } from '../diagnostics/diagnostic.js';
import type { GeneratedFile } from '../emit/emitter.js';
import type { Api } from '../model/api.js';
import { type Coverage, coverageOf } from '../model/coverage.js';
import { locationOf } from '../project/locations.js';
import { flagsWarnings } from '../read/surprises/flags.js';
import { presenceTestWarnings } from '../read/surprises/presence-tests.js';
import { wireOf } from '../wire/describe.js';
import { WIRE_FILE, WIRE_FORMAT_VERSION, type WireRecord } from '../wire/record.js';
import { releaseIdOf, sha256Of } from '../wire/release.js';
import { servicesOfPackage } from '../wire/services.js';
import { bundleSource } from './bundling.js';
import type { Cache } from './cache.js';
import { Emission } from './emission.js';
import type { Source } from './reading.js';
import type { NativeTarget } from './targets.js';

export interface Compiled {
  readonly api: Api;
  readonly files: readonly GeneratedFile[];
  readonly warnings: readonly Diagnostic[];
  readonly coverage: readonly Coverage[];
}

/** From a module that has been read to files as data. @throws DiagnosticError */
export async function compile(source: Source, cache: Cache): Promise<Compiled> {
  const { options, module, reading, api, sides } = source;
  const { targets, minIos } = options;
  const diagnostics = [...source.diagnostics];
  const emission = (cache.emission = Emission.of(api, options, module.root, cache.emission));
  const { nativeTargets } = emission;
  const files = [{ path: 'api.json', content: emission.json }];
  if (nativeTargets.length) {
    options.onProgress?.('Bundling for the embedded engine');
    const order = { entry: emission.entry, targets: nativeTargets, minIos };
    const { bundles, diagnostics: ofBundles } = await bundleSource(source, order, cache.bundler);
    diagnostics.push(...flagsWarnings(reading.context, api, reading.typeNodes));
    if (targets.includes('swift')) diagnostics.push(...presenceTestWarnings(reading.context, api));
    diagnostics.push(...ofBundles);
    if (hasErrors(diagnostics)) throw new DiagnosticError(...diagnostics);
    for (const { code, subject = '', message } of emission.native.remarks) {
      const node = reading.typeNodes.get(reading.draftNames.get(subject) ?? subject) ?? reading.declaredIn.get(subject);
      diagnostics.push(warning(code, message, node && locationOf(node)));
    }
    const record = wireRecord({ ...source, api: emission.api }, nativeTargets, bundles);
    const inputs = bundles.map(({ script, port, reloader, needsIcu, needsSqlite, places }, index) => ({
      bundle: script,
      release: record.hosts[nativeTargets[index] as NativeTarget]?.release ?? '',
      sourceMap: () => sourceMapOf(module.root, places),
      port,
      reloader,
      wire: recordInApp(record, nativeTargets[index] as NativeTarget),
      needsIcu,
      needsSqlite,
    }));
    files.push({ path: WIRE_FILE, content: `${JSON.stringify(record)}\n` });
    for (const file of emission.native.files(inputs)) files.push(file);
  }
  if (hasErrors(diagnostics)) throw new DiagnosticError(...diagnostics);
  if (targets.includes('ts')) files.push(...emission.typeScript);
  return { api, files, warnings: diagnostics, coverage: coverageOf(api, sides) };
}

/** @param bundles One for each target. */
function wireRecord(
  { api, options }: Source,
  targets: readonly NativeTarget[],
  bundles: readonly Bundle[],
): WireRecord {
  const { openEnums = false, integers = [], define, minify = true, minIos = OLDEST_IOS } = options;
  const [wire, recorded] = [wireOf(api), { openEnums, integers, define, minify, minIos }];
  const hosts = bundles.map(({ script, port, services: asked }, index) => {
    const host = targets[index] as NativeTarget;
    const [services, bundle] = [servicesOfPackage(host, asked), sha256Of(script)];
    return [host, { services, bundle, release: releaseIdOf(wire, recorded, { host, services, bundle, port }) }];
  });
  return { formatVersion: WIRE_FORMAT_VERSION, ...wire, options: recorded, hosts: Object.fromEntries(hosts) };
}

/** A value of `define` that the module does not use is in no bundle, and so it stays out of the app here too. */
function recordInApp(record: WireRecord, host: NativeTarget): string {
  return JSON.stringify({
    ...record,
    options: { ...record.options, define: {} },
    hosts: { [host]: record.hosts[host] },
  });
}
