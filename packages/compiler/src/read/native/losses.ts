import type { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { Loss } from '../../model/loss.js';
import type { Context } from '../context.js';
import { isUnresolved } from '../types/type-facts.js';
import { DependsOnParameter, type Finding, markNew, NoNativeForm, type Place } from './place.js';
import type { Forms } from './rule.js';

/**
 * Reads a part that the rest can do without. If it has no form, that goes into the ledger, and the result is undefined.
 * @param place That of the part.
 * @param what The part, as in "the field `key`".
 */
export function readOrLose<T>(forms: Forms, place: Place, what: string, read: () => T): T | undefined {
  const { ledger } = place;
  const mark = ledger.findings.length;
  try {
    return forms.dataTypes.attempt(read);
  } catch (failure) {
    const endsGeneric = failure instanceof DependsOnParameter && place.parameters.length > 0;
    if (!(failure instanceof NoNativeForm) || place.asReleased || endsGeneric) throw failure;
    ledger.findings.length = mark;
    lose(forms, place, what, failure);
    return undefined;
  }
}

export function lose({ context }: Forms, place: Place, what: string, failure: NoNativeForm): void {
  markNew(failure.type, place);
  const { checker } = context;
  const { path, subject } = failure.place;
  const where = path ? `at ${path.replace(/^\./, '')} in ${subject}` : `in ${subject}`;
  const type = isUnresolved(checker, failure.type) ? 'A type' : `The type ${shortText(checker, failure.type)},`;
  const message = `${type} ${where}${type.endsWith(',') ? ',' : ''} has no form in Swift or Kotlin, so they lack ${what}. ${failure.advice}.`;
  place.ledger.findings.push({ code: Code.NoNativeForm, node: place.node, message, what });
}

export function shortText(checker: ts.TypeChecker, type: ts.Type): string {
  return checker.typeToString(type).replace(/(?<=^.{77}).{4,}/s, '...');
}

export function asLosses(findings: readonly Finding[]): Loss[] | undefined {
  const whats = [...new Set(findings.map(({ what }) => what))];
  return whats.length ? whats.map((what) => ({ side: 'native', what })) : undefined;
}

export function reportFindings({ nativeReport }: Context, findings: readonly Finding[]): void {
  for (const { code, node, message, what } of findings) nativeReport.warning(code, node, message, what);
}

/** The place, at a declaration; but the standard library is nowhere that a user could be sent. */
export function at(context: Context, place: Place, node: ts.Node | undefined): Place {
  return node && !context.isPlatform(node) ? { ...place, node } : place;
}
