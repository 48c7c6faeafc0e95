import { type Api, Code, DiagnosticError, error } from '@koru/compiler';
import { withoutCredentials } from './redaction.js';

/** A repository that one language's library is released to. */
export interface Destination {
  /** What it gets and where, without credentials. */
  readonly label: string;
  readonly language: 'swift' | 'kotlin';
  /** Those that it holds, whoever released them. */
  readonly versions: readonly string[];
  /** Whether it has the version already, with this content. With other content, it refuses to be opened. */
  readonly isPublished: boolean;
  /** Undefined for a version that Koru did not release. */
  apiOf(version: string): Promise<Api | undefined>;
  /** Does all that changes nothing in the repository, and gives the step that does. That may be repeated after a kill. */
  prepare(previous: string | undefined): Promise<() => Promise<void>>;
}

export function refusal(code: Code, message: string): DiagnosticError {
  return new DiagnosticError(error(code, withoutCredentials(message)));
}

export function versionTaken(label: string, version: string): DiagnosticError {
  const message = `${label} has another ${version} already, and a release never changes. Choose a new version.`;
  return refusal(Code.VersionTaken, message);
}
