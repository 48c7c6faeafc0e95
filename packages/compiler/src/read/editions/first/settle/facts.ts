import type { TypeFacts } from '../../../settle/facts.js';

export interface FirstFacts extends TypeFacts {
  /** Version 0.1 generated it, under the name that it has in the draft. */
  readonly isReleased: boolean;
  /** That name has a number, or says nothing. */
  readonly wasPoor: boolean;
  /** Where it comes among those that want one name. */
  readonly order: number;
}
