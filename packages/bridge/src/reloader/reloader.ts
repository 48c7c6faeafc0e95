import { type Reader, readString } from '../wire/message.js';
import { Kind, type Message, type Reply, type Slot } from '../wire/protocol.js';
import { Calls, isFoundAgain } from './calls.js';
import { HandleTables } from './handle-tables.js';
import { nameOf, type Notes } from './notes.js';
import { Objects, type SavedOrigin } from './objects.js';
import type { BridgeParts } from './parts.js';
import { isReference, StoreFinder } from './store-finder.js';
import { type SavedStore, Stores } from './stores.js';
import { type SavedSubscription, Subscriptions } from './subscriptions.js';

type Handler = (input: Reader) => Reply;

/** What one script tells the next. Both have the same reloader, and the host only passes it on. */
interface HandOver {
  readonly tables: ReturnType<HandleTables['save']>;
  readonly origins: readonly SavedOrigin[];
  readonly stores: readonly SavedStore[];
  readonly subscriptions: readonly SavedSubscription[];
  readonly lostObjects: readonly string[];
  /** The methods that were given a closure or an object of the app's, which this script may still hold. */
  readonly givenTo: readonly string[];
}

/** Follows what the app does with one script, and hands that over to the next. docs/bridge.md has the steps. */
export class Reloader {
  readonly #tables: HandleTables;
  readonly #calls: Calls;
  readonly #finder: StoreFinder;
  readonly #stores: Stores;
  readonly #objects: Objects;
  readonly #subscriptions: Subscriptions;
  /** The member to which each of the host's handles was last given. */
  readonly #givenTo = new Map<number, number>();

  constructor(private readonly parts: BridgeParts) {
    const { handlers } = parts;
    this.#tables = new HandleTables(parts);
    this.#calls = new Calls(parts, this.#tables);
    this.#finder = new StoreFinder(parts);
    this.#stores = new Stores(parts, this.#finder);
    this.#subscriptions = new Subscriptions(parts, this.#calls);
    this.#objects = new Objects(parts, this.#tables, this.#calls, (origin) =>
      this.#stores.meet(this.#finder.ofOrigin(origin)),
    );
    this.#stores.meet(this.#finder.ofModule());

    const around = (kind: Kind, wrapped: (input: Reader, plain: Handler) => Reply) => {
      const plain = handlers[kind];
      if (plain) handlers[kind] = (input) => wrapped(input, plain);
    };
    around(Kind.CALL, (input, plain) => this.#call(input, plain));
    around(Kind.RELEASE, (input, plain) => this.#release(input, plain));
    for (const kind of [Kind.START, Kind.WATCH, Kind.OBSERVE])
      around(kind, (input, plain) => this.#use(this.#subscriptions.begin(input), input, plain));
    for (const kind of [Kind.REQUEST, Kind.CANCEL, Kind.UNWATCH])
      around(kind, (input, plain) => (this.#subscriptions.hearReceived(input.slots), plain(input)));
    around(Kind.SWEEP, (input, plain) => {
      for (const id of this.#givenTo.keys()) if (!parts.imported.has(id)) this.#givenTo.delete(id);
      return plain(input);
    });
    handlers[Kind.HAND_OVER] = () => JSON.stringify(this.#handOver());
    handlers[Kind.TAKE_OVER] = (input) => JSON.stringify(this.#takeOver(JSON.parse(readString(input)) as HandOver));
  }

  /** Notes a message that the bridge sends. */
  hearSent(message: Message): void {
    // The first slots of a packed message are numbers, so its JSON need not be parsed.
    const head = message[0] === Kind.PACKED ? /^\[([-\d,]*)/.exec(message[1] as string)?.[1]?.split(',') : undefined;
    this.#subscriptions.hearSent(head?.map(Number) ?? (message as Slot[]));
  }

  #call(input: Reader, plain: Handler): Reply {
    const schema = this.parts.module.schema.members[input.slots[1] as number];
    const isRepeatable = schema?.returns === 'value' && (schema.kind === 'constructor' || isFoundAgain(schema));
    return this.#use(1, input, isRepeatable ? (it) => this.#callRepeatable(it) : plain);
  }

  #callRepeatable(input: Reader): Reply {
    const call = this.#calls.read(input);
    const result = call.run();
    const reply = this.parts.replyWith(call.callee, result);
    this.#objects.note(call, result);
    return reply;
  }

  /** Handles a message whose member stands at that place, and notes what it shows of its target. */
  #use(at: number, input: Reader, handle: Handler): Reply {
    const { module } = this.parts;
    const [member, target] = input.slots.slice(at, at + 2) as [number, number];
    const schema = module.schema.members[member];
    if (!schema || schema.kind === 'constructor') return handle(input);
    const receiver = schema.owner === undefined ? this.#tables.valueAt(target) : module.exports[schema.owner];
    if (isFoundAgain(schema)) {
      const reply = handle(input);
      if (isReference(receiver) && this.#finder.noteReading(receiver, member))
        this.#stores.meet(this.#finder.ofMember(receiver, member));
      return reply;
    }
    if (isReference(receiver)) this.#finder.noteCall(receiver);
    const { hosts, result } = this.#tables.traced(() => handle(input));
    for (const id of hosts) this.#givenTo.set(id, member);
    return result;
  }

  /** The host also releases the handles of objects that have not come back. */
  #release(input: Reader, plain: Handler): Reply {
    const value = this.#tables.valueAt(input.slots[1] as number);
    if (!value) return undefined;
    plain(input);
    this.#objects.forgetReleased([value]);
    return undefined;
  }

  #handOver(): HandOver {
    const { module, imported } = this.parts;
    const calls = this.#subscriptions.repeatable;
    for (const call of calls)
      if (module.schema.members[call.member]?.returns === 'state') this.#objects.noteState(call);
    const origins = this.#objects.reachable(calls);
    const givenAgain = new Set(origins.flatMap(({ call }) => call.hosts.map(([id]) => id)));
    const given = [...this.#givenTo].filter(([id]) => !givenAgain.has(id) && imported.get(id)?.reference.deref());
    return {
      origins: origins.map((it) => this.#objects.save(it)),
      stores: this.#stores.save(origins),
      subscriptions: this.#subscriptions.save(),
      lostObjects: this.#objects.namesOfLost(origins),
      givenTo: [...new Set(given.map(([, member]) => nameOf(module.schema, member)))],
      tables: this.#tables.save(),
    };
  }

  #takeOver({ tables, origins, stores, subscriptions, lostObjects, givenTo }: HandOver): Notes {
    const { members } = this.parts.module.schema;
    const lost = [
      ...lostObjects.map((name) => ({ name, reason: 'no constructor, constant or property gives it' })),
      ...givenTo.map((name) => ({
        name,
        reason: 'it is not called again with the closure or object that it was given',
      })),
    ];
    const notes: Notes = { kept: [], fresh: [], lost };
    const successors = new Map<number, object>();
    this.#tables.restore(tables);

    // What stands in a state is found once the state is back, and so is all that needs it.
    const later = new Set<number>();
    for (const origin of origins) {
      const { member, needs } = origin.call;
      if (members[member]?.returns === 'state' || needs.some(([, order]) => later.has(order))) later.add(origin.order);
      else this.#objects.restore(origin, successors, notes);
    }
    this.#stores.restore(stores, successors, notes);
    for (const origin of origins) if (later.has(origin.order)) this.#objects.restore(origin, successors, notes);
    this.#subscriptions.restore(subscriptions, successors, notes);
    this.#objects.forgetReleased();

    const once = <T>(all: T[]) => [...new Map(all.map((it) => [JSON.stringify(it), it])).values()];
    return { kept: once(notes.kept), fresh: once(notes.fresh), lost: once(notes.lost) };
  }
}
