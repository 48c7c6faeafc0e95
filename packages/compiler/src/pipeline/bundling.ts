import { type Bundle, bundleModule } from '../bundle/bundle.js';
import type { Bundler } from '../bundle/bundler.js';
import { engineGapWarnings } from '../bundle/engine-gaps.js';
import { OLDEST_IOS } from '../bundle/ios-version.js';
import type { Precedents } from '../bundle/precedents.js';
import { Code, type Diagnostic, DiagnosticError, warning } from '../diagnostics/diagnostic.js';
import type { BridgeEntry } from '../emit/bridge/entry.js';
import { conventionsOf } from '../lower/bind.js';
import { defaultGlobalsOf } from './default-globals.js';
import type { Source } from './reading.js';
import { ENGINES, type NativeTarget } from './targets.js';

interface Order {
  readonly entry: BridgeEntry;
  readonly targets: readonly NativeTarget[];
  readonly minIos: string | undefined;
  readonly isForDebugger?: boolean;
  readonly precedents?: Precedents | undefined;
}

/** A bundle for each target, and what is wrong with them. @throws DiagnosticError, with those of the source. */
export async function bundleSource(
  { options, module, reading: { resolver }, api, diagnostics: earlier }: Source,
  { entry, targets, minIos = OLDEST_IOS, isForDebugger, precedents }: Order,
  bundler: Bundler | undefined,
): Promise<{ bundles: Bundle[]; diagnostics: Diagnostic[] }> {
  const engines = targets.map((target) => ENGINES[target]);
  const defaults = defaultGlobalsOf(options.edition);
  const bundles = await bundleModule(
    { module, resolver, ...entry, minIos, minify: options.minify, isForDebugger, define: options.define, defaults },
    engines,
    bundler,
    precedents,
  ).catch((failure: unknown) => {
    throw failure instanceof DiagnosticError ? new DiagnosticError(...earlier, ...failure.diagnostics) : failure;
  });
  const severity = options.strict && conventionsOf(api).isStrictAboutNames ? 'error' : 'warning';
  const diagnostics = (bundles[0]?.missingGlobals ?? []).map((it): Diagnostic => ({ ...it, severity }));
  bundles.forEach((bundle, index) => {
    diagnostics.push(...engineGapWarnings(module.root, bundle, engines[index] === 'QuickJS' ? undefined : minIos));
  });
  const refusal = bundles.find((it) => it.whyNotMinified)?.whyNotMinified;
  if (refusal) {
    const message = `The bundle is not minified, since the minifier cannot read it: ${refusal.replace(/\.$/, '')}. If it loads all the same, turn minifying off (--no-minify).`;
    diagnostics.push(warning(Code.NotMinified, message));
  }
  return { bundles, diagnostics };
}
