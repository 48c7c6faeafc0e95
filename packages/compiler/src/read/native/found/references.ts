import type { ts } from 'ts-morph';
import { packageFolder } from '../../../basics/paths.js';
import type { AnnotatedType } from '../../annotations/declarations.js';
import type { Context } from '../../context.js';
import type { TypeName } from '../../names/hint.js';
import type { Identities } from '../../types/identity.js';

/** What settling needs to know of an object that the API reaches. */
export interface ReferenceFacts {
  /** Wrappers of one family and one shape are one wrapper. */
  readonly family: string;
  /** Empty while the object is still to be named after one of its places. */
  readonly className: string;
  readonly interfaceName: string;
  /** What its type arguments may add to those names, shortest first. */
  readonly suffixes: readonly string[];
  /** Longer names for the class, after its file or its package, for when another type has its name. */
  readonly qualified?: readonly string[] | undefined;
  /** True for an annotated generic class without type arguments, which has the names that the annotation gives. */
  readonly isPlain: boolean;
  /** The id of the annotated generic class of which it is a use. */
  readonly specialises: string | undefined;
}

/**
 * A builder's methods can lead to ever more uses of a generic class, and Swift compiles each member of each. Past so
 * many uses of one class, or so many members in the repeated uses of one package, a use has `any` for its arguments.
 */
export const LIBRARY_ROOM = { mostUses: 24, mostMembers: 4000 };
/** A class of the user's own may well have a use for each type of a schema. */
const OWN_ROOM = { mostUses: 500, mostMembers: 10_000 };

/** An object type that crosses by reference, and that has no annotation or has type arguments. */
export interface Reference {
  /** Until its name is chosen. */
  readonly id: string;
  readonly type: ts.Type;
  /** Set if it is a use of a generic class that is annotated. */
  readonly annotated: AnnotatedType | undefined;
  /** How a message speaks of it. */
  readonly title: string;
  /** Its name without `Native`, which those of its members' unnamed types start with. */
  readonly name: TypeName;
  readonly facts: Omit<ReferenceFacts, 'isPlain' | 'specialises'>;
  /** Where the API first leads to it. */
  readonly node: ts.Node;
}

/** The objects met so far. Those that the API turns out to use are read later, one by one. */
export class References {
  readonly #byId = new Map<string, Reference>();
  readonly #byIdentity = new Map<string, Reference>();
  readonly #uses = new Map<ts.Symbol | undefined, number>();
  readonly #repeated = new Map<string, number>();

  constructor(
    private readonly context: Context,
    private readonly identities: Identities,
  ) {}

  withId(id: string): Reference | undefined {
    return this.#byId.get(id);
  }

  of(type: ts.Type): Reference | undefined {
    return this.#byIdentity.size ? this.#byIdentity.get(this.identities.of(type)) : undefined;
  }

  hasRoomFor(symbol: ts.Symbol | undefined): boolean {
    const uses = symbol ? (this.#uses.get(symbol) ?? 0) : 0;
    const { mostUses, mostMembers } = this.roomOf(symbol);
    return !uses || (uses < mostUses && (this.#repeated.get(homeOf(symbol)) ?? 0) < mostMembers);
  }

  protected roomOf(symbol: ts.Symbol | undefined): typeof LIBRARY_ROOM {
    return symbol?.declarations?.some((it) => this.context.hasSource(it)) ? OWN_ROOM : LIBRARY_ROOM;
  }

  add(symbol: ts.Symbol | undefined, facts: Omit<Reference, 'id'>): Reference {
    const reference = { ...facts, id: `${facts.facts.className}#${this.#byId.size}` };
    this.#byId.set(reference.id, reference);
    this.#byIdentity.set(this.identities.of(facts.type), reference);
    if (symbol && this.#uses.has(symbol)) {
      const home = homeOf(symbol);
      this.#repeated.set(home, (this.#repeated.get(home) ?? 0) + facts.type.getProperties().length);
    }
    this.#uses.set(symbol, (this.#uses.get(symbol) ?? 0) + 1);
    return reference;
  }
}

function homeOf(symbol: ts.Symbol | undefined): string {
  return packageFolder(symbol?.declarations?.[0]?.getSourceFile().fileName ?? '');
}
