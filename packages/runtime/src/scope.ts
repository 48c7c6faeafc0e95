import { type Child, Children, type Link } from './children.js';
import { type Dispatcher, Dispatchers } from './dispatchers.js';
import type { Job } from './job.js';
import { SuspendJob } from './suspend-job.js';

/** Supplies the scope in which a wrapper runs its jobs. */
export interface ScopeProvider {
  readonly scope: CoroutineScope;
}

export interface ScopeOptions {
  /** Cancelling the parent cancels this scope too. */
  readonly parent?: CoroutineScope | undefined;
  /** Where callbacks run: by default where the parent's do, else `Dispatchers.Immediate`. */
  readonly dispatcher?: Dispatcher | undefined;
}

/** A group of jobs that are cancelled together. One job's failure leaves the others running. */
export class CoroutineScope {
  readonly dispatcher: Dispatcher;
  readonly #parent: CoroutineScope | undefined;
  readonly #link: Link | undefined;
  readonly #children = new Children();
  #cancelled = false;
  #reason: unknown;

  constructor({ parent, dispatcher }: ScopeOptions = {}) {
    this.dispatcher = dispatcher ?? parent?.dispatcher ?? Dispatchers.Immediate;
    this.#parent = parent;
    this.#link = parent?.attach(this);
  }

  get isActive(): boolean {
    return !this.#cancelled;
  }

  get isCancelled(): boolean {
    return this.#cancelled;
  }

  /** How many jobs and child scopes are active in this scope. */
  get size(): number {
    return this.#children.size;
  }

  /** Starts `block` now, as a job of this scope. If it fails, the error is reported as uncaught. */
  launch(block: (job: Job) => unknown): Job {
    return new SuspendJob(this, block, {});
  }

  /** Cancels every job and child scope, and any that is started here later. */
  cancel(reason?: unknown): void {
    if (this.#cancelled) return;
    this.#cancelled = true;
    this.#reason = reason;
    this.#parent?.detach(this.#link);
    // A child that is cancelled leaves.
    while (this.#children.first) this.#children.first.child.cancel(reason);
  }

  /** @internal Adopts a child; or cancels it and gives no link, if this scope is cancelled. */
  attach(child: Child): Link | undefined {
    if (!this.#cancelled) return this.#children.add(child);
    child.cancel(this.#reason);
    return undefined;
  }

  /** @internal */
  detach(link: Link | undefined): void {
    if (link) this.#children.remove(link);
  }
}

/** A new scope whose callbacks run on the main (and only) thread, as soon as their event happens. */
export function MainScope(): CoroutineScope {
  return new CoroutineScope();
}

let defaultScope: CoroutineScope | undefined;

export function chooseScope(explicit: CoroutineScope | undefined, provider: ScopeProvider | null): CoroutineScope {
  return explicit ?? provider?.scope ?? (defaultScope ??= MainScope());
}
