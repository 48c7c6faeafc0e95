/** Every diagnostic that Koru can give. The numbers are stable, and docs/errors.md explains each. */
export const Code = {
  // Input and settings
  NoSuchSource: 1001,
  BadSettings: 1002,
  BadOption: 1003,
  BadEncoding: 1004,
  SyntaxError: 1005,
  UnresolvedType: 1006,
  NoAnnotations: 1007,
  UnknownProject: 1008,
  UnknownClass: 1009,
  ScaffoldConflict: 1010,
  UntracedInputs: 1011,
  StateInTwoPackages: 1012,
  // Annotations
  NotExported: 2001,
  MisplacedAnnotation: 2002,
  BadAnnotationArgument: 2003,
  NotAScopeProvider: 2004,
  UnexportedScopeProvider: 2005,
  DuplicateName: 2006,
  // Members
  UnsupportedMember: 3001,
  ConflictingOverloads: 3002,
  UnnameableType: 3003,
  // Native targets
  NoNativeForm: 4001,
  BundleFailed: 4002,
  NodeBuiltIn: 4003,
  MissingGlobal: 4004,
  MissingEngineFeature: 4005,
  LossyCopy: 4006,
  ReleasedFormKept: 4007,
  SurprisingForm: 4008,
  PlatformName: 4009,
  NotMinified: 4010,
  TypeLimit: 4011,
  UnbundledFile: 4012,
  HeavyMember: 4013,
  // Output
  ForeignFile: 5001,
  WriteFailed: 5002,
  OutOfDate: 5003,
  // Publishing
  NotPublishable: 6001,
  VersionTaken: 6002,
  BreakingRelease: 6003,
  RepositoryFailed: 6004,
  LibraryBuildFailed: 6005,
  // Newer code in an older app
  WireMisfit: 7001,
  WireDrift: 7002,
  // Updates
  BadKey: 7101,
  UnknownRelease: 7102,
  UnverifiedManifest: 7103,
  UpdateTooLarge: 7104,
  NothingToRollBack: 7105,
  UpdateOutOfReach: 7106,
  // The dev server
  CannotServe: 8001,
} as const;

export type Code = (typeof Code)[keyof typeof Code];

/** A place in a file. Lines and columns count from 1. */
export interface Location {
  /** An absolute path. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The whole line and the length of the offending part of it, for the code frame. */
  readonly excerpt?: { readonly text: string; readonly length: number };
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly code: Code;
  /** What is wrong, and how to mend it. */
  readonly message: string;
  readonly location?: Location;
}

export function error(code: Code, message: string, location?: Location): Diagnostic {
  return { severity: 'error', code, message, location };
}

export function warning(code: Code, message: string, location?: Location): Diagnostic {
  return { severity: 'warning', code, message, location };
}

const LOSSES: readonly Code[] = [
  Code.UnsupportedMember,
  Code.ConflictingOverloads,
  Code.UnnameableType,
  Code.NoNativeForm,
  Code.LossyCopy,
  Code.TypeLimit,
];

/** The diagnostic as an error, if it tells of a loss. */
export function strictly(diagnostic: Diagnostic): Diagnostic {
  return LOSSES.includes(diagnostic.code) ? { ...diagnostic, severity: 'error' } : diagnostic;
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** Thrown where bad input leaves nothing to go on with. Show its diagnostics, never its stack. */
export class DiagnosticError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    super(diagnostics.map(({ message }) => message).join('\n'));
    this.diagnostics = diagnostics;
  }
}

/** What is wrong with the input, if that is why something was thrown. Anything else is thrown on. */
export function diagnosticsOf(thrown: unknown): readonly Diagnostic[] {
  if (thrown instanceof DiagnosticError) return thrown.diagnostics;
  throw thrown;
}
