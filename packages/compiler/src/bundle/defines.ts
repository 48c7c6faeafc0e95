import { GLOBAL_DEFINES } from './globals.js';

/** Names that are fixed at build time, each with the JavaScript that takes its place. */
export type Defines = Readonly<Record<string, string>>;

/** The bridge's global through which `process.env` is read. It says why, if there is no `process` yet. */
export const PROCESS_HOLDER = 'koruProcess';
/** The bridge's global that stands for `import.meta.env`. */
export const IMPORT_META_ENV = 'koruEnvironment';

/** All that the bundler replaces. The user's names go before Koru's. */
export function allDefines(ofUser: Defines = {}): Defines {
  return {
    ...GLOBAL_DEFINES,
    global: 'globalThis',
    'process.env.NODE_ENV': '"production"',
    'process.env': `globalThis.${PROCESS_HOLDER}.env`,
    'import.meta.env': `globalThis.${IMPORT_META_ENV}`,
    ...ofUser,
  };
}
