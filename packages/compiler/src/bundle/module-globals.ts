import type { Metafile } from 'esbuild';
import { type GlobalMention, globalMentions, MODULE_ENV } from './global-mentions.js';
import { type GlobalsFile, OPTIONAL_GLOBALS, reachedGlobals } from './globals.js';
import { LOCAL_GLOBALS, type LocalGlobals } from './local-globals.js';
import { partsOf } from './output-parts.js';
import { OWN_NAMESPACE } from './sources-plugin.js';

/** The globals that an edition has before the app has set anything on its engine. */
export interface DefaultGlobals {
  readonly window: boolean;
  readonly process: boolean;
  readonly indexedDB: boolean;
}

export const NO_DEFAULTS: DefaultGlobals = { window: false, process: false, indexedDB: false };

/** Those of the language, and of the bridge's `core.ts`. What only some engines have is in gaps.ts. */
const ALWAYS = `globalThis undefined NaN Infinity arguments eval isFinite isNaN parseFloat parseInt decodeURI
  decodeURIComponent encodeURI encodeURIComponent escape unescape Object Function Array Number Boolean String Symbol BigInt
  Date RegExp Promise Proxy Reflect JSON Math Intl Map Set WeakMap WeakSet WeakRef FinalizationRegistry Iterator Error
  AggregateError EvalError RangeError ReferenceError SuppressedError SyntaxError TypeError URIError ArrayBuffer
  SharedArrayBuffer DataView Atomics Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array
  Float16Array Float32Array Float64Array BigInt64Array BigUint64Array DisposableStack AsyncDisposableStack WebAssembly
  Temporal self reportError setTimeout setInterval clearInterval clearTimeout queueMicrotask DOMException Event
  CustomEvent EventTarget AbortController AbortSignal`.split(/\s+/);

const PROVIDED = new Set([...ALWAYS, ...OPTIONAL_GLOBALS.flatMap(({ names }) => names)]);
const NODE_FOLDER = `${OWN_NAMESPACE}:bridge/src/node/`;

const WINDOW: GlobalsFile = { file: 'window', names: [], isEager: true };
const WORKER_SCOPE: GlobalsFile = { file: 'worker-scope', names: [], isEager: true };
const PROCESS: GlobalsFile = { file: 'process/always', names: [], isEager: true };
const LATE_PROCESS: GlobalsFile = { file: 'process/once-set', names: [], isEager: true };

/** What a module and its packages do with globals that are not in every engine, and what they get for that. */
export class ModuleGlobals {
  /** In the order of the output, and without those of the packages behind Node's modules. */
  readonly mentions: readonly GlobalMention[];
  /** For each file, the globals that it gets as variables of its own. */
  readonly locals: LocalGlobals;
  readonly #defined: ReadonlySet<string>;

  /**
   * @param code The bundler's output without any polyfill.
   * @param matters Whether to look into a file at all.
   */
  constructor(
    code: string,
    metafile: Metafile,
    readonly defaults: DefaultGlobals,
    matters: (path: string) => boolean = () => true,
  ) {
    const { inputs } = metafile;
    const parts = partsOf(code, (path) => path in inputs).filter(
      ({ path }) => path && !path.startsWith(`${OWN_NAMESPACE}:`) && matters(path),
    );
    const all = globalMentions(code, parts, (name) => PROVIDED.has(name) && name !== 'indexedDB');
    const standIns = standInsAmong(metafile);
    this.mentions = all.filter(({ path }) => !standIns.has(path));
    this.#defined = new Set(this.mentions.flatMap(({ name, role }) => (role === 'definition' ? name : [])));

    const tested = new Set(all.flatMap(({ name, role, path }) => (role === 'test' ? `${name} ${path}` : [])));
    const isWanted = ({ name, role, path, isProperty }: GlobalMention) => {
      const local = LOCAL_GLOBALS.get(name);
      if (!local || role !== 'use' || isProperty) return false;
      if (local.isForStandIns) return standIns.has(path);
      if (local.context && !local.context.test(code)) return false;
      if (local.inFile && !parts.some((it) => it.path === path && local.inFile?.test(it.text))) return false;
      return !tested.has(`${name} ${path}`) && !this.defines(name);
    };
    const locals = new Map<string, { names: Set<string>; isEsm: boolean }>();
    // A `try` may be a test too, so it alone does not add a module to the bundle.
    const wanted = all.filter(isWanted);
    const needed = new Set(wanted.flatMap(({ name, isAttempted }) => (isAttempted ? [] : name)));
    for (const { name, path } of wanted.filter(({ name }) => needed.has(name))) {
      const names = (locals.get(path)?.names ?? new Set<string>()).add(name);
      locals.set(path, { names, isEsm: inputs[path]?.format === 'esm' });
    }
    this.locals = locals;
  }

  /** Whether the module or a package puts a global of this name in place. */
  defines(name: string): boolean {
    return this.#defined.has(name);
  }

  /** The files of the bridge's globals that the code can reach. */
  reachedBy(output: string, metafile: Metafile): GlobalsFile[] {
    // The packages behind Node's modules only ask whether a value is a Blob, and none is unless other code makes one.
    const standIns = standInsAmong(metafile);
    const parts = standIns.size ? partsOf(output, (path) => path in metafile.inputs) : [{ path: '', text: output }];
    const code = parts.map(({ path, text }) => (standIns.has(path) ? text.replaceAll('.Blob', '') : text)).join('');
    const names = (...wanted: string[]) => this.mentions.some(({ name }) => wanted.includes(name));
    const isClient = this.defaults.window || this.defines('window');
    const hasWindow = isClient && names('window');
    // Code that finds a window expects its listeners, under whatever name it has for it.
    const listens = hasWindow && code.includes('.addEventListener') ? '\nglobalThis.addEventListener' : '';
    const readsSettings = names('process', MODULE_ENV) || /\.process\)?\??\.env\b/.test(code);
    return [
      ...reachedGlobals(hasWindow ? code.replace(/\bwindow\b/g, 'globalThis') + listens : code),
      ...(hasWindow && this.defaults.window ? [WINDOW] : []),
      ...(isClient && code.includes('WorkerGlobalScope') ? [WORKER_SCOPE] : []),
      ...(readsSettings ? [this.defaults.process ? PROCESS : LATE_PROCESS] : []),
    ];
  }
}

/** The bridge's files for Node's modules, and all that they import. */
export function standInsAmong({ inputs }: Metafile): Set<string> {
  const found = new Set(Object.keys(inputs).filter((path) => path.startsWith(NODE_FOLDER)));
  for (const file of found) for (const { path } of inputs[file]?.imports ?? []) found.add(path);
  return found;
}
