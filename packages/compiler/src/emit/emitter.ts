import type { Api } from '../model/api.js';

/** A file as data. Its path is relative to its target's folder, with forward slashes. */
export interface GeneratedFile {
  readonly path: string;
  readonly content: string;
}

export interface NativeInput {
  readonly api: Api;
  /** The module with the bridge and its web globals, as one script in ASCII. */
  readonly bundle: string;
  readonly kotlinPackage: string | undefined;
}

export type NativeEmitter = (input: NativeInput) => GeneratedFile[];
