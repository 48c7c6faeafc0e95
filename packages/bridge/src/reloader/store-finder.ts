import type { MemberSchema, TypeSchema } from '../api/schema.js';
import type { Origin } from './calls.js';
import type { BridgeParts } from './parts.js';
import { propertyOf, type Store, storeOf } from './store-access.js';

export interface FoundStore extends Store {
  /** The members that lead to it from where the search began. The last gives its state. */
  readonly members: readonly number[];
  /** Whether the app may have changed it before the search could reach it. */
  readonly isLate: boolean;
}

/** Finds the stores that the API shows. It runs no getter that the app has not run. */
export class StoreFinder {
  /** The members that the app has read of each object. */
  readonly #read = new WeakMap<object, Set<number>>();
  readonly #called = new WeakSet<object>();

  constructor(private readonly parts: BridgeParts) {}

  /** @returns Whether that is news. */
  noteReading(receiver: object, member: number): boolean {
    const members = this.#read.get(receiver) ?? new Set();
    this.#read.set(receiver, members);
    return !members.has(member) && Boolean(members.add(member));
  }

  noteCall(receiver: object): void {
    this.#called.add(receiver);
  }

  /** The stores of the constants and the static properties. */
  ofModule(): FoundStore[] {
    const statics = this.parts.module.schema.members.flatMap((it, number) => (it.owner === undefined ? [] : number));
    return this.#search(undefined, statics, [], new Set());
  }

  /** The stores of an object that the app has come by. Its type is known only if it is its call's whole result. */
  ofOrigin({ value, call, path }: Origin): FoundStore[] {
    const type = path.length ? undefined : this.parts.module.schema.members[call.member]?.result;
    return this.#search(value, this.#membersOf(value, type), [], new Set([value]));
  }

  /** The stores that one member of an object leads to. */
  ofMember(object: object, member: number): FoundStore[] {
    return this.#search(object, [member], [], new Set());
  }

  /** The store at the end of members that a search of the last script went through. */
  follow(object: object | undefined, members: readonly number[]): Store {
    let [holder, schema] = [object, undefined as MemberSchema | undefined];
    for (const number of members) {
      schema = this.parts.module.schema.members[number] as MemberSchema;
      const receiver = this.#receiverOf(schema, holder);
      this.noteReading(receiver, number);
      holder = schema.kind === 'store' ? receiver : (this.parts.invoke(schema, receiver, []) as object);
    }
    return storeOf(schema as MemberSchema, holder as object);
  }

  #search(object: object | undefined, numbers: Iterable<number>, path: number[], seen: Set<unknown>): FoundStore[] {
    return [...numbers].flatMap((number): FoundStore[] => {
      const schema = this.parts.module.schema.members[number] as MemberSchema;
      const { kind, name, returns, result } = schema;
      const [receiver, members] = [this.#receiverOf(schema, object), [...path, number]];
      if (!isReference(receiver)) return [];
      if (kind === 'store') return [{ ...storeOf(schema, receiver), members, isLate: false }];
      if (kind !== 'property' && kind !== 'self') return [];
      if (returns !== 'state' && (returns !== 'value' || wrapperOf(result) === undefined)) return [];
      const isGetter = kind === 'property' && propertyOf(receiver, name)?.get !== undefined;
      if (isGetter && !this.#read.get(receiver)?.has(number)) return [];
      const value = this.#peek(schema, receiver);
      if (!isReference(value) || seen.has(value)) return [];
      const isLate = isGetter && this.#called.has(receiver);
      if (returns === 'state') return [{ ...storeOf(schema, value), members, isLate }];
      // A getter that makes a new object each time could lead on for ever.
      if (isGetter && path.includes(number)) return [];
      const found = this.#search(value, this.#membersOf(value, result), members, seen.add(value));
      return isLate ? found.map((it) => ({ ...it, isLate })) : found;
    });
  }

  #peek(schema: MemberSchema, receiver: object): unknown {
    try {
      return this.parts.invoke(schema, receiver, []);
    } catch {
      // The app hears of that if it reads the property itself.
      return undefined;
    }
  }

  #receiverOf({ owner }: MemberSchema, object: object | undefined): object {
    return (owner === undefined ? object : this.parts.module.exports[owner]) as object;
  }

  #membersOf(object: object, type: TypeSchema | undefined): Set<number> {
    const { schema } = this.parts.module;
    const declared = wrapperOf(type);
    const wrappers = schema.wrappers.filter((it, index) => {
      const prototype = this.parts.prototypeOf(it.class);
      return index === declared || (!it.generic && prototype && Object.prototype.isPrototypeOf.call(prototype, object));
    });
    return new Set([
      ...wrappers.flatMap((it) => [...it.members, ...(it.streams ?? [])]),
      ...(this.#read.get(object) ?? []),
    ]);
  }
}

function wrapperOf(type: TypeSchema | undefined): number | undefined {
  if (typeof type !== 'object') return undefined;
  return type.kind === 'optional' ? wrapperOf(type.of) : type.kind === 'object' ? type.index : undefined;
}

export function isReference(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}
