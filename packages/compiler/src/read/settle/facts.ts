import type { Api } from '../../model/api.js';
import type { ArgumentWord } from '../names/labels.js';

/** What settling needs to know of a data type, beyond the model. */
export interface TypeFacts {
  /** The name that a person would choose, and the next best. */
  readonly names: readonly [string, ...string[]];
  /** Set if Koru made the name up: types of one shape and of one family are then one type. */
  readonly family: string | undefined;
  /** The first release generated it, under the name that it has in the draft. */
  readonly isReleased: boolean;
  /** That name has a number, or says nothing. */
  readonly wasPoor: boolean;
  /** Where it comes among those that want one name. */
  readonly order: number;
}

/** What settling needs to know of an object that the API reaches. */
export interface ReferenceFacts {
  /** Wrappers of one family and one shape are one wrapper. */
  readonly family: string;
  readonly className: string;
  readonly interfaceName: string;
  /** One for each type argument. */
  readonly words: readonly ArgumentWord[];
  /** It is what an annotated generic class is without type arguments, and so has the annotation's names. */
  readonly isPlain: boolean;
  /** The id of the annotated generic class of which it is a use. */
  readonly specialises: string | undefined;
}

/** How a wrapper stands to others. */
export interface Kinship {
  /** The wrappers of what its type extends, nearest first. */
  readonly bases: readonly string[];
  /** Those of what it extends or implements. */
  readonly supertypes: readonly string[];
  /** Any object with its members would do for TypeScript, and it has no annotation that says whether native code may be one. */
  readonly isImplementable: boolean;
}

/** An API as it was read: nothing is merged, and what is reached has no name yet. */
export interface Draft {
  readonly api: Api;
  readonly types: ReadonlyMap<string, TypeFacts>;
  readonly references: ReadonlyMap<string, ReferenceFacts>;
  readonly kinship: ReadonlyMap<string, Kinship>;
}
