import type { ts } from 'ts-morph';

/** What the reader knows of a type's name. The final names are chosen once the whole API has been read. */
export interface TypeName {
  /** References to the type use this until then. */
  readonly key: string;
  /** The names that it would like, best first. There are none if it is to be named after one of its `places`. */
  readonly choices: readonly string[];
  /** Of the types that want one name, that with the lowest rank gets it. */
  readonly rank: number;
  /** Set if Koru made the name up. Types of one family that have one shape become one type. */
  readonly family?: string | undefined;
  /** The key of the library's store or state that it is, or is a part of. Two never share a type that has no name. */
  readonly store?: string | undefined;
  readonly places: Hint[];
  /** The places that name it better than any other, as a store does its state. */
  readonly homes?: readonly Hint[] | undefined;
}

/** The ranks of names, by where they come from. */
export const Rank = { chosen: -1, exported: 0, declared: 1, derived: 2, place: 3, reached: 4 } as const;

/** The name of a place in the API: `Store`, `Find` and `Q` for the parameter of `Store.find(q)`. */
export interface Hint {
  /** A name, or the type in which the place lies. */
  readonly start: string | TypeName;
  readonly words: readonly string[];
  /** Set in the signature of a member for one key. */
  readonly key?: KeyHint;
}

export interface KeyHint {
  /** The index of the key's word among the hint's. */
  readonly wordAt: number;
  /** The type that the map has for the key. */
  readonly payload:
    { readonly type: ts.Type; readonly name: string; readonly written: ts.TypeNode | undefined } | undefined;
  /** The types of the signature that are the same for every key. */
  readonly shared: ReadonlySet<ts.Type>;
}

export function hintOf(start: Hint['start'], ...words: string[]): Hint {
  return { start, words };
}

export function extend(hint: Hint, word: string): Hint {
  return { ...hint, words: [...hint.words, word] };
}

/** A place in what the user has annotated names a type better than one in an object that the API merely reaches. */
export function rankOf({ start }: Hint): number {
  return typeof start === 'string' ? Rank.place : Math.max(Rank.place, start.rank);
}

/** The hint as one word. Undefined if it lies in a type whose name is not known yet. */
export function spell({ start, words }: Hint): string | undefined {
  const first = typeof start === 'string' ? start : start.choices[0];
  return first === undefined ? undefined : first + joined(words);
}

/** A case is often named after its field, and `ResultDataData` says no more than `ResultData`. */
export function joined(words: readonly string[]): string {
  return words.filter((word, index) => word !== words[index - 1]).join('');
}
