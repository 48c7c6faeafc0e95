import { Code, type Diagnostic } from '../diagnostics/diagnostic.js';

/** A refusal or a warning of the check of the wire. */
export interface WireFinding extends Diagnostic {
  /** The member, type, field or service that it is about, as its message begins. */
  readonly subject: string;
}

/** The app's bindings cannot take the new code. */
export function misfit(subject: string, why: string): WireFinding {
  return { severity: 'error', code: Code.WireMisfit, subject, message: `${subject}: ${why}.` };
}

/** The app's bindings can take the new code, but do not act as new ones would. */
export function drift(subject: string, why: string): WireFinding {
  return { severity: 'warning', code: Code.WireDrift, subject, message: `${subject}: ${why}.` };
}
