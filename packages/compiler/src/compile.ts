import { join } from 'node:path';
import { browserGlobalWarnings } from './bundle/browser-globals.js';
import { type Bundle, bundleModule } from './bundle/bundle.js';
import { engineGapWarnings, packageGlobalWarnings } from './bundle/engine-gaps.js';
import { OLDEST_IOS } from './bundle/ios-version.js';
import { sourceMapOf } from './bundle/source-map.js';
import type { Cache } from './cache.js';
import { Code, type Diagnostic, DiagnosticError, hasErrors, strictly, warning } from './diagnostics/diagnostic.js';
import { bridgeEntry } from './emit/bridge/entry.js';
import type { GeneratedFile } from './emit/emitter.js';
import { severedErrors } from './emit/native/error-classes.js';
import { emitTypeScript } from './emit/ts/index.js';
import type { Api } from './model/api.js';
import { type Coverage, coverageOf } from './model/coverage.js';
import { withOpenEnums } from './model/open-enums.js';
import type { CheckedOptions } from './options.js';
import { relativePosix } from './paths.js';
import { locationOf } from './project/locations.js';
import { describeModule } from './project/source-module.js';
import { readModule } from './read/incremental.js';
import { flagsWarnings } from './read/surprises/flags.js';
import { presenceTestWarnings } from './read/surprises/presence-tests.js';
import { ENGINES, NATIVE_EMITTERS } from './targets.js';

export interface Compiled {
  readonly api: Api;
  readonly files: readonly GeneratedFile[];
  readonly warnings: readonly Diagnostic[];
  readonly coverage: readonly Coverage[];
}

/** From source to files as data. @throws DiagnosticError */
export async function compile(options: CheckedOptions, cache: Cache): Promise<Compiled> {
  const { sourceDir, outDir, targets } = options;
  options.onProgress?.('Reading the source');
  const module = describeModule(sourceDir, outDir);
  const reading = readModule(module, options.name ?? module.defaultName, cache.sources, cache.reading);
  const { diagnostics: general, sideDiagnostics, context, resolver } = reading;
  const api = withOpenEnums(reading.api, options.openEnums ?? false);
  const nativeTargets = targets.filter((target) => target !== 'ts');
  const sides = [...new Set(targets.map((target) => (target === 'ts' ? target : 'native')))];
  const found = [...general, ...sides.flatMap((side) => sideDiagnostics[side])];
  const diagnostics = options.strict ? found.map(strictly) : found;
  if (hasErrors(general)) throw new DiagnosticError(...diagnostics);
  cache.reading = reading;

  const files = [{ path: 'api.json', content: `${JSON.stringify(api, null, 2)}\n` }];
  if (nativeTargets.length) {
    options.onProgress?.('Bundling for the embedded engine');
    const { minIos = OLDEST_IOS } = options;
    const engines = nativeTargets.map((target) => ENGINES[target]);
    const bundles = await bundleModule(
      { module, resolver, ...bridgeEntry(api, options.minify), minIos, minify: options.minify },
      engines,
      cache.bundler,
    ).catch((failure: unknown) => {
      throw failure instanceof DiagnosticError ? new DiagnosticError(...diagnostics, ...failure.diagnostics) : failure;
    });
    diagnostics.push(...flagsWarnings(context, api, reading.typeNodes));
    if (targets.includes('swift')) diagnostics.push(...presenceTestWarnings(context, api));
    const lines = bundles[0]?.lines ?? [];
    diagnostics.push(...browserGlobalWarnings(context, new Set(lines.flatMap(({ source }) => source?.path ?? []))));
    bundles.forEach((bundle, index) => {
      if (!index) diagnostics.push(...packageGlobalWarnings(module.root, bundle));
      diagnostics.push(...engineGapWarnings(module.root, bundle, engines[index] === 'QuickJS' ? undefined : minIos));
    });
    const refusal = bundles.find((it) => it.whyNotMinified)?.whyNotMinified;
    if (refusal) {
      const message = `The bundle is not minified, since the minifier cannot read it: ${refusal.replace(/\.$/, '')}. If it loads all the same, turn minifying off (--no-minify).`;
      diagnostics.push(warning(Code.NotMinified, message));
    }
    if (hasErrors(diagnostics)) throw new DiagnosticError(...diagnostics);
    const warnOf = (code: Code) => (subject: string | undefined, message: string) => {
      const node = reading.typeNodes.get(subject ?? '') ?? reading.declaredIn.get(subject ?? '');
      diagnostics.push(warning(code, message, node && locationOf(node)));
    };
    const [onKept, onClash] = [warnOf(Code.ReleasedFormKept), warnOf(Code.PlatformName)];
    for (const { name, base, field } of severedErrors(api)) {
      const message = `In Swift and Kotlin, ${name} is not caught as ${base}, since it changes the type of ${field}. Catch both, or declare that field as ${base} does.`;
      onKept(name, message);
    }
    const { kotlinPackage, renameCases = false } = options;
    nativeTargets.forEach((target, index) => {
      const { script: bundle, port, needsIcu, places } = bundles[index] as Bundle;
      const sourceMap = () => sourceMapOf(module.root, places);
      const input = { api, bundle, sourceMap, port, needsIcu, minIos, kotlinPackage, renameCases, onKept, onClash };
      const folder = target === 'swift' && options.namedSwiftFolder ? `swift/${api.name}` : target;
      files.push(...under(folder, NATIVE_EMITTERS[target](input)));
    });
  }
  if (hasErrors(diagnostics)) throw new DiagnosticError(...diagnostics);
  if (targets.includes('ts'))
    files.push(...under('ts', emitTypeScript(api, relativePosix(join(outDir, 'ts'), module.root))));
  return { api, files, warnings: diagnostics, coverage: coverageOf(api, sides) };
}

function under(folder: string, files: readonly GeneratedFile[]): GeneratedFile[] {
  return files.map(({ path, content }) => ({ path: `${folder}/${path}`, content }));
}
