import { resolve } from 'node:path';
import { Code, type Diagnostic, warning } from '../diagnostics/diagnostic.js';
import { locateText } from './problems.js';
import { type Line, portablePath } from './script.js';

interface Gap {
  readonly use: RegExp;
  /** Code that has this anywhere in its file copes without the feature. */
  readonly guard?: RegExp;
  readonly message: string;
}

const missing = (name: string): Gap => ({
  use: new RegExp(`(?<![\\w$.])${name.replace('.', '\\.')}(?=[.(])`),
  guard: new RegExp(`typeof (globalThis\\.)?${name.replace('.', '\\.')}\\b`),
  message: `Kotlin's engine has no ${name}, so this throws there.`,
});

/** What each target's engine lacks, of what Safari has. docs/engine.md has the same list. */
const GAPS: Record<string, readonly Gap[] | undefined> = {
  kotlin: [
    ...['Intl', 'WebAssembly', 'Array.fromAsync'].map(missing),
    {
      use: /(?<=\.)(localeCompare|toLocale(Date|Time)?String)(?=\()/,
      message: "Kotlin's engine knows no locales, so this gives another result there.",
    },
  ],
};

/** Koru's own `Headers` sorts by `localeCompare`, but only lower-case ASCII. core-js copes without what it names. */
const HARMLESS = ['node_modules/headers-polyfill', 'node_modules/core-js'];

/** A warning for the first use of each gap, in each of the user's files and in each package. */
export function engineGapWarnings(root: string, target: string, lines: readonly Line[]): Diagnostic[] {
  return (GAPS[target] ?? []).flatMap(({ use, guard, message }) => {
    const matching = (pattern: RegExp) =>
      lines.flatMap(({ text, source }) => (source && pattern.test(text) ? source : []));
    const uses = matching(use);
    const guarded = new Set(guard && uses.length ? matching(guard).map(({ path }) => path) : []);
    const owners = new Set<string>();
    return uses.flatMap(({ path, line }) => {
      const owner = /^node_modules\/(@[^/]+\/)?[^/]+/.exec(portablePath(path))?.[0] ?? path;
      if (guarded.has(path) || HARMLESS.includes(owner) || owners.has(owner)) return [];
      owners.add(owner);
      const mend = 'If the app gets here, pass that work in as a service, or import a polyfill.';
      return warning(Code.MissingEngineFeature, `${message} ${mend}`, locateText(resolve(root, path), use, line));
    });
  });
}
