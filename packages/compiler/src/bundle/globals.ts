/** A file of `packages/bridge/src/globals`, and the globals that it provides. */
export interface GlobalsFile {
  readonly file: string;
  readonly names: readonly string[];
  /** Other files whose globals it uses. */
  readonly needs?: readonly string[];
}

/** Those beyond `core.ts`, which every bundle has. */
export const OPTIONAL_GLOBALS: readonly GlobalsFile[] = [
  { file: 'console', names: ['console'] },
  { file: 'performance', names: ['performance'] },
  { file: 'crypto', names: ['crypto'] },
  { file: 'encoding', names: ['TextEncoder', 'TextDecoder'] },
  { file: 'url', names: ['URL', 'URLSearchParams'] },
  { file: 'base64', names: ['atob', 'btoa'] },
  { file: 'structured-clone', names: ['structuredClone'] },
  { file: 'streams', names: ['ReadableStream', 'WritableStream', 'TransformStream'] },
  { file: 'fetch/index', names: ['fetch', 'Headers', 'Request', 'Response'], needs: ['encoding', 'url', 'streams'] },
];

/** Makes the bundler spell out each use of a global, which sets it apart from a local of that name. */
export const GLOBAL_DEFINES = Object.fromEntries(
  OPTIONAL_GLOBALS.flatMap(({ names }) => names).map((name) => [name, `globalThis.${name}`]),
);

/**
 * The globals that bundled code can reach. Libraries get at the global object under many aliases, so any property of
 * such a name counts, unless it is plainly the module's own.
 */
export function reachedGlobals(code: string): GlobalsFile[] {
  const uses = /(?<!\bthis)\.(\w+)|\["(\w+)"\]|"(\w+)" in |\{([^{}]*)\} = (?:globalThis|self)\b/g;
  const mentioned = new Set<string>();
  for (const [, dotted, indexed, tested, destructured = ''] of code.matchAll(uses)) {
    const name = dotted ?? indexed ?? tested;
    if (name) mentioned.add(name);
    else for (const word of destructured.split(/\W+/)) mentioned.add(word);
  }
  const direct = OPTIONAL_GLOBALS.filter(({ names }) => names.some((name) => mentioned.has(name)));
  return OPTIONAL_GLOBALS.filter((it) =>
    direct.some(({ file, needs }) => file === it.file || needs?.includes(it.file)),
  );
}

/** The module that runs before all others. */
export function prelude(globals: readonly GlobalsFile[]): string {
  return [
    "import '@koru/bridge/globals/core';",
    "import { provideLazily } from '@koru/bridge/globals/provide';",
    ...globals.map(
      ({ file, names }) => `provideLazily(${JSON.stringify(names)}, () => require('@koru/bridge/globals/${file}'));`,
    ),
  ].join('\n');
}
