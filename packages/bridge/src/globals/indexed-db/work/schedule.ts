import type { Store } from '../storage/schema.js';

/** A transaction's place in the order. */
interface Turn {
  readonly start: () => void;
  readonly scope: readonly Store[];
  /** How many earlier turns it still waits for. */
  awaited: number;
  readonly followers: Turn[];
  hasEnded: boolean;
}

/** Of one store: the last turn that writes to it, and those that read it afterwards. */
interface Users {
  writer: Turn | undefined;
  readonly readers: Set<Turn>;
}

/**
 * Decides when the transactions of a database run. One waits for each earlier one that shares a store with it, unless both
 * only read. One that writes also waits for every earlier writer, since SQLite has one transaction at a time. So a reader
 * never meets what has not been committed.
 */
export class Schedule {
  readonly #users = new Map<number, Users>();
  #lastWriter: Turn | undefined;

  /** Calls `start` when the transaction may run, which may be at once. Gives the function to call at its end. */
  enter(scope: readonly Store[], writes: boolean, start: () => void): () => void {
    const turn: Turn = { start, scope, awaited: 0, followers: [], hasEnded: false };
    const earlier = new Set([writes ? this.#lastWriter : undefined]);
    for (const { id } of scope) {
      const users = this.#users.get(id) ?? { writer: undefined, readers: new Set() };
      earlier.add(users.writer);
      if (writes) for (const reader of users.readers) earlier.add(reader);
      else users.readers.add(turn);
      this.#users.set(id, writes ? { writer: turn, readers: new Set() } : users);
    }
    if (writes) this.#lastWriter = turn;
    for (const it of earlier) {
      if (!it || isOver(it)) continue;
      it.followers.push(turn);
      turn.awaited++;
    }
    if (!turn.awaited) start();
    return () => this.#end(turn);
  }

  #end(ended: Turn): void {
    ended.hasEnded = true;
    const over = isOver(ended) ? [ended] : [];
    for (const turn of over) {
      for (const { id } of turn.scope) this.#users.get(id)?.readers.delete(turn);
      for (const follower of turn.followers.splice(0)) {
        if (--follower.awaited) continue;
        if (follower.hasEnded) over.push(follower);
        else follower.start();
      }
    }
  }
}

/** One that was aborted while it waited still stands for those before it. */
function isOver({ hasEnded, awaited }: Turn): boolean {
  return hasEnded && !awaited;
}
