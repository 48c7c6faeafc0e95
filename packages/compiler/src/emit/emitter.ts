import type { Api } from '../model/api.js';

/** A file as data. Its path is relative to its target's folder, with forward slashes. */
export interface GeneratedFile {
  readonly path: string;
  readonly content: string;
}

export interface NativeInput {
  readonly api: Api;
  readonly minIos: string;
  readonly kotlinPackage: string | undefined;
  /** Whether a union's cases take their new names even where no alias can stand in for the old. */
  readonly renameCases: boolean;
  /** Hears where a language keeps a released form in place of a better one. It gets a type's name or a wrapper's id. */
  onKept(subject: string, message: string): void;
  /** Hears of a name that the platform has too: a type's, a wrapper's, or without a subject the module's. */
  onClash(subject: string | undefined, message: string): void;
}

export interface BundleInput {
  /** The module with the bridge and its web globals, as one script in ASCII. */
  readonly bundle: string;
  /** The id by which the package asks for its updates. */
  readonly release: string;
  /** Maps the bundle's lines to the source, as JSON. */
  sourceMap(): string;
  /** What must run before the bundle, in an engine that needs that. */
  readonly port: string | undefined;
  /** What runs before the bundle in an app that has a dev server. */
  readonly reloader: string;
  /** The record of the wire as JSON, which the app sends to that server. */
  readonly wire: string;
  /** Whether the bundle's `Intl` asks the host for ICU. */
  readonly needsIcu: boolean;
  /** Whether the bundle keeps data, through `indexedDB`, `node:sqlite` or `localStorage`. */
  readonly needsSqlite: boolean;
}

/** Does the work that depends only on the API, and gives what completes the package with any bundle of that API. */
export type NativeEmitter = (input: NativeInput) => (bundle: BundleInput) => GeneratedFile[];
