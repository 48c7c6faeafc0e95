import type { DataType, EnumType, UnionCase, UnionType } from '../model/native-type.js';
import { ALL, type Change, changed, compareLists, NATIVE, NONE, type Verdict } from './change.js';
import type { Comparison } from './comparison.js';
import { listedNulls } from './editions.js';
import { compareFields, compareStored } from './fields.js';
import { compareSurfaces, lostFeatures } from './native/surface.js';
import type { DataSurface } from './native/type-surfaces.js';
import { pairCases } from './pairs.js';
import { nativeText } from './type-text.js';

type Choice = EnumType | UnionType;
type Surfaces = readonly [before: DataSurface, after: DataSurface];

const isOpen = (type: DataType) => 'open' in type && type.open !== undefined;

export function compareDataTypes(before: DataType, after: DataType, subject: string, comparison: Comparison): Change[] {
  if (before.kind !== after.kind)
    return [changed(subject, `it was of the kind ${before.kind}, and is of the kind ${after.kind}`, ALL)];
  const [old, now] = [before.typeParameters, after.typeParameters];
  if (old.length !== now.length || old.some((name, index) => now.includes(name) && now[index] !== name))
    return [changed(subject, 'it has other type parameters', ALL)];
  if (isOpen(before) !== isOpen(after))
    return [changed(subject, `it is ${isOpen(after) ? 'now' : 'no longer'} open`, NATIVE)];

  const { usage, surfaces: all } = comparison;
  const surfaces: Surfaces = [all.before.types.data(before.name), all.after.types.data(after.name)];
  const use = usage.of(before.name);
  const parts =
    before.kind === 'struct' && after.kind === 'struct'
      ? compareFields({ kind: 'struct', subject, ...use, fields: [before.fields, after.fields], surfaces }, comparison)
      : compareCases(before as Choice, after as Choice, surfaces, subject, comparison);
  return [...parts, ...lostFeatures(...surfaces, subject)];
}

function compareCases(
  before: Choice,
  after: Choice,
  surfaces: Surfaces,
  subject: string,
  comparison: Comparison,
): Change[] {
  // A file of the first release knows such cases only by their former name, which still works.
  const wasNamed = before.cases.some(({ formerName }) => formerName);
  const cases = after.cases.map((it) => ({ ...it, name: (wasNamed ? undefined : it.formerName) ?? it.name }));
  const placed = (list: readonly UnionCase[], { parts }: DataSurface) => new Map(list.map((it, at) => [it, parts[at]]));
  const [old, now] = [placed(before.cases, surfaces[0]), placed(cases, surfaces[1])];
  const use = comparison.usage.of(before.name);
  const compareContents = (was: UnionCase, is: UnionCase, name: string, surfaces: Surfaces): Change[] => {
    if (was.kind === 'shape' && is.kind === 'shape')
      return [
        ...compareFields(
          { kind: 'case', subject: name, ...use, fields: [was.fields, is.fields], surfaces },
          comparison,
        ),
        ...listedNulls(was, is, name, comparison),
      ];
    if (was.kind === 'value' && is.kind === 'value') return compareStored(was.type, is.type, name);
    if (was.kind !== 'literal' || is.kind !== 'literal') return [changed(name, 'it holds something else', ALL)];
    return was.value === is.value
      ? []
      : [changed(name, `its value was ${JSON.stringify(was.value)}, and is ${JSON.stringify(is.value)}`, NONE)];
  };
  return compareLists<UnionCase>(before.cases, cases, {
    pairs: pairCases(before.cases, cases, comparison.crossesEditions, nativeText),
    noun: () => 'case',
    subject: ({ name }) => `${subject}.${name}`,
    added: () => effectOfNewCase(before, comparison),
    removed: () => ALL,
    compare(was, is, name) {
      const own = [old.get(was), now.get(is)] as unknown as Surfaces;
      const contents = compareContents(was, is, name, own);
      return [...compareSurfaces(...own, name, contents), ...contents];
    },
  });
}

/** An exhaustive switch no longer is. Over an open type, only TypeScript can write one, and Swift if it is a union. */
function effectOfNewCase(type: Choice, { usage, allowsGrowth }: Comparison): Verdict {
  const switches = usage.of(type.name).isReceived ? ALL : NATIVE;
  if (!allowsGrowth || !isOpen(type)) return switches;
  const isExhaustive = { swift: type.kind === 'union', kotlin: false, ts: true };
  return { breaks: NONE, grows: true, affects: { switches: switches.filter((it) => isExhaustive[it]) } };
}
