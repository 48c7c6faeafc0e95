import { CoroutineScope, Dispatchers, Job, StateFlowWrapper, type StateStream } from '@koru/runtime';
import { handlers, send, turn } from '../host/channel.js';
import { type Reader, readBoolean, readNumber } from '../wire/message.js';
import { Kind, type Message, StateNews, StateSource } from '../wire/protocol.js';
import { errorMessage } from '../values/errors.js';
import { forgetBadState, hasBadState } from './bad-states.js';
import { type Callee, prepareCall } from './incoming.js';
import { StateSender } from './state-sender.js';

export type Source = StateStream<unknown>;

/** A call of a member that gives a state stream. */
export interface StateCall {
  readonly callee: Callee;
  readonly target: number;
  /** Whether to look for parts that were changed in place. */
  readonly isChecked: boolean;
  resolve(job?: Job): Source;
}

type Watching = Pick<Watch, 'settle' | 'stop'>;

/** The host's watches and observers, by their numbers. */
const watches = new Map<number, Watching>();
/** All that follow a source, with those that observers have for themselves. */
const following = new Set<Watch>();
let isSettling = false;
let isPlanned = false;

/** Keeps the host's copy of one state up to date. Of a burst of changes, it sends the first and the last. */
export class Watch {
  readonly origin: number;
  /** The observers whose values come from this copy. Each is called when the copy leaves its source. */
  readonly sharers = new Set<() => void>();
  /** Whether the source has completed or failed. */
  hasEnded = false;
  /** Supplies the signal of a method that takes one. */
  readonly #lifetime = new Job(new CoroutineScope());
  readonly #sender: StateSender;
  /** Undefined while the property throws. */
  #source: Source | undefined;
  #subscription: Job | undefined;
  /** The source's last item, which a subject no longer gives once it has failed. The watch itself stands for none. */
  #item: unknown;
  /** What the host has. */
  #sent: unknown;
  /** Whether two readings give the same value, so that another shows a change of which nobody has told yet. */
  #isSteady = false;
  #isStale = false;
  #isInBurst = true;

  /** @param isForObserver Whether it serves one observer, rather than a stream's `value`. */
  constructor(
    readonly id: number,
    private readonly call: StateCall,
    private readonly isForObserver = false,
  ) {
    const { kind, replaceable } = call.callee.schema;
    this.#sender = new StateSender(id, call.callee.result, call.isChecked);
    this.#source = call.resolve(this.#lifetime);
    if (kind === 'property' && replaceable && !isForObserver)
      this.origin = call.resolve() === this.#source ? StateSource.REPLACEABLE : StateSource.FRESH;
    else this.origin = kind === 'property' || kind === 'store' ? StateSource.FIXED : StateSource.FRESH;
  }

  follow(): void {
    this.#subscription?.cancel();
    this.#item = this.#sent = this;
    this.#isInBurst = this.#isStale = true;
    this.hasEnded = false;
    this.#sender.patcher?.forget();
    this.#inherit();
    following.add(this);
    const subscription = new StateFlowWrapper(null, () => this.#source ?? this.call.resolve()).subscribe({
      onEach: (item) => this.#changed(item),
      onComplete: () => this.#end([Kind.STATE, this.id, StateNews.COMPLETED]),
      onThrow: (error) => this.#end(errorMessage([Kind.STATE, this.id, StateNews.FAILED], error)),
    });
    this.#subscription = subscription;
    // This takes the item with which the source began, which would otherwise come later and pass for a change.
    subscription.request(1);
    if (this.#isStale) this.#publish();
    this.#isSteady = Object.is(this.#peek(), this.#sent);
  }

  /** Whether an observer that got this source from this call can have its values from here. */
  canShare({ callee, target }: StateCall, source: Source): boolean {
    if (this.isForObserver || this.hasEnded || callee !== this.call.callee) return false;
    // Each call makes another stream of a store.
    return callee.schema.kind === 'store' ? target === this.call.target : source === this.#source;
  }

  settle(): void {
    if (this.origin === StateSource.REPLACEABLE) this.#checkSource();
    if (this.#isStale || (this.#isSteady && !Object.is(this.#peek(), this.#sent))) this.#publish();
    this.#isInBurst = false;
  }

  stop(): void {
    following.delete(this);
    this.#leaveSource();
    this.#dismissSharers();
    this.#subscription?.cancel();
    this.#lifetime.cancel();
  }

  /** A copy that begins while the state is bad takes the last good one from an older copy. */
  #inherit(): void {
    const source = this.#source;
    if (!source || this.#sender.hostHasGoodState || !hasBadState(source)) return;
    const older = [...following].find(
      (it) => it.#source === source && it.call.callee === this.call.callee && it.#sender.hostHasGoodState,
    );
    if (!older) return;
    this.#sender.hostHasGoodState = true;
    send(Kind.STATE, this.id, StateNews.INHERITED, older.id);
  }

  #leaveSource(): void {
    const source = this.#source ?? this;
    if (hasBadState(source) && ![...following].some((it) => it !== this && it.#source === source))
      forgetBadState(source);
  }

  #dismissSharers(): void {
    const sharers = [...this.sharers];
    this.sharers.clear();
    if (!this.hasEnded) sharers.forEach((watchAlone) => watchAlone());
  }

  /** Sends the last state, and then how the source has ended. */
  #end(ending: Message): void {
    const state = this.#peek();
    const hasItem = this.#item !== this;
    if (state === this) {
      if (hasItem && this.#isStale) this.#publish(() => this.#item);
    } else if (hasItem || !this.isForObserver) {
      // A subject that had completed before an observer came gives that one no item.
      if (this.#isStale || !Object.is(state, this.#sent)) this.#publish();
    }
    this.hasEnded = true;
    this.#isStale = false;
    send(...ending);
    if (state === this) this.#publish();
  }

  #checkSource(): void {
    let source;
    try {
      source = this.call.resolve();
    } catch {
      // Reading the state then throws the same.
    }
    if (source === this.#source) return;
    this.#leaveSource();
    this.#source = source;
    send(Kind.STATE, this.id, StateNews.REPLACED);
    this.#dismissSharers();
    this.follow();
  }

  #changed(item: unknown): void {
    this.#item = item;
    this.#sender.patcher?.notice(item);
    if (this.#isInBurst) this.#isStale = true;
    else this.#publish();
    this.#isInBurst = true;
    if (!isPlanned) Dispatchers.Microtask(() => ((isPlanned = false), settleAll()));
    isPlanned = true;
  }

  #read(): unknown {
    const source = this.#source ?? this.call.resolve();
    return 'getValue' in source ? source.getValue() : source.value;
  }

  /** The watch itself stands for a state that cannot be read. */
  #peek(): unknown {
    try {
      return this.#read();
    } catch {
      return this;
    }
  }

  #publish(read = () => this.#read()): void {
    // A getter in the state may run the host's code, whose calls end in this too.
    if ((this.#isStale = this.#sender.isWriting)) return;
    this.#sent = this;
    this.#sender.send(() => (this.#sent = read()), this.#source ?? this);
  }
}

function settleAll(): void {
  // Reading a state may run the host's code, whose calls end in this too.
  if (isSettling) return;
  isSettling = true;
  try {
    watches.forEach((it) => it.settle());
  } finally {
    isSettling = false;
  }
}

export function readStateCall(input: Reader): StateCall {
  const isChecked = readBoolean(input);
  const target = input.slots[input.at + 1] as number;
  const { callee, run } = prepareCall(input);
  if (callee.schema.returns !== 'state') throw new TypeError(`${callee.schema.name} is no state stream.`);
  return { callee, target, isChecked, resolve: run as StateCall['resolve'] };
}

/** Has it settled after each call, until the host sends `UNWATCH`. */
export function keep(id: number, watching: Watching): void {
  watches.get(id)?.stop();
  watches.set(id, watching);
  turn.settle = settleAll;
}

/** The watch from which an observer of this source can have its values, if there is one. */
export function watchOf(call: StateCall, source: Source): Watch | undefined {
  for (const it of following) if (it.canShare(call, source)) return it;
  return undefined;
}

function watch(input: Reader): number {
  const made = new Watch(readNumber(input), readStateCall(input));
  keep(made.id, made);
  made.follow();
  return made.origin;
}

function unwatch(input: Reader): undefined {
  const id = readNumber(input);
  watches.get(id)?.stop();
  watches.delete(id);
  if (!watches.size) turn.settle = undefined;
}

/** Lets the host keep copies of states, so that it can read them while the engine is busy. */
export function serveWatches(): void {
  handlers[Kind.WATCH] = watch;
  handlers[Kind.UNWATCH] = unwatch;
  handlers[Kind.SETTLE] = () => undefined;
}
