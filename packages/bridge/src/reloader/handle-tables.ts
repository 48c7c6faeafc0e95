import type { Signature } from '../calls/signature.js';
import { RELOADED } from './notes.js';
import type { BridgeParts } from './parts.js';

/** The handles that were read from one message. */
export interface Trace {
  readonly own: number[];
  readonly hosts: number[];
}

/** The numbers that a script leaves to its successor. It may go on itself, if that fails. */
const SUCCESSORS_HANDLES = 10_000;

const LOST =
  'This object is from before a reload, and could not be made again: only what the app has constructed, or has read from a constant or a property, comes back. Get it anew.';

/** Watches and fills the bridge's tables of handles. It replaces their `get`, so that a release needs no hook there. */
export class HandleTables {
  #trace: Trace | undefined;
  /** The objects of a call that is made again, of which the app may have released some since. */
  #borrowed: ReadonlyMap<number, object> | undefined;

  constructor(private readonly parts: BridgeParts) {
    const { exported, imported, skipHandles } = parts;
    const [getOwn, getHosts] = [exported.get.bind(exported), imported.get.bind(imported)];
    exported.get = (id) => {
      this.#trace?.own.push(id);
      const value = this.#borrowed?.get(id);
      const entry = value ? { id, value, signature: undefined, count: 1 } : getOwn(id);
      if (!entry && id > 0 && id <= skipHandles(0)) throw Object.assign(new Error(LOST), { code: RELOADED });
      return entry;
    };
    imported.get = (id) => (this.#trace?.hosts.push(id), getHosts(id));
  }

  /** What a handle stands for. It is nothing, and no error, for an object that has not come back. */
  valueAt(id: number): object | undefined {
    const { exported } = this.parts;
    return exported.has(id) ? exported.get(id)?.value : undefined;
  }

  /** Tells which handles `read` looks up. */
  traced<T>(read: () => T): Trace & { readonly result: T } {
    const outer = this.#trace;
    const trace = (this.#trace = { own: [], hosts: [] });
    try {
      return { ...trace, result: read() };
    } finally {
      this.#trace = outer;
    }
  }

  /** Lets `run` read a message that the host sent to an earlier script. */
  borrowing<T>(values: ReadonlyMap<number, object>, hosts: readonly number[], run: () => T): T {
    // The host has not sent its handles again, so reading them must not count.
    for (const id of hosts) this.#addCount(id, -1);
    const outer = this.#borrowed;
    this.#borrowed = values;
    try {
      return run();
    } finally {
      this.#borrowed = outer;
    }
  }

  /** What the next script goes on from. */
  save(): { readonly lastHandle: number; readonly imports: [id: number, count: number][] } {
    const { imported, skipHandles } = this.parts;
    const lastHandle = skipHandles(SUCCESSORS_HANDLES) - SUCCESSORS_HANDLES;
    return { lastHandle, imports: [...imported].map(([id, { count }]) => [id, count]) };
  }

  /** The next sweep gives back those of the host's handles that no call has read again. */
  restore({ lastHandle, imports }: ReturnType<HandleTables['save']>): void {
    const { skipHandles } = this.parts;
    skipHandles(Math.max(0, lastHandle - skipHandles(0)));
    for (const [id, count] of imports) this.#addCount(id, count);
  }

  /** Gives an old handle to a new object. */
  bind(id: number, count: number, value: object, signature: Pick<Signature, 'outline'> | undefined): void {
    const { exported, exportsOfValue } = this.parts;
    const entry = { id, value, signature, count };
    exported.set(id, entry);
    exportsOfValue.set(value, [entry, ...(exportsOfValue.get(value) ?? [])]);
  }

  #addCount(id: number, count: number): void {
    const { imported } = this.parts;
    const entry = imported.get(id) ?? { reference: { deref: () => undefined }, count: 0 };
    entry.count += count;
    imported.set(id, entry);
  }
}
