import type { MemberSchema } from '../api/schema.js';
import type { Reader } from '../wire/message.js';
import type { Slot } from '../wire/protocol.js';
import type { HandleTables } from './handle-tables.js';
import type { BridgeParts } from './parts.js';

/** How the app came by an object or a function, so that the next script can find its successor. */
export interface Origin {
  /** Counts up, so an origin comes after those that its call needs. */
  readonly order: number;
  readonly value: object;
  readonly call: Call;
  /** The fields that lead to the value from the call's result, or from its state if it gives one. */
  readonly path: readonly string[];
}

/** A message of the host's that may be read again by the next script. */
export interface Call {
  readonly member: number;
  readonly slots: readonly Slot[];
  /** Where its member stands among the slots. */
  readonly at: number;
  readonly blob: Uint8Array | undefined;
  /** The objects in it. One without an origin cannot come back, and so neither can the call. */
  readonly needs: readonly (readonly [id: number, origin: Origin | undefined])[];
  /** The host's values in it. Holding their stand-ins keeps the host from letting them go. */
  readonly hosts: readonly (readonly [id: number, standIn: object | undefined])[];
  /** Makes the call again in this script. */
  run(): unknown;
}

export interface SavedCall extends Pick<Call, 'member' | 'slots' | 'at'> {
  readonly blob?: readonly number[] | undefined;
  /** Each origin is an `order`, or -1. */
  readonly needs: readonly (readonly [id: number, origin: number])[];
  readonly hosts: readonly number[];
}

/** Whether using the member a second time is as harmless as reading a variable. A method never is. */
export function isFoundAgain({ kind, returns }: MemberSchema): boolean {
  return ['property', 'self', 'store', 'event'].includes(kind) && returns !== 'promise';
}

/** Records calls, and reads them again. */
export class Calls {
  /** By their values, for as long as the host holds those. */
  readonly origins = new Map<object, Origin>();

  constructor(
    private readonly parts: BridgeParts,
    private readonly tables: HandleTables,
  ) {}

  /** Reads a call from its member on, without making it. */
  read(input: Reader): Call & Pick<ReturnType<BridgeParts['prepareCall']>, 'callee'> {
    const { exported, imported, prepareCall } = this.parts;
    const { slots, at, blob: view } = input;
    // The module gets views of the blob, and may write to them.
    const blob = view && new Uint8Array(view.buffer, view.byteOffset, view.byteLength).slice();
    const { own, hosts, result } = this.tables.traced(() => prepareCall(input));
    return {
      ...result,
      member: slots[at] as number,
      slots,
      at,
      blob,
      needs: own.map((id) => [id, this.origins.get(exported.get(id)?.value ?? this)]),
      hosts: hosts.map((id) => [id, imported.get(id)?.reference.deref()]),
    };
  }

  save({ member, slots, at, blob, needs, hosts }: Call): SavedCall {
    return {
      member,
      slots,
      at,
      blob: blob && Array.from(blob),
      needs: needs.map(([id, origin]) => [id, origin?.order ?? -1]),
      hosts: hosts.map(([id]) => id),
    };
  }

  /**
   * Gives a call of the last script to `use`, as if the host had sent it. It gives nothing if an object in it is lost.
   * @param successors This script's objects, by the `order` of their origins in the last.
   */
  replay<T>(call: SavedCall, successors: ReadonlyMap<number, object>, use: (input: Reader) => T): T | undefined {
    const values = new Map<number, object>();
    for (const [id, origin] of call.needs) {
      const value = successors.get(origin);
      if (!value) return undefined;
      values.set(id, value);
    }
    const input = {
      slots: call.slots,
      at: call.at,
      blob: call.blob && Uint8Array.from(call.blob),
      blobAt: 0,
      items: 0,
    };
    return this.tables.borrowing(values, call.hosts, () => use(input));
  }
}
