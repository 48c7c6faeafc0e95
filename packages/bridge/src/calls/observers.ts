import { FlowWrapper, type Job } from '@koru/runtime';
import { handlers, send } from '../host/channel.js';
import { type Reader, readBoolean, readNumber } from '../wire/message.js';
import { Kind, StateNews } from '../wire/protocol.js';
import { errorMessage } from '../values/errors.js';
import { providerOf } from './incoming.js';
import { keep, readStateCall, serveWatches, type Source, type StateCall, Watch, watchOf } from './watches.js';

/**
 * One subscriber of a state stream on the host. It calls the member anew, stays with the source that it gets, and is a
 * job of the wrapper's scope. If the host has a copy of that source already, its values come from there.
 */
class Observer {
  #job: Job | undefined;
  #own: Watch | undefined;
  #shared: Watch | undefined;
  #complete: (() => void) | undefined;
  #isStopped = false;

  constructor(
    private readonly id: number,
    /** Once the member has been called, this gives that call's source. */
    private call: StateCall,
  ) {}

  start(isDetached: boolean): void {
    const { callee, resolve } = this.call;
    // This stream has no items. It stands for the subscriber in the scope, and supplies the signal of a method.
    const lifetime = new FlowWrapper<never>(providerOf(callee.schema, isDetached), (job) => {
      const source = resolve(job);
      return {
        subscribe: (ending) => {
          this.#complete = () => ending.complete();
          this.call = { ...this.call, resolve: () => source };
          this.#open(source);
          return { unsubscribe: () => this.#close() };
        },
      };
    });
    this.#job = lifetime.subscribe({
      onThrow: (error) => send(...errorMessage([Kind.STATE, this.id, StateNews.FAILED], error)),
    });
    if (this.#job.isCancelled) this.#close();
  }

  settle(): void {
    this.#own?.settle();
  }

  stop(): void {
    this.#isStopped = true;
    // A source that has ended by itself was not cancelled, so its signal must not abort.
    if ((this.#own ?? this.#shared)?.hasEnded) this.#complete?.();
    else this.#job?.cancel();
    this.#close();
  }

  #open(source: Source): void {
    this.#shared = watchOf(this.call, source);
    if (!this.#shared) return this.#watchAlone();
    this.#shared.sharers.add(this.#watchAlone);
    send(Kind.STATE, this.id, StateNews.SHARED, this.#shared.id);
  }

  readonly #watchAlone = (): void => {
    this.#shared = undefined;
    this.#own = new Watch(this.id, this.call, true);
    this.#own.follow();
  };

  #close(): void {
    this.#shared?.sharers.delete(this.#watchAlone);
    this.#own?.stop();
    this.#own = this.#shared = undefined;
    if (!this.#isStopped) send(Kind.STATE, this.id, StateNews.CANCELLED);
    this.#isStopped = true;
  }
}

function observe(input: Reader): undefined {
  const id = readNumber(input);
  const isDetached = readBoolean(input);
  const observer = new Observer(id, readStateCall(input));
  keep(id, observer);
  observer.start(isDetached);
}

/** Lets the host keep copies of states, and observe them. */
export function serveStates(): void {
  serveWatches();
  handlers[Kind.OBSERVE] = observe;
}
