import { NameScope } from '../../model/words.js';
import { named } from '../legal-names.js';
import type { Conventions } from './conventions.js';

/** Edition 1, which keeps every name and shape of the first release. */
export const FIRST: Conventions = {
  awaitsDirectly: false,
  typesEveryError: false,
  namesByResult: false,
  keepsOwnNames: false,
  dropsBase: true,
  jvmSuffix: ({ number }) => `Of${number}`,
  // One more value in a case would break its patterns, and one more method may clash in an app's class.
  keepsNull: false,
  opensUnions: false,
  letsOpenTypesGrow: false,
  widensCommonFields: false,
  keepsDataByDefault: false,
  survivesBadStates: false,
  hasProcessByDefault: false,
  hasWindow: false,
  isStrictAboutNames: false,
  allowsGrowth: false,
  patchesStates: false,
  measuresItemsInPlace: true,
  caseNames(cases, legalise, scope = new NameScope(), keepsOldNames = false) {
    const released = cases.map((it) => ({ name: it.formerName ?? it.name, current: it.name }));
    return named(released, legalise, scope).map(([former, { name, current }]) => {
      if (name === current) return { name: former };
      const better = scope.claim(legalise(current));
      return keepsOldNames
        ? { name: former, alias: { name: better, isDeprecated: false } }
        : { name: better, alias: { name: former, isDeprecated: true } };
    });
  },
};
