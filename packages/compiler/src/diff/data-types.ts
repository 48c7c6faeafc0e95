import type { DataType, Field, NativeType, UnionCase } from '../model/native-type.js';
import type { Traffic } from '../model/reach.js';
import { ALL, type Change, changed, compareLists, type Language, NATIVE, NONE } from './change.js';
import { nativeText } from './type-text.js';

export function compareDataTypes(before: DataType, after: DataType, subject: string, usage: Traffic): Change[] {
  const isGiven = usage.given.has(before.name);
  if (before.kind !== after.kind)
    return [changed(subject, `it was of the kind ${before.kind}, and is of the kind ${after.kind}`, ALL)];
  if (before.typeParameters.length !== after.typeParameters.length)
    return [changed(subject, 'it has other type parameters', ALL)];
  if (before.kind === 'struct' || after.kind === 'struct') {
    return compareFields(
      'fields' in before ? before.fields : [],
      'fields' in after ? after.fields : [],
      subject,
      isGiven,
      NONE,
    );
  }
  const isOpen = (type: DataType) => type.kind === 'enum' && type.open !== undefined;
  if (isOpen(before) !== isOpen(after))
    return [changed(subject, `it is ${isOpen(after) ? 'now' : 'no longer'} open`, NATIVE)];
  // A file of the first release knows such cases only by their former name, which still works.
  const wasNamed = before.cases.some(({ formerName }) => formerName);
  const cases = after.cases.map((it) => (wasNamed ? it : { ...it, name: it.formerName ?? it.name }));
  return compareLists<UnionCase>(before.cases, cases, {
    noun: () => 'case',
    subject: ({ name }) => `${subject}.${name}`,
    // An exhaustive switch no longer is.
    added: () => (usage.received.has(before.name) ? ALL : NATIVE),
    removed: () => ALL,
    compare(was, is, name) {
      // A Swift pattern names every associated value.
      if (was.kind === 'shape' && is.kind === 'shape')
        return compareFields(was.fields, is.fields, name, isGiven, ['swift']);
      if (was.kind === 'value' && is.kind === 'value') return compareStored(was.type, is.type, name);
      if (was.kind !== 'literal' || is.kind !== 'literal') return [changed(name, 'it holds something else', ALL)];
      return was.value === is.value
        ? []
        : [changed(name, `its value was ${JSON.stringify(was.value)}, and is ${JSON.stringify(is.value)}`, NONE)];
    },
  });
}

/** @param always What any new field breaks. */
export function compareFields(
  before: readonly Field[],
  after: readonly Field[],
  subject: string,
  isGiven: boolean,
  always: readonly Language[],
): Change[] {
  const kept = (list: readonly Field[], other: readonly Field[]) =>
    list.map(({ name }) => name).filter((name) => other.some((it) => it.name === name));
  const changes = compareLists(before, after, {
    noun: ({ type }) => (type.kind === 'optional' ? 'optional field' : 'field'),
    subject: ({ name }) => `${subject}.${name}`,
    added({ name, type }) {
      // Native code creates any data type by its initialiser, if only in tests; in Kotlin by position too.
      if (type.kind !== 'optional') return isGiven ? ALL : NATIVE;
      const isLast = !kept(after.slice(after.findIndex((it) => it.name === name)), before).length;
      return [
        ...always,
        ...(isLast ? [] : (['kotlin'] as const)),
        ...(isGiven && type.nil === 'null' ? (['ts'] as const) : []),
      ];
    },
    removed: () => ALL,
    compare: (was, is, name) => compareStored(was.type, is.type, name),
  });
  const isReordered = kept(before, after).join() !== kept(after, before).join();
  return isReordered ? [...changes, changed(subject, 'its fields are in another order', NATIVE)] : changes;
}

function compareStored(before: NativeType, after: NativeType, subject: string): Change[] {
  const [was, is] = [nativeText(before), nativeText(after)];
  const inTypeScript = (text: string) => text.replace(/\bint\b/g, 'number');
  return was === is
    ? []
    : [changed(subject, `it was ${was}, and is ${is}`, inTypeScript(was) === inTypeScript(is) ? NATIVE : ALL)];
}
