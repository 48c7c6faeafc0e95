import type { UnionCase } from '../../model/native-type.js';
import { compareText, type NameScope } from '../../model/words.js';
import { type Legalise, named } from '../legal-names.js';

/** All in which the bindings of two editions differ for one model. Emitters never ask for the edition's number. */
export interface Conventions {
  /** Whether a Swift member that gives a promise is `async throws`. Otherwise it gives a `SuspendWrapper`. */
  readonly awaitsDirectly: boolean;
  /** Whether Swift catches an error class that no `@throws` names as its own type, and not as a `KoruError`. */
  readonly typesEveryError: boolean;
  /** Whether overloads that differ only in their result are named here. Otherwise each language names them its way. */
  readonly namesByResult: boolean;
  /** Whether a Kotlin class has a member under its own name, even where its interface has it under another. */
  readonly keepsOwnNames: boolean;
  /** Whether a Kotlin class gives up its base, rather than rename a member that conflicts with the base's. */
  readonly dropsBase: boolean;
  /** What sets a method apart on the JVM from one that its class inherits. */
  jvmSuffix(wrapper: { readonly number: number; readonly name: string }): string;
  /**
   * Whether the items of a list are measured in the middle of the type that holds the list. An item that holds that type
   * in turn then seems smaller than it is, and the result depends on which of the two is met first.
   */
  readonly measuresItemsInPlace: boolean;
  /**
   * The names of the cases of a union or an enum, in order.
   * @param keepsOldNames Whether a case that has an older name keeps it, and gets the newer one as its alias.
   */
  caseNames(cases: readonly UnionCase[], legalise: Legalise, scope?: NameScope, keepsOldNames?: boolean): CaseName[];
  /** Whether `null` differs from absent in an interface's methods, and in the fields of Swift's cases. */
  readonly keepsNull: boolean;
  /** Whether `openEnums` opens tagged unions too. */
  readonly opensUnions: boolean;
  /** Whether an open type has a form that no `switch` or `when` can exhaust, so that a new case breaks no app. */
  readonly letsOpenTypesGrow: boolean;
  /** Whether a union has a field whose types in the cases differ, where one native type holds them all. */
  readonly widensCommonFields: boolean;
  /** Whether the `shared` engine has a data directory before the app sets one. */
  readonly keepsDataByDefault: boolean;
  /** Whether observers keep the last good state while a state cannot cross. Otherwise they fail. */
  readonly survivesBadStates: boolean;
  /** Whether `process` exists before the app sets an environment. */
  readonly hasProcessByDefault: boolean;
  /** Whether `window` is the global object, so that packages act as in a client. */
  readonly hasWindow: boolean;
  /** Whether the option `strict` also fails on a name that nothing will define, and on a file that is not bundled. */
  readonly isStrictAboutNames: boolean;
  /** Whether a new field of a type that only comes out of TypeScript, and a new case of an open type, are no break. */
  readonly allowsGrowth: boolean;
  /** Whether a part that keeps its identity within a new state counts as unchanged, so that only the change crosses. */
  readonly patchesStates: boolean;
}

export interface CaseName {
  readonly name: string;
  /** A second name under which the case can be made. */
  readonly alias?: { readonly name: string; readonly isDeprecated: boolean };
}

export const LATEST: Conventions = {
  awaitsDirectly: true,
  typesEveryError: true,
  namesByResult: true,
  keepsOwnNames: true,
  dropsBase: false,
  jvmSuffix: ({ name }) => `Of${name}`,
  keepsNull: true,
  opensUnions: true,
  letsOpenTypesGrow: true,
  widensCommonFields: true,
  keepsDataByDefault: true,
  survivesBadStates: true,
  hasProcessByDefault: true,
  hasWindow: true,
  isStrictAboutNames: true,
  allowsGrowth: true,
  patchesStates: true,
  measuresItemsInPlace: false,
  caseNames(cases, legalise, scope) {
    // Sorted, so that the order of two cases that want one name does not decide which gets it.
    const sorted = cases.toSorted((a, b) => compareText(a.name, b.name));
    const names = new Map(named(sorted, legalise, scope).map(([name, it]) => [it, name]));
    return cases.map((it) => ({ name: names.get(it) as string }));
  },
};
