import { groupBy } from '../basics/group-by.js';
import type { Signature, Type, ValueParameter } from '../model/api.js';
import { deprecation } from '../model/doc.js';
import { valueParameters } from '../model/overloads.js';
import { hasSignature } from '../model/sides.js';
import type { TypeParameter } from '../model/ts-type.js';
import {
  affecting,
  ALL,
  type Change,
  changed,
  compareLists,
  effectOf,
  NATIVE,
  NONE,
  type Verdict,
  within,
} from './change.js';
import type { Comparison } from './comparison.js';
import { lostFeatures, lostNames } from './native/surface.js';
import { declaredText, pairUp, wholeText } from './pairs.js';
import { nativeText, tsText } from './type-text.js';

/** Who else depends on a member than those who call it. */
export interface Dependants {
  /** What follows if an implementation of the member must change. */
  readonly implementers: Verdict;
  readonly hasStub?: boolean;
  /** Whether native code can set it. */
  readonly isSettable?: boolean;
}

export function compareOverloads(
  before: readonly Signature[],
  after: readonly Signature[],
  subject: string,
  comparison: Comparison,
  dependants: Dependants = { implementers: NONE },
): Change[] {
  // TypeScript and native code may each have signatures of their own, so each side is compared by itself.
  const changes = (['native', 'ts'] as const).flatMap((side) => {
    const on = (list: readonly Signature[]) => list.filter((it) => hasSignature(side, it));
    const [old, now] = [on(before), on(after)];
    const found = compareLists(old, now, {
      pairs: pairUp(old, now, wholeText, declaredText, parameterText, () => 'any other'),
      noun: (it) => `signature (${parameterText(it)})`,
      subject: () => subject,
      added: ({ late }) => (late && side === 'native' ? NONE : dependants.implementers),
      removed: () => ALL,
      compare(was, is) {
        const takesEngine = comparison.surfaces.before.members.signatures.get(was)?.takesEngine ?? false;
        const declared = compareSignatures(was, is, subject, dependants, takesEngine);
        return [...declared, ...(side === 'native' ? compareSpellings(was, is, subject, comparison, declared) : [])];
      },
    });
    return within(side === 'ts' ? ['ts'] : NATIVE, found);
  });
  return [...groupBy(changes, ({ kind, description }) => kind + description).values()].flatMap((same) =>
    same.slice(0, 1).map(({ kind, description }) => ({ kind, subject, description, ...effectOf(same) })),
  );
}

/** @param known What has changed in the declaration itself. */
function compareSpellings(
  before: Signature,
  after: Signature,
  subject: string,
  { surfaces }: Comparison,
  known: readonly Change[],
): Change[] {
  const [was, is] = [surfaces.before.members.signatures.get(before), surfaces.after.members.signatures.get(after)];
  if (!was) return [];
  if (!is) return [changed(subject, 'native code can no longer call it', NATIVE)];
  const changes = lostNames(was, is, subject);
  if (was.wrapped !== is.wrapped && before.result.kind === after.result.kind) {
    const description = !is.wrapped
      ? 'it gives a SuspendWrapper, and is no longer async'
      : `${was.wrapped ? '' : 'it is async throws, and '}its SuspendWrapper is ${is.wrapped}`;
    changes.push(changed(subject, description, ['swift']));
  }
  return [...changes, ...lostFeatures(was, is, subject, [...known, ...changes])];
}

export function compareTypeParameters(
  before: readonly TypeParameter[],
  after: readonly TypeParameter[],
  subject: string,
): Change[] {
  const text = (list: readonly TypeParameter[]) =>
    `<${list.map(({ name, constraint }) => (constraint ? `${name} extends ${tsText(constraint)}` : name)).join(', ')}>`;
  if (text(before) === text(after)) return [];
  const isExtension =
    text(before) === text(after.slice(0, before.length)) && after.slice(before.length).every((it) => it.default);
  return [
    changed(subject, `its type parameters were ${text(before)}, and are ${text(after)}`, isExtension ? NONE : ['ts']),
  ];
}

function parameterText(signature: Signature): string {
  return valueParameters(signature)
    .map(
      ({ name, type }) =>
        `${name}: ${signature.only === 'native' || tsText(type.ts) === 'unknown' ? nativeText(type.native) : tsText(type.ts)}`,
    )
    .join(', ');
}

function compareSignatures(
  before: Signature,
  after: Signature,
  subject: string,
  { implementers, hasStub, isSettable }: Dependants,
  takesEngine: boolean,
): Change[] {
  const changes = compareTypeParameters(before.typeParameters, after.typeParameters, subject);
  const note = (description: string, ...verdicts: Verdict[]) =>
    changes.push(changed(subject, description, ...verdicts));
  // The effect of a change that leaves every call as it is.
  const gentle = effectOf([implementers, affecting({ stubs: hasStub ? NATIVE : NONE })]);

  const [old, now] = [valueParameters(before), valueParameters(after)];
  for (const [index, was] of old.entries()) {
    const is = now[index];
    if (!is) note(`the parameter ${was.name} is gone`, ALL);
    else compareParameters(was, is, gentle, note);
  }
  for (const { name, optional, rest } of now.slice(old.length)) {
    note(
      `it has the new ${optional || rest ? 'optional' : 'required'} parameter ${name}`,
      optional || rest ? gentle : ALL,
      affecting({ positions: takesEngine ? ['kotlin'] : NONE }),
    );
  }

  const [was, is] = [before.result, after.result];
  if (was.kind !== is.kind)
    note(`it gave a ${was.kind}, and gives a ${is.kind}`, was.kind === 'stream' && is.kind === 'state' ? gentle : ALL);
  const result = typeChange(was.type, is.type);
  // Swift refuses to unwrap what is no longer optional, and a setter no longer takes nil.
  const narrowing: Verdict[] = [isSettable ? NATIVE : ['swift'], gentle];
  if (result) note(`its result ${result.text}`, ...(isOptionalOf(was.type, is.type) ? narrowing : [result.breaks]));

  for (const name of after.throws.filter((it) => !before.throws.includes(it))) note(`it may throw ${name}`, NONE);
  for (const name of before.throws.filter((it) => !after.throws.includes(it)))
    note(`it no longer declares ${name}`, NONE);
  if (deprecation(before.doc) === undefined && deprecation(after.doc) !== undefined) note('it is deprecated', NONE);
  return changes;
}

function compareParameters(
  was: ValueParameter,
  is: ValueParameter,
  gentle: Verdict,
  note: (description: string, verdict: Verdict) => void,
): void {
  const what = `the parameter ${was.name}`;
  const type = typeChange(was.type, is.type);
  if (was.name !== is.name) note(`${what} is named ${is.name}`, NATIVE);
  if (was.rest !== is.rest) note(`${what} is ${is.rest ? 'now' : 'no longer'} a rest parameter`, ALL);
  if (was.optional !== is.optional)
    note(`${what} is ${is.optional ? 'optional' : 'required'}`, is.optional ? gentle : ALL);
  else if (was.defaultValue !== is.defaultValue) note(`${what} has another default`, NONE);
  if (type) note(`${what} ${type.text}`, isOptionalOf(is.type, was.type) ? gentle : type.breaks);
}

function isOptionalOf({ native: wider }: Type, { native: narrower }: Type): boolean {
  return wider?.kind === 'optional' && nativeText(wider.of) === nativeText(narrower);
}

function typeChange(before: Type, after: Type): { text: string; breaks: Verdict } | undefined {
  const [oldTs, newTs, oldNative, newNative] = [
    tsText(before.ts),
    tsText(after.ts),
    nativeText(before.native),
    nativeText(after.native),
  ];
  const breaksNative = oldNative !== newNative && before.native !== undefined;
  // A signature that only native code has may give `unknown` in place of its TypeScript type.
  const isUnstated = ({ ts, native }: Type) => tsText(ts) === 'unknown' && native && native.kind !== 'json';
  if (oldTs === newTs || (breaksNative && [before, after].some(isUnstated)))
    return breaksNative ? { text: `was ${oldNative}, and is ${newNative}`, breaks: NATIVE } : undefined;
  // An object type or a literal that is written in place has a native type, whose own changes say what breaks.
  const isInPlace = before.native && /[{|']/.test(oldTs) && /[A-Z]/.test(oldNative);
  if (!breaksNative && isInPlace && admitsNull(oldTs) === admitsNull(newTs)) return undefined;
  return { text: `was ${oldTs}, and is ${newTs}`, breaks: breaksNative ? ALL : ['ts'] };
}

/** Whether the text of a type has `null` other than in a field. */
function admitsNull(text: string): boolean {
  const outer = text.replace(/\{[^{}]*\}/g, '');
  return outer === text ? /\bnull\b/.test(text) : admitsNull(outer);
}
