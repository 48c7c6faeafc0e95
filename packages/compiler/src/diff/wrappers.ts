import type { LaunchOptions, Member, Wrapper } from '../model/api.js';
import { hasSignature, isOn } from '../model/sides.js';
import {
  affecting,
  ALL,
  type Change,
  changed,
  compareLists,
  type Effect,
  effectOf,
  type Language,
  NATIVE,
  NONE,
  within,
} from './change.js';
import type { Comparison } from './comparison.js';
import { lostDefaultBody } from './editions.js';
import { Keys } from './keys.js';
import { lostFeatures } from './native/surface.js';
import { memberKey, pairUp } from './pairs.js';
import { compareOverloads, compareTypeParameters } from './signatures.js';

export function languagesOf(wrapper: Wrapper): readonly Language[] {
  return ALL.filter((it) => isOn(it === 'ts' ? it : 'native', wrapper));
}

export function compareWrappers(before: Wrapper, after: Wrapper, comparison: Comparison): Change[] {
  const subject = before.id;
  const roles = compareRoles(before, after, comparison);
  const changes = [
    ...roles,
    ...compareAsWholes(before, after, comparison, roles),
    ...(before.wrapperClass && after.wrapperClass
      ? compareLaunch(before.wrapperClass, after.wrapperClass, subject)
      : []),
    ...compareTypeParameters(before.typeParameters, after.typeParameters, subject),
    ...compareOverloads(before.constructors, after.constructors, `${subject}.constructor`, comparison),
    ...compareMembers(before, after, comparison),
  ];
  return within(languagesOf(before), changes);
}

/** The class and the interface that a wrapper is, and those that it descends from. */
function compareRoles(before: Wrapper, after: Wrapper, { newIds, usage }: Comparison): Change[] {
  const roles = ({ wrapperClass, wrapperInterface, implements: supertypes }: Wrapper, base: string | undefined) => [
    ...(base ? [{ key: `base class ${base}`, name: '' }] : []),
    ...(wrapperClass ? [{ key: 'class', name: wrapperClass.name }] : []),
    ...(wrapperInterface ? [{ key: 'interface', name: wrapperInterface.name }] : []),
    ...supertypes.map(({ nativeId }) => ({ key: `conformance to ${nativeId}`, name: '' })),
  ];
  const old = roles(before, newIds.get(before.extends ?? '') ?? before.extends);
  const now = roles(after, after.extends);
  return compareLists(old, now, {
    pairs: pairUp(old, now, ({ key }) => key),
    noun: ({ key, name }) => `${key} ${name}`.trim(),
    subject: () => before.id,
    // Native code then gets the interface wherever it got the class.
    added: ({ key }) => (key === 'interface' && usage.isRead(before.id) ? NATIVE : NONE),
    // TypeScript's wrappers have no base class.
    removed: ({ key }) => (key.startsWith('base') ? NATIVE : ALL),
    compare: (was, is) => (was.name === is.name ? [] : [changed(was.name, `renamed to ${is.name}`, ALL)]),
  });
}

/** @param known What has changed in its roles. */
function compareAsWholes(before: Wrapper, after: Wrapper, comparison: Comparison, known: readonly Change[]): Change[] {
  const { surfaces } = comparison;
  const [was, is] = [surfaces.before.members.wrappers.get(before.id), surfaces.after.members.wrappers.get(after.id)];
  if (!was) return [];
  if (!is) return [changed(before.id, 'native code no longer has it', NATIVE)];
  const asked = before.wrapperInterface ? new Set(is.inherited.filter((it) => !was.inherited.includes(it))) : [];
  const implementers = effectOf([implementersOf(before, comparison)], NATIVE);
  return [
    ...lostFeatures(was, is, before.id, known),
    ...[...asked].map((name) => changed(before.id, `a supertype asks for another form of ${name}`, implementers)),
  ];
}

/** What follows if its implementations must change. Only a test implements an interface that no app hands over. */
function implementersOf({ id, wrapperInterface }: Wrapper, { usage }: Comparison): Effect {
  if (!wrapperInterface) return { breaks: NONE };
  return effectOf([usage.of(id).givers, affecting({ implementations: wrapperInterface.only ? NATIVE : ALL })]);
}

function compareMembers(before: Wrapper, after: Wrapper, comparison: Comparison): Change[] {
  const implementers = implementersOf(before, comparison);
  const keys = new Keys(before.members, after.members);
  const having = ({ signatures }: Member, languages: readonly Language[]) =>
    languages.filter((it) => signatures.some((signature) => hasSignature(it === 'ts' ? it : 'native', signature)));
  return compareLists<Member>(before.members, after.members, {
    noun: ({ kind }) => kind,
    subject: (it) => `${before.id}.${memberKey(it)}`,
    added: (it) =>
      it.static || it.signatures.every(({ late }) => late)
        ? NONE
        : effectOf([implementers], having(it, it.optional ? NATIVE : ALL)),
    removed: (it) => having(it, ALL),
    compare(was, is, name) {
      if (was.kind !== is.kind) return [changed(name, `it was a ${was.kind}, and is a ${is.kind}`, having(was, ALL))];
      const isOfInterface = before.wrapperInterface !== undefined && !was.static;
      const dependants = {
        implementers: was.static ? NONE : implementers,
        hasStub: isOfInterface,
        isSettable: was.settable,
      };
      return [
        ...compareOverloads(keys.signaturesOf(was), keys.signaturesOf(is), name, comparison, dependants),
        ...keys.compare(was, is, name),
        ...(was.settable && !is.settable ? [changed(name, 'it can no longer be set', NATIVE)] : []),
        ...(isOfInterface && was.optional && !is.optional
          ? [changed(name, 'it is no longer optional', implementers)]
          : []),
        ...(before.wrapperInterface ? lostDefaultBody(was, is, name) : []),
      ];
    },
  });
}

export function compareLaunch(before: LaunchOptions, after: LaunchOptions, subject: string): Change[] {
  const changes: Change[] = [];
  if (before.freeze !== after.freeze)
    changes.push(
      changed(subject, `its values are ${after.freeze ? 'now' : 'no longer'} frozen`, after.freeze ? ['ts'] : NONE),
    );
  if (before.launchOnScope !== after.launchOnScope)
    changes.push(changed(subject, `it runs in ${after.launchOnScope ?? 'the default scope'}`, NONE));
  return changes;
}
