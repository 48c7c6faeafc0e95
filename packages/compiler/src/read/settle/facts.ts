import type { Api } from '../../model/api.js';
import type { DataType } from '../../model/native-type.js';
import type { Kinship } from '../members/kinship.js';
import type { TypeName } from '../names/hint.js';
import type { Entry } from '../native/found/entries.js';
import type { ReferenceFacts } from '../native/found/references.js';

/** What settling needs to know of a data type, beyond the model. */
export interface TypeFacts extends Pick<TypeName, 'rank' | 'family'> {
  /** The names that it would like, best first. */
  readonly choices: readonly string[];
  /** The names of the other places where it stands. */
  readonly places: readonly string[];
}

/** A data type under a name that is distinct, but not final. */
export interface DraftType {
  readonly entry: Entry;
  readonly type: DataType;
  readonly facts: TypeFacts;
}

/** An API as it was read: nothing is merged, and what is reached has no name yet. */
export interface Draft {
  readonly api: Api;
  readonly types: ReadonlyMap<string, TypeFacts>;
  readonly references: ReadonlyMap<string, ReferenceFacts>;
  readonly kinship: ReadonlyMap<string, Kinship>;
}
