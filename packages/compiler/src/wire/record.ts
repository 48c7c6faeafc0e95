import type { Schema } from '../../../bridge/src/api/schema.js';
import type { BridgeNeeds } from '../emit/bridge/needs.js';
import type { EditionNumber } from '../model/edition.js';

export const WIRE_FORMAT_VERSION = 1;

/** Its name in a generated folder. The ignore files of existing workspaces cover every name that starts so. */
export const WIRE_FILE = '.koru-wire.json';

/** All that is needed to check and to build newer code for the bindings of one generation. docs/wire.md describes it. */
export interface WireRecord extends WireApi {
  readonly formatVersion: typeof WIRE_FORMAT_VERSION;
  readonly options: RecordedOptions;
  /** One for each native package that was generated. */
  readonly hosts: { readonly swift?: HostRecord; readonly kotlin?: HostRecord };
}

/** The part of a record that follows from the API alone. */
export interface WireApi {
  readonly protocolVersion: number;
  readonly checksum: string;
  readonly name: string;
  readonly edition: EditionNumber;
  readonly schema: Schema;
  /** The name of each class or function that the schema refers to by index. Its file does not matter. */
  readonly exports: readonly string[];
  /** Each of these three lists has an entry for each of the schema's list of the same name. */
  readonly members: readonly MemberNote[];
  readonly wrappers: readonly WrapperNote[];
  readonly errors: readonly ErrorNote[];
  readonly bridge: BridgeNeeds;
}

export interface MemberNote {
  /** What native code calls it. */
  readonly name: string;
  /** Its role, if it has one, and else its kind. */
  readonly use: string;
  /** The number of its wrapper. A function has none. */
  readonly wrapper?: number | undefined;
  /** The names of the parameters that admit both `null` and `undefined`. */
  readonly nullable?: readonly string[] | undefined;
  /** The app reads the property once, and keeps the store that it holds. */
  readonly isFixed?: true | undefined;
}

export interface WrapperNote {
  readonly id: string;
  /** The numbers of the wrappers as which native code can pass it. */
  readonly above: readonly number[];
  /** Native code may hand over an object of its own in its place. */
  readonly isImplemented: boolean;
}

export interface ErrorNote {
  readonly name: string;
  /** The numbers of the errors as which native code can pass it. */
  readonly above: readonly number[];
  /** Native code may hand one over, as a value or by a member that is declared to throw it. */
  readonly isGiven: boolean;
}

/** The options that bear on the API or on the bundle. */
export interface RecordedOptions {
  readonly openEnums: boolean;
  readonly integers: readonly string[];
  readonly define: Readonly<Record<string, string>>;
  readonly minify: boolean;
  readonly minIos: string;
}

export interface HostRecord {
  /** The version of each service that the package can serve. */
  readonly services: Readonly<Record<string, number>>;
  /** The SHA-256 of the package's built-in script, in hex. */
  readonly bundle: string;
  /** The id by which the package asks for its updates, which is a SHA-256 too. */
  readonly release: string;
}
