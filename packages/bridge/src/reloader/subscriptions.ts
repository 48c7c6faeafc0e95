import type { Reader } from '../wire/message.js';
import { Kind, type Message, type Reply, type Slot, StateNews } from '../wire/protocol.js';
import { type Call, type Calls, isFoundAgain, type SavedCall } from './calls.js';
import { messageOf, nameOf, type Notes, RELOADED } from './notes.js';
import type { BridgeParts } from './parts.js';

/** Where the member stands in each message that begins one. */
const MEMBER_AT: Readonly<Record<number, number>> = { [Kind.START]: 6, [Kind.WATCH]: 3, [Kind.OBSERVE]: 4 };
const DEMAND_AT = 3;
const JOB_ENDINGS: readonly unknown[] = [Kind.DONE, Kind.FAIL, Kind.CANCELLED];
const STATE_ENDINGS: readonly unknown[] = [StateNews.COMPLETED, StateNews.FAILED, StateNews.CANCELLED];

/** A job, a watch or an observer. */
interface Subscription<AnyCall> {
  readonly kind: Kind;
  readonly id: number;
  readonly member: number;
  /** Absent if it cannot come back. */
  readonly call?: AnyCall | undefined;
  /** How many more items a stream may send. */
  demand: number;
  /** Whether a watch's source has completed or failed. */
  hasEnded: boolean;
}

export type SavedSubscription = Subscription<SavedCall>;

/** Knows what the app listens to and waits for, and subscribes it again in the next script. */
export class Subscriptions {
  readonly #jobs = new Map<number, Subscription<Call>>();
  readonly #watches = new Map<number, Subscription<Call>>();

  constructor(
    private readonly parts: BridgeParts,
    private readonly calls: Calls,
  ) {}

  /** The calls that can be made again. */
  get repeatable(): Call[] {
    return [...this.#watches.values(), ...this.#jobs.values()].flatMap(({ call }) => call ?? []);
  }

  /** Notes a `START`, a `WATCH` or an `OBSERVE`, before the bridge reads it. Gives the place of its member. */
  begin(input: Reader): number {
    const { slots } = input;
    const [kind, id] = slots as [Kind, number];
    const at = MEMBER_AT[kind] as number;
    const member = slots[at] as number;
    const schema = this.parts.module.schema.members[member];
    const call = schema && isFoundAgain(schema) ? this.#read({ ...input, at }) : undefined;
    const demand = kind === Kind.START ? (slots[DEMAND_AT] as number) : 0;
    (kind === Kind.START ? this.#jobs : this.#watches).set(id, { kind, id, member, call, demand, hasEnded: false });
    return at;
  }

  /** Notes a `REQUEST`, a `CANCEL` or an `UNWATCH`. */
  hearReceived([kind, id, count]: readonly Slot[]): void {
    const job = this.#jobs.get(id as number);
    if (kind === Kind.REQUEST && job) job.demand += count as number;
    else if (kind !== Kind.REQUEST) (kind === Kind.CANCEL ? this.#jobs : this.#watches).delete(id as number);
  }

  /** Notes the first slots of any message to the host. */
  hearSent([kind, id, news]: readonly Slot[]): void {
    const [job, watch] = [this.#jobs.get(id as number), this.#watches.get(id as number)];
    if (job && kind === Kind.ITEM) job.demand--;
    if (job && JOB_ENDINGS.includes(kind)) this.#jobs.delete(job.id);
    if (watch && kind === Kind.STATE && news === StateNews.REPLACED) watch.hasEnded = false;
    if (watch && kind === Kind.STATE && STATE_ENDINGS.includes(news)) watch.hasEnded = true;
  }

  save(): SavedSubscription[] {
    return [...this.#watches.values(), ...this.#jobs.values()]
      .filter(({ kind, hasEnded }) => kind === Kind.WATCH || !hasEnded)
      .map((it) => ({ ...it, call: it.call && this.calls.save(it.call) }));
  }

  restore(saved: readonly SavedSubscription[], successors: ReadonlyMap<number, object>, notes: Notes): void {
    for (const subscription of saved) {
      const { kind, id, member, call, demand, hasEnded } = subscription;
      let reason = call ? 'its object has not come back' : 'it was under way, and no method is called a second time';
      const subscribe = (input: Reader) => {
        if (hasEnded) this.parts.send(Kind.STATE, id, StateNews.REPLACED);
        const slots = input.slots.map((it, at) => (kind === Kind.START && at === DEMAND_AT ? demand : it));
        this.parts.handlers[kind]?.({ ...input, slots, at: 1 });
        return true;
      };
      try {
        if (call && this.calls.replay(call, successors, subscribe)) continue;
      } catch (thrown) {
        reason = `reading it failed: ${messageOf(thrown)}`;
      }
      if (hasEnded) continue;
      const name = nameOf(this.parts.module.schema, member);
      notes.lost.push({ name, reason });
      this.#fail(subscription, `A reload has ended ${name}: ${reason}.`);
    }
  }

  #fail({ kind, id }: SavedSubscription, message: string): Reply {
    const { send } = this.parts;
    const error: Message = [0, 'Error', message, '', true, RELOADED, false, -1];
    if (kind === Kind.START) return send(Kind.FAIL, id, ...error);
    send(Kind.STATE, id, StateNews.FAILED, ...error);
    // Otherwise the stream's value would stay the last one for ever.
    return kind === Kind.WATCH ? send(Kind.STATE, id, StateNews.UNREADABLE, ...error) : undefined;
  }

  /** Nothing if the target is lost, of which the bridge then tells the host. No such member has an argument. */
  #read(input: Reader): Call | undefined {
    try {
      return this.calls.read(input);
    } catch {
      return undefined;
    }
  }
}
