import type { Api, ErrorType, WrappedFunction, Wrapper } from '../model/api.js';
import { ALL, type Change, changed, compareLists, type Language, NATIVE, NONE, within } from './change.js';
import { type Comparison, prepareComparison } from './comparison.js';
import { compareEditions, thrownAsItself } from './editions.js';
import { compareFields } from './fields.js';
import { Keys } from './keys.js';
import { lostFeatures, lostNames } from './native/surface.js';
import { byName, pairUp } from './pairs.js';
import { compareOverloads } from './signatures.js';
import { compareTypeNames } from './type-names.js';
import { compareLaunch, compareWrappers, languagesOf } from './wrappers.js';

export interface ApiDiff {
  readonly breaking: boolean;
  readonly changes: readonly Change[];
}

const named = (noun: string, removed: readonly Language[]) => ({
  noun: () => noun,
  subject: byName,
  added: () => NONE,
  removed: () => removed,
});

/** What differs between two APIs, and whose source code that breaks. */
export function diffApis(earlier: Api, later: Api): ApiDiff {
  const comparison = prepareComparison(earlier, later);
  const { before, after } = comparison;
  const keys = new Keys(before.functions, after.functions);
  const changes = [
    ...(before.name === after.name ? [] : [changed(before.name, `the module is named ${after.name}`, NATIVE)]),
    ...compareEditions(comparison),
    ...compareLists(before.wrappers, after.wrappers, {
      pairs: successors(comparison),
      noun: ({ wrapperClass }) => (wrapperClass ? 'class' : 'interface'),
      subject: ({ id }) => id,
      added: () => NONE,
      removed: languagesOf,
      compare: (was, is) => compareWrappers(was, is, comparison),
    }),
    ...compareLists<WrappedFunction>(before.functions, after.functions, {
      ...named('function', ALL),
      compare: (was, is, name) => [
        ...compareLaunch(was, is, name),
        ...keys.compare(was, is, name),
        ...compareOverloads(keys.signaturesOf(was), keys.signaturesOf(is), name, comparison),
      ],
    }),
    ...compareLists(before.scopeProviders, after.scopeProviders, {
      ...named('scope provider', ALL),
      compare: () => [],
    }),
    // TypeScript uses the source's own types, which no edition changes.
    ...within(comparison.crossesEditions ? NATIVE : ALL, [
      ...compareTypeNames(comparison),
      ...compareErrors(comparison),
    ]),
  ];
  return { breaking: changes.some(({ breaks }) => breaks.length > 0), changes };
}

/** Pairs each old wrapper with the one that has its new id. Several may have become one. */
function successors({ before, after, newIds }: Comparison): Map<Wrapper, Wrapper> {
  const now = new Map(after.wrappers.map((it) => [it.id, it]));
  return new Map(
    before.wrappers.flatMap((was) => {
      const is = now.get(newIds.get(was.id) ?? was.id);
      return is ? [[was, is]] : [];
    }),
  );
}

function compareErrors(comparison: Comparison): Change[] {
  const { before, after, usage } = comparison;
  const [old, now] = [comparison.surfaces.before.types, comparison.surfaces.after.types];
  const pairs = pairUp(before.errors, after.errors, byName, ({ classExport }) => JSON.stringify(classExport));
  const newNames = new Map([...pairs].map(([was, is]) => [was.name, is.name]));
  return compareLists<ErrorType>(before.errors, after.errors, {
    ...named('error', NATIVE),
    pairs,
    compare(was, is, name) {
      const lostBase = was.extends !== undefined && (newNames.get(was.extends) ?? was.extends) !== is.extends;
      const surfaces = [old.error(name), now.error(is.name)] as const;
      const [use, fields] = [usage.of(name), [was.fields, is.fields] as const];
      const rebased = lostBase ? [changed(name, `it no longer extends ${was.extends}`, NATIVE)] : [];
      return [
        ...(name === is.name
          ? lostNames(old.name('error', name), now.name('error', name), name)
          : [changed(name, `renamed to ${is.name}`, NATIVE)]),
        ...compareFields({ kind: 'error', subject: name, ...use, fields, surfaces }, comparison),
        ...rebased,
        ...lostFeatures(...surfaces, name, rebased),
        ...thrownAsItself(was, is, comparison),
      ];
    },
  });
}
