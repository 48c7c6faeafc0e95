import { type Patcher, patching } from '../calls/state-sender.js';
import type { Codec } from '../values/codec.js';
import { discard, pack, type Writer, writer } from '../wire/message.js';
import type { Message } from '../wire/protocol.js';
import { InPlaceCheck } from './in-place.js';
import { writePart } from './patches.js';
import { BUDGET, type Snapshot, snapshotOf } from './snapshots.js';

/** Has only the change of a state cross. It takes a part that keeps its identity within a new state as unchanged. */
export function servePatches(): void {
  patching.patcherFor = (codec, isChecked) => new StatePatcher(codec, isChecked ? new InPlaceCheck(codec) : undefined);
}

class StatePatcher implements Patcher {
  /** What the host has, unless the next state must cross whole. */
  #snapshot: Snapshot | undefined;
  #sent: unknown;
  #noticed: unknown;
  #finding: Error | undefined;

  constructor(
    private readonly codec: Codec,
    private readonly check: InPlaceCheck | undefined,
  ) {}

  notice(state: unknown): void {
    // A source that tells of the same root again changes in place, so identity says nothing of its parts.
    if (state === this.#noticed || state === this.#sent) this.forget();
    this.#noticed = state;
  }

  patch(out: Writer, state: unknown): Message | undefined {
    const old = this.#snapshot;
    if (!old || state === this.#sent) return undefined;
    try {
      if ((this.#finding = this.check?.look(state))) return undefined;
      const snapshot = writePart(out, this.codec, old, state, BUDGET);
      const message = pack(out);
      // A getter in the state may have changed it meanwhile.
      if (this.#snapshot) this.#snapshot = snapshot;
      this.#sent = state;
      return message;
    } catch {
      // Writing the whole state fails in the same way, and with the whole path.
      discard(out);
      return undefined;
    }
  }

  remember(state: unknown): void {
    this.#sent = state;
    try {
      this.#snapshot = snapshotOf(writer([]), this.codec, state, BUDGET);
      this.check?.look(state);
    } catch {
      // A getter has thrown that did not a moment ago. The state has been written, and the next crosses whole too.
      this.forget();
    }
  }

  forget(): void {
    this.#snapshot = undefined;
  }

  takeFinding(): Error | undefined {
    const finding = this.#finding;
    this.#finding = undefined;
    return finding;
  }
}
