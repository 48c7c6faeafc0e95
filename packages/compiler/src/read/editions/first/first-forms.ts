import type { Forms } from '../../native/rule.js';
import type { FirstDataTypes, FirstStates } from './found.js';
import type { FirstNames } from './names.js';
import type { Specialisations } from './specialisations.js';
import type { Strictness } from './strictness.js';

/** What edition 1's rules work with. */
export interface FirstForms extends Forms {
  readonly strictness: Strictness;
  readonly dataTypes: FirstDataTypes;
  readonly states: FirstStates;
  readonly names: FirstNames;
  readonly specialisations: Specialisations;
}
