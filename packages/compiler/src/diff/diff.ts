import type { Api, ErrorType, LaunchOptions, Member, WrappedFunction, Wrapper } from '../model/api.js';
import type { DataType } from '../model/native-type.js';
import { type Traffic, trafficOf } from '../model/reach.js';
import { isOn } from '../model/sides.js';
import { compareAliases, underLaterNames } from './aliases.js';
import { ALL, type Change, changed, compareLists, type Language, NATIVE, NONE } from './change.js';
import { compareDataTypes, compareFields } from './data-types.js';
import { compareOverloads, compareTypeParameters } from './signatures.js';

export interface ApiDiff {
  readonly breaking: boolean;
  readonly changes: readonly Change[];
}

/** What differs between two APIs, and whose source code that breaks. */
export function diffApis(earlier: Api, after: Api): ApiDiff {
  const before = underLaterNames(earlier, after);
  const usage = trafficOf(before, { withSetters: false });
  const named = (noun: string, removed: readonly Language[]) => ({
    noun: () => noun,
    subject: ({ name }: { name: string }) => name,
    added: () => NONE,
    removed: () => removed,
  });
  const changes = [
    ...(before.name === after.name ? [] : [changed(before.name, `the module is named ${after.name}`, NATIVE)]),
    ...compareLists(before.wrappers, after.wrappers, {
      noun: ({ wrapperClass }) => (wrapperClass ? 'class' : 'interface'),
      subject: ({ id }) => id,
      added: () => NONE,
      removed: languagesOf,
      compare: (was, is) =>
        compareWrappers(was, is, usage).map((it) => ({
          ...it,
          breaks: it.breaks.filter((name) => languagesOf(was).includes(name)),
        })),
    }),
    ...compareLists<WrappedFunction>(before.functions, after.functions, {
      ...named('function', ALL),
      compare: (was, is, name) => [
        ...compareLaunch(was, is, name),
        ...compareOverloads(was.signatures, is.signatures, name, false),
      ],
    }),
    ...compareLists(before.scopeProviders, after.scopeProviders, {
      ...named('scope provider', ALL),
      compare: () => [],
    }),
    ...compareLists<DataType>(before.types, after.types, {
      ...named('type', NATIVE),
      compare: (was, is, name) => compareDataTypes(was, is, name, usage),
    }),
    ...compareAliases(earlier, after),
    ...compareLists<ErrorType>(before.errors, after.errors, {
      ...named('error', NATIVE),
      compare: compareErrors,
    }),
  ];
  return { breaking: changes.some(({ breaks }) => breaks.length > 0), changes };
}

function compareErrors(before: ErrorType, after: ErrorType, subject: string): Change[] {
  const lostBase = before.extends !== undefined && before.extends !== after.extends;
  return [
    ...compareFields(before.fields, after.fields, subject, false, NONE),
    ...(lostBase ? [changed(subject, `it no longer extends ${before.extends}`, NATIVE)] : []),
    ...(after.onlyData && !before.onlyData ? [changed(subject, 'no @throws names it any more', ['swift'])] : []),
  ];
}

function languagesOf(wrapper: Wrapper): readonly Language[] {
  return [...(isOn('native', wrapper) ? NATIVE : []), ...(isOn('ts', wrapper) ? (['ts'] as const) : [])];
}

function compareWrappers(before: Wrapper, after: Wrapper, usage: Traffic): Change[] {
  const subject = before.id;
  const isImplemented = before.wrapperInterface !== undefined && usage.given.has(before.id);
  const roles = ({ wrapperClass, wrapperInterface, implements: supertypes, extends: base }: Wrapper) => [
    ...(base ? [`base class ${base}`] : []),
    ...(wrapperClass ? [`class ${wrapperClass.name}`] : []),
    ...(wrapperInterface ? [`interface ${wrapperInterface.name}`] : []),
    ...supertypes.map(({ nativeId }) => `conformance to ${nativeId}`),
  ];
  const only = (a: Wrapper, b: Wrapper) => roles(a).filter((role) => !roles(b).includes(role));
  return [
    ...only(before, after).map((description): Change => ({ kind: 'removed', subject, description, breaks: ALL })),
    ...only(after, before).map((description): Change => ({ kind: 'added', subject, description, breaks: NONE })),
    ...(before.wrapperClass && after.wrapperClass
      ? compareLaunch(before.wrapperClass, after.wrapperClass, subject)
      : []),
    ...compareTypeParameters(before.typeParameters, after.typeParameters, subject),
    ...compareOverloads(before.constructors, after.constructors, `${subject}.constructor`, false),
    ...compareLists<Member>(before.members, after.members, {
      noun: ({ kind }) => kind,
      subject: (it) => `${subject}.${it.event ? 'events.' : ''}${it.name}${it.static ? ' (static)' : ''}`,
      added: (it) =>
        !isImplemented || it.static || it.signatures.every(({ late }) => late) ? NONE : it.optional ? NATIVE : ALL,
      removed: () => ALL,
      compare: (was, is, name) =>
        was.kind === is.kind
          ? [
              ...compareOverloads(was.signatures, is.signatures, name, isImplemented && !was.static),
              ...(was.settable && !is.settable ? [changed(name, 'it can no longer be set', NATIVE)] : []),
            ]
          : [changed(name, `it was a ${was.kind}, and is a ${is.kind}`, ALL)],
    }),
  ];
}

function compareLaunch(before: LaunchOptions, after: LaunchOptions, subject: string): Change[] {
  const changes: Change[] = [];
  if (before.freeze !== after.freeze)
    changes.push(
      changed(subject, `its values are ${after.freeze ? 'now' : 'no longer'} frozen`, after.freeze ? ['ts'] : NONE),
    );
  if (before.launchOnScope !== after.launchOnScope)
    changes.push(changed(subject, `it runs in ${after.launchOnScope ?? 'the default scope'}`, NONE));
  return changes;
}
