/** A file of `packages/bridge/src/globals`, and the globals that it provides. */
export interface GlobalsFile {
  readonly file: string;
  readonly names: readonly string[];
  /** Other files whose globals it uses. */
  readonly needs?: readonly string[];
  /** Properties that lead to it, such as the `subtle` of `crypto`. */
  readonly members?: readonly string[];
  /** Set if its names are common as properties. Then only this shows a use. */
  readonly use?: RegExp;
  /** It must run at the start, and defines its globals itself. */
  readonly isEager?: true;
  /** The function that provides its globals in place of `provideLazily`, and the file that has it. */
  readonly provider?: { readonly name: string; readonly file: string };
  /** A much smaller part that serves in its place, unless the code shows that it needs more. */
  readonly lesser?: { readonly globals: GlobalsFile; readonly unless: RegExp };
}

/** Matches code that has all of these, anywhere. */
const allOf = (...patterns: RegExp[]) => `^${patterns.map(({ source }) => `(?=[^]*(?:${source}))`).join('')}`;

const APP_EVENT = /"(online|offline|focus|blur|visibilitychange)"/;
/** The global's own method, or the global as the first argument of a helper such as `fromEvent`. */
const GLOBAL_LISTENING = /\b(globalThis|self|window)(\)?\??\.addEventListener\b|, ")/;
/** No other target in an engine has these events. */
const PLAIN_APP_EVENT =
  /\baddEventListener(\?\.)?\("(online|offline|visibilitychange)"|\b(globalThis|self|window)\.on(online|offline|focus|blur)\b/;

const words = (text: string) => text.split(/\s+/);

/** Those beyond `core.ts`, which every bundle has. docs/engine.md has the same list. */
export const OPTIONAL_GLOBALS: readonly GlobalsFile[] = [
  { file: 'console', names: ['console'] },
  { file: 'performance', names: ['performance', 'Performance'] },
  { file: 'navigator', names: ['navigator'] },
  {
    file: 'navigator-state',
    names: [],
    use: new RegExp(allOf(/\bnavigator\b/, /\b(onLine|languages?)\b/)),
    needs: ['navigator'],
    isEager: true,
  },
  { file: 'crypto', names: ['crypto', 'Crypto'] },
  {
    file: 'subtle/index',
    names: ['SubtleCrypto', 'CryptoKey'],
    members: ['subtle'],
    needs: ['crypto', 'encoding'],
    lesser: {
      globals: { file: 'subtle/digest-only', names: ['SubtleCrypto'], needs: ['crypto'] },
      unless:
        /\b((import|export|generate|unwrap|derive)Key|deriveBits)\b|\.(CryptoKey|SubtleCrypto)\b|\bsubtle\)?\??\.(?!digest\b)/,
    },
  },
  { file: 'encoding', names: ['TextEncoder', 'TextDecoder'] },
  { file: 'text-streams', names: ['TextEncoderStream', 'TextDecoderStream'], needs: ['streams'] },
  { file: 'url', names: ['URL', 'URLSearchParams'] },
  { file: 'url-pattern', names: ['URLPattern'], needs: ['url'] },
  { file: 'base64', names: ['atob', 'btoa'] },
  { file: 'structured-clone', names: ['structuredClone'] },
  {
    file: 'streams',
    names: words(`ReadableStream ReadableStreamDefaultReader ReadableStreamDefaultController ReadableStreamBYOBReader
      ReadableStreamBYOBRequest ReadableByteStreamController WritableStream WritableStreamDefaultWriter
      WritableStreamDefaultController TransformStream TransformStreamDefaultController ByteLengthQueuingStrategy
      CountQueuingStrategy`),
  },
  { file: 'compression', names: ['CompressionStream', 'DecompressionStream'], needs: ['streams'] },
  { file: 'blob', names: ['Blob', 'File'], members: ['blob'], needs: ['encoding', 'streams'] },
  { file: 'form-data/index', names: ['FormData'], members: ['formData'], needs: ['blob', 'url'] },
  { file: 'file-reader', names: ['FileReader'], needs: ['blob', 'progress-event'] },
  { file: 'dom-parser', names: ['DOMParser', 'XMLSerializer'] },
  { file: 'progress-event', names: ['ProgressEvent'] },
  { file: 'message-event', names: ['MessageEvent'] },
  { file: 'message-channel', names: ['MessageChannel', 'MessagePort'], needs: ['message-event', 'structured-clone'] },
  {
    file: 'error-events',
    names: words(`ErrorEvent PromiseRejectionEvent addEventListener removeEventListener dispatchEvent onerror
      onunhandledrejection onrejectionhandled`),
    use: /\b(globalThis|self)\)?\??\.(ErrorEvent|PromiseRejectionEvent|(add|remove)EventListener|dispatchEvent|onerror)\b|"(on)?(unhandledrejection|rejectionhandled)"|\.on(unhandledrejection|rejectionhandled)\b/,
    isEager: true,
  },
  // Every bundle has the assignment by which `core.ts` fills it in.
  { file: 'stack-capture', names: [], use: /\.captureStackTrace\b(?! \?\?=)/, isEager: true },
  {
    file: 'app-events',
    names: ['ononline', 'onoffline'],
    use: new RegExp(`${allOf(APP_EVENT, GLOBAL_LISTENING)}|${PLAIN_APP_EVENT.source}`),
    isEager: true,
  },
  {
    file: 'indexed-db/classes',
    names: words(`indexedDB IDBFactory IDBDatabase IDBTransaction IDBObjectStore IDBIndex IDBCursor IDBCursorWithValue
      IDBKeyRange IDBRecord IDBRequest IDBOpenDBRequest IDBVersionChangeEvent DOMStringList`),
    // Any record may hold one.
    needs: ['blob'],
    provider: { name: 'provideWithData', file: 'indexed-db/install' },
  },
  { file: 'storage', names: ['localStorage'], isEager: true },
  { file: 'fetch/index', names: ['fetch', 'Headers', 'Request', 'Response'], needs: ['encoding', 'url', 'streams'] },
  { file: 'network/web-socket', names: ['WebSocket', 'CloseEvent'], needs: ['message-event', 'blob', 'url'] },
  { file: 'network/event-source', names: ['EventSource'], needs: ['message-event', 'fetch/index'] },
  {
    file: 'network/xml-http-request',
    names: ['XMLHttpRequest'],
    needs: ['fetch/index', 'blob', 'progress-event'],
  },
];

/** Only QuickJS lacks it. */
export const INTL: GlobalsFile = {
  file: 'intl/index',
  names: ['Intl'],
  provider: { name: 'provideIntl', file: 'intl/install' },
  members: words(
    'localeCompare toLocaleString toLocaleDateString toLocaleTimeString toLocaleLowerCase toLocaleUpperCase',
  ),
};

const ALL = [...OPTIONAL_GLOBALS, INTL];

/** Makes the bundler spell out each use of a global, which sets it apart from a local of that name. */
export const GLOBAL_DEFINES = {
  ...Object.fromEntries(ALL.flatMap(({ names }) => names).map((name) => [name, `globalThis.${name}`])),
  // Libraries that persist their state look there.
  'window.localStorage': 'globalThis.localStorage',
};

/**
 * The globals that bundled code can reach. Libraries get at the global object under many aliases, so any property of
 * such a name counts, unless it is plainly the module's own: one of `this`, or a method that it defines on a prototype.
 */
export function reachedGlobals(code: string): GlobalsFile[] {
  const uses = /\.prototype\.\w+ = |(?<!\bthis)\.(\w+)|\["(\w+)"\]|"(\w+)" in |\{([^{}]*)\} = (?:globalThis|self)\b/g;
  const mentioned = new Set<string>();
  for (const [, dotted, indexed, tested, destructured = ''] of code.matchAll(uses)) {
    const name = dotted ?? indexed ?? tested;
    if (name) mentioned.add(name);
    else for (const word of destructured.split(/\W+/)) mentioned.add(word);
  }
  const isUsed = ({ names, members = [], use }: GlobalsFile) =>
    use?.test(code) ?? [...names, ...members].some((it) => mentioned.has(it));
  const least = (whole: GlobalsFile) => (whole.lesser?.unless.test(code) === false ? whole.lesser.globals : whole);
  const reached = new Set(ALL.filter(isUsed).map(least));
  for (const { needs } of reached) for (const it of ALL) if (needs?.includes(it.file)) reached.add(it);
  return ALL.flatMap((it) => [it, it.lesser?.globals ?? []].flat()).filter((it) => reached.has(it));
}

/** The statements that provide these globals, before any of the module's own. */
export function provideGlobals(globals: readonly GlobalsFile[]): string[] {
  return [
    "import { provideLazily } from '@koru/bridge/globals/provide';",
    ...globals.map(({ file, names, isEager, provider }) => {
      const load = `require('@koru/bridge/globals/${file}')`;
      if (isEager) return `${load};`;
      const heading = provider ? `import { ${provider.name} } from '@koru/bridge/globals/${provider.file}'; ` : '';
      return `${heading}${provider?.name ?? 'provideLazily'}(${JSON.stringify(names)}, () => ${load});`;
    }),
  ];
}
