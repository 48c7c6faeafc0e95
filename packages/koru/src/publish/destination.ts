import { type Api, type Code, DiagnosticError, error } from '@koru/compiler';
import { withoutCredentials } from './redaction.js';

/** A repository that one language's library is released to. */
export interface Destination {
  /** What it gets and where, without credentials. */
  readonly label: string;
  readonly language: 'swift' | 'kotlin';
  /** Those that it holds, whoever released them. */
  readonly versions: readonly string[];
  /** Whether it holds the version already, with this content or with another. */
  readonly holds: 'same' | 'other' | undefined;
  /** Undefined for a version that Koru did not release. */
  apiOf(version: string): Promise<Api | undefined>;
  /** Does all that changes nothing in the repository, and gives the step that does. That may be repeated after a kill. */
  prepare(previous: string | undefined): Promise<() => Promise<void>>;
}

export function refusal(code: Code, message: string): DiagnosticError {
  return new DiagnosticError(error(code, withoutCredentials(message)));
}
