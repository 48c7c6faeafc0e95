import type { MemberSchema } from '../api/schema.js';
import { discard, type Reader, writer } from '../wire/message.js';
import type { Call, Calls, Origin, SavedCall } from './calls.js';
import type { HandleTables } from './handle-tables.js';
import { messageOf, nameOf, type Notes } from './notes.js';
import type { BridgeParts } from './parts.js';
import { stateOf, storeOf } from './store-access.js';
import { isReference } from './store-finder.js';

/** How many fields deep an object may stand in a property's value or in a state. */
const LONGEST_PATH = 8;

export interface SavedOrigin extends Pick<Origin, 'order' | 'path'> {
  readonly call: SavedCall;
  /** Its handles. It has none if the app has released it, and it only leads to another. */
  readonly handles: readonly (readonly [id: number, count: number])[];
}

/** Knows how the app came by each object that it holds, and makes or finds their successors in the next script. */
export class Objects {
  #count = 0;
  /** The method behind each function that was bound to its object on its way out. */
  readonly #methods = new WeakMap<object, object>();

  /** @param onFound Hears of each object that gets an origin. */
  constructor(
    private readonly parts: BridgeParts,
    private readonly tables: HandleTables,
    private readonly calls: Calls,
    private readonly onFound: (origin: Origin) => void,
  ) {
    parts.binding.methods = this.#methods;
  }

  /** Gives an origin to each object in a result that the host holds. A place in a list would not identify one. */
  note(call: Call, value: unknown, path: readonly string[] = []): void {
    if (!isReference(value)) return;
    const held = this.#heldAs(value);
    for (const it of held) this.#add(call, it, path);
    if (!held.length && path.length < LONGEST_PATH && Object.getPrototypeOf(value) === Object.prototype) {
      for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(value)))
        this.note(call, property.value, [...path, key]);
    }
  }

  /** The same for the state that a call gives just now. */
  noteState(call: Call): void {
    attempt(() => this.note(call, this.#resultOf(call)));
  }

  /** The origins of what the host holds and of what these calls need, each after those that it needs. */
  reachable(calls: readonly Call[]): Origin[] {
    const needsOf = ({ needs }: Call) => needs.flatMap(([, origin]) => origin ?? []);
    const all = new Set([...this.calls.origins.values(), ...calls.flatMap(needsOf)]);
    for (const { call } of all) for (const origin of needsOf(call)) all.add(origin);
    return [...all].filter((it) => this.#stillLeadsTo(it)).sort((a, b) => a.order - b.order);
  }

  save({ order, path, call, value }: Origin): SavedOrigin {
    const entries = this.calls.origins.get(value)?.order === order ? this.parts.exportsOfValue.get(value) : undefined;
    return { order, path, call: this.calls.save(call), handles: entries?.map(({ id, count }) => [id, count]) ?? [] };
  }

  /** The classes of the objects that the host holds, and that have none of these origins. */
  namesOfLost(origins: readonly Origin[]): string[] {
    const { exportsOfValue, module, prototypeOf } = this.parts;
    const kept = new Set(origins.map(({ value }) => value));
    const names = new Map(module.schema.wrappers.map((it) => [prototypeOf(it.class), it.name]));
    const lost = [...exportsOfValue.keys()].filter((it) => typeof it === 'object' && !kept.has(it));
    return [...new Set(lost.map((it) => names.get(Object.getPrototypeOf(it) as object) ?? 'An object'))];
  }

  /** Makes or finds the successor of one object. Throws if a constructor does, since the new code is then broken. */
  restore(saved: SavedOrigin, successors: Map<number, object>, notes: Notes): void {
    const { schema } = this.parts.module;
    const name = nameOf(schema, saved.call.member);
    let reason = 'it needs an object that has not come back';
    try {
      const call = this.calls.replay(saved.call, successors, (input: Reader) => this.calls.read(input));
      const result = call && this.#resultOf(call);
      const found = follow(result, saved.path);
      if (call && isReference(found)) {
        const sent = typeof found === 'function' ? this.#asSent(found, call, result) : undefined;
        const { value = found, signature } = sent ?? {};
        for (const [id, count] of saved.handles) this.tables.bind(id, count, value, signature);
        successors.set(saved.order, value);
        return this.#add(call, value, saved.path);
      }
      if (call) reason = 'it now holds no object';
    } catch (thrown) {
      if (schema.members[saved.call.member]?.kind === 'constructor') throw thrown;
      reason = `reading it failed: ${messageOf(thrown)}`;
    }
    if (saved.handles.length) notes.lost.push({ name, reason });
  }

  /** Forgets the origins of what the host does not hold. One that leads to another lives on in that. */
  forgetReleased(values: Iterable<object> = [...this.calls.origins.keys()]): void {
    for (const value of values) if (!this.parts.exportsOfValue.has(value)) this.calls.origins.delete(value);
  }

  #add(call: Call, value: object, path: readonly string[]): void {
    const known = this.calls.origins.get(value);
    // An origin that starts from an object which cannot come back gives way to a better one.
    if (known?.call.needs.every(([, origin]) => origin)) return;
    const origin = { order: this.#count++, value, call, path };
    this.calls.origins.set(value, origin);
    this.onFound(origin);
  }

  /** False if the property has come to hold another object, whose successor would be found in place of this one's. */
  #stillLeadsTo({ call, path, value }: Origin): boolean {
    if (this.#schemaOf(call).kind === 'constructor') return true;
    const read = () => attempt(() => follow(this.#resultOf(call), path));
    const now = read();
    // A getter may make a new object each time.
    return now === (this.#methods.get(value) ?? value) || now !== read();
  }

  /** What the call gives, or its state if it gives a stream of states. */
  #resultOf(call: Call): unknown {
    const schema = this.#schemaOf(call);
    const result = call.run();
    return schema.returns === 'state' ? stateOf(storeOf({ ...schema, kind: 'property' }, result as object)) : result;
  }

  /** What the host holds for a value: itself, or a method in each of its bindings. */
  #heldAs(value: object): object[] {
    const { exportsOfValue } = this.parts;
    if (exportsOfValue.has(value)) return [value];
    return typeof value === 'function'
      ? [...exportsOfValue.keys()].filter((it) => this.#methods.get(it) === value)
      : [];
  }

  /** Only a codec knows as which type a function goes out, and whether it is bound. */
  #asSent(value: object, call: Call, result: unknown) {
    const out = writer([]);
    try {
      this.parts.codecOf(this.#schemaOf(call).result).write(out, result);
      return this.parts.exportsOfValue.get(this.#heldAs(value).pop() ?? value)?.[0];
    } finally {
      discard(out);
    }
  }

  #schemaOf({ member }: Call): MemberSchema {
    return this.parts.module.schema.members[member] as MemberSchema;
  }
}

function follow(start: unknown, path: readonly string[]): unknown {
  return path.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], start);
}

function attempt<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}
