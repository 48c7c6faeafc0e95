import type { ts } from 'ts-morph';
import { Code } from '../../diagnostics/diagnostic.js';
import type { Loss } from '../../model/loss.js';
import type { Context } from '../context.js';
import { isUnresolved } from '../types/type-facts.js';
import { PastLimit } from './limits.js';
import { Machinery } from './machinery.js';
import { DependsOnParameter, type Finding, NoNativeForm, type Place } from './place.js';
import type { Forms } from './rule.js';

/** See `Forms.readOrLose`. */
export function readOrLose<T>(forms: Forms, place: Place, what: string, read: () => T): T | undefined {
  const { findings, nest } = place;
  const mark = findings.length;
  try {
    return forms.dataTypes.attempt(read);
  } catch (failure) {
    const endsGeneric = failure instanceof DependsOnParameter && place.parameters.length > 0;
    const endsNest = failure instanceof PastLimit && failure.endsNest;
    // The fields of a nest's outermost type are two steps into it.
    if (!(failure instanceof NoNativeForm) || endsGeneric || (endsNest && place.depth > nest.depth + 2)) throw failure;
    if (endsNest) nest.size = 0;
    findings.length = mark;
    lose(forms, place, what, failure);
    return undefined;
  }
}

/** Notes that native code lacks a part, and why. */
export function lose({ context: { checker } }: Forms, place: Place, what: string, cause: NoNativeForm): void {
  const isLimit = cause instanceof PastLimit;
  const { path, subject } = isLimit ? place : cause.place;
  const where = path ? `at ${cut(path.replace(/^\./, ''))} in ${subject}` : `in ${subject}`;
  const isNamed = !isLimit && !isUnresolved(checker, cause.type);
  const type = isNamed ? `The type ${shortText(checker, cause.type)}, ${where},` : `A type ${where}`;
  const verdict = isLimit
    ? 'is past a limit, so Swift and Kotlin lack'
    : 'has no form in Swift or Kotlin, so they lack';
  const message = `${type} ${verdict} ${what}. ${cause.advice}.`;
  place.findings.push({ code: isLimit ? Code.TypeLimit : Code.NoNativeForm, node: place.node, message, what, cause });
}

export function shortText(checker: ts.TypeChecker, type: ts.Type): string {
  return cut(checker.typeToString(type));
}

function cut(text: string): string {
  return text.replace(/(?<=^.{77}).{4,}/s, '...');
}

export function asLosses(findings: readonly Finding[]): Loss[] | undefined {
  const whats = [...new Set(findings.flatMap(({ code, what }) => (code === Code.ReleasedFormKept ? [] : what)))];
  return whats.length ? whats.map((what) => ({ side: 'native', what })) : undefined;
}

export function reportFindings({ nativeReport }: Context, findings: readonly Finding[]): void {
  for (const { code, node, message, what, cause } of findings)
    if (!(cause instanceof Machinery)) nativeReport.warning(code, node, message, what);
}

/** The place, at a declaration; but the standard library is nowhere that a user could be sent. */
export function at(context: Context, place: Place, node: ts.Node | undefined): Place {
  return node && !context.isPlatform(node) ? { ...place, node } : place;
}
