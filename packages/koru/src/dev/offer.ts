import { type Diagnostic, formatDiagnostics, type LiveBuild, sha256Of, type WireRecord } from '@koru/compiler';

export interface CodeOffer {
  readonly digest: string;
  readonly script: string;
  readonly reloader: string;
  readonly texts: LiveBuild['texts'];
  /** Where the app's bindings act otherwise than new ones would. */
  readonly warnings: readonly string[];
}

export interface ProblemOffer {
  /** All of it, for the app's log. */
  readonly problem: string;
  /** Set if the source itself is wrong. The terminal shows these once, however many apps there are. */
  readonly errors?: readonly Diagnostic[];
}

/** What the server has for an app today. */
export type Offer = CodeOffer | ProblemOffer;

export function offerOf(build: LiveBuild, wire: WireRecord, cwd: string): Offer {
  const { bundles, diagnostics, refusals, today, texts, warnings } = build;
  if (bundles[0]) {
    const { script, reloader } = bundles[0];
    const digest = sha256Of(script);
    return { digest, script, reloader, texts, warnings: warnings.map(({ message }) => message) };
  }
  if (today && today.name !== wire.name) {
    const remedy = `Give the app the URL of its own module's server, or if this is that module, run koru dev with --name ${wire.name}.`;
    return { problem: `The app has the module ${wire.name}, and this server has ${today.name}. ${remedy}` };
  }
  if (today && refusals.length) {
    const heading = "The app's bindings cannot take this code, so rebuild the app, or undo the change:";
    const reasons = refusals.map(({ message }) => `  ${message}`);
    return { problem: [heading, ...reasons, ...otherOptions(wire, today.options)].join('\n') };
  }
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  return { problem: `The source has errors, so nothing is reloaded:\n${formatDiagnostics(errors, { cwd })}`, errors };
}

/** These options change the API, so a refusal may come from them and not from an edit. */
function otherOptions({ edition, options }: WireRecord, today: NonNullable<LiveBuild['today']>['options']): string[] {
  const flagsOf = (it: Pick<typeof today, 'edition' | 'openEnums' | 'integers'>) =>
    [
      `--edition ${it.edition}`,
      it.openEnums && '--open-enums',
      it.integers?.length && `--integers ${[...it.integers].sort()}`,
    ]
      .filter(Boolean)
      .join(' ');
  const [ofApp, ofServer] = [flagsOf({ ...options, edition }), flagsOf(today)];
  return ofApp === ofServer ? [] : [`The app was generated with ${ofApp}, and this server runs with ${ofServer}.`];
}
