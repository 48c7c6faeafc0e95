import type { ts } from 'ts-morph';
import { isAnnotatedInPlace } from '../../annotations/declarations.js';
import { classifyResult, isBuilder } from '../../classify/result-kinds.js';
import type { Context } from '../../context.js';
import { MEMBER_RULES, type MemberRules } from '../../members/member-rules.js';
import { hintOf } from '../../names/hint.js';
import { asLosses, reportFindings } from '../../native/losses.js';
import { startAt } from '../../native/place.js';
import { readSite } from '../../native/sites.js';
import { isFunctionType, unionMembers } from '../../types/type-facts.js';
import type { FirstTypes } from './native-types.js';

/** For what version 0.1 could not wrap: a re-export, an alias, a constant, and an object that the API reaches. */
export const LATER_RULES: MemberRules = {
  ...MEMBER_RULES,
  forAnnotated: (annotated) => (isAnnotatedInPlace(annotated) ? RELEASED_RULES : LATER_RULES),
  forStatic: () => LATER_RULES,
  readSite(native, site, what, read, typesIn) {
    const { strictness, dataTypes } = native as FirstTypes;
    const place = strictness.startSite(startAt(site));
    const readValue = () => read(place, LATER_RULES);
    const { blobs } = dataTypes;
    // Only a member has sides. Any other site is a field of an error, whose released type must not gain one.
    const readAnyhow = 'sides' in site ? () => blobs.readMember(place, readValue) : readValue;
    const reading = readSite(native, place, what, readAnyhow, typesIn);
    if (!reading) return undefined;
    // An app may have implemented the interface while it lacked this member.
    return blobs.noteUse(place, typesIn(reading.value)) ? { ...reading, late: true, comesLast: true } : reading;
  },
  labelOf: (_native, _type, site, isStatic) => (isStatic ? hintOf(site.subject) : site.hint),
  splitsByKey: false,
  keepsBuilder: isLazyBuilder,
  libraryError: () => undefined,
  // An app catches such an error as a plain one, which in Swift a typed error is not.
  findsUnimportedErrors: false,
  libraryErrorField: (type) => type,
  twinsOf: (context, name, results) =>
    builderTwin(
      context,
      name,
      results.filter((it) => !isLazyBuilder(context, it)),
    ),
};

/** For a class, an interface or a function that is annotated at its declaration. */
const RELEASED_RULES: MemberRules = {
  ...LATER_RULES,
  forStatic: (context, node) => (context.isUserCode(node) ? RELEASED_RULES : LIBRARY_STATIC_RULES),
  readSite(native, site, what, read, typesIn) {
    const { dataTypes, strictness, context } = native as FirstTypes;
    const start = strictness.startSite(startAt(site));
    const value = strictness.strictly(() => dataTypes.tryTo(() => read(start, RELEASED_RULES)));
    if (value === undefined || !dataTypes.areAsReleased(typesIn(value))) {
      const reading = LATER_RULES.readSite(native, site, what, read, typesIn);
      // An app may have implemented the interface while it lacked this member.
      return reading && { ...reading, late: true };
    }
    if (what !== undefined) reportFindings(context, start.findings);
    dataTypes.useAsReleased(typesIn(value));
    return { value, losses: asLosses(start.findings) };
  },
  labelOf: (native, type, site, isStatic) => (isStatic ? hintOf(site.subject) : native.labelOf(type, site)),
  plainUseOf: (_checker, type) => type,
  isMethod: isFunctionType,
  hasRoles: false,
  distrustsLibraries: false,
  overloadsOf: () => undefined,
  // Version 0.1 erased each type parameter where it met it, which leaves much that depends on one as JSON.
  erase: (_checker, signature) => signature,
  classify: (context, type) => classifyResult(context, type, () => false),
  hidesPromise: () => false,
  keepsBuilder: () => false,
  lacking: () => undefined,
  twinsOf: builderTwin,
};

/** For a static member that such a class inherits from a library, which 0.1 left out. */
const LIBRARY_STATIC_RULES: MemberRules = { ...LATER_RULES, keepsBuilder: () => false, twinsOf: builderTwin };

/** Whether it is a builder and no promise, and so does nothing until it is awaited. Any other builder is awaited. */
function isLazyBuilder(context: Context, type: ts.Type): boolean {
  const isPromise = (it: ts.Type) => context.isPlatform(it.getProperty('finally')?.declarations?.[0]);
  return isBuilder(context, type) && !unionMembers(type).some(isPromise);
}

/** A member `find` that awaits a builder has a twin, `findBuilder`, that gives it. */
function builderTwin(context: Context, name: string, awaited: readonly ts.Type[]): ReturnType<MemberRules['twinsOf']> {
  const rules = { ...LATER_RULES, keepsBuilder: isBuilder };
  return awaited.some((it) => isBuilder(context, it)) ? [{ name: `${name}Builder`, rules }] : [];
}
