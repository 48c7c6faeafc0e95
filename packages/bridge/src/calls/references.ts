import { exportedHandle, exportHandle, importHandle, importIdOf } from '../wire/handles.js';
import { put, readNumber } from '../wire/message.js';
import { entryOf, isInstance, nearestClass, prototypeOf, served } from '../api/module.js';
import { SpecialMember } from '../wire/protocol.js';
import type { MemberSchema } from '../api/schema.js';
import { BY_CLASS, type Codec, isObject } from '../values/codec.js';
import { mismatch } from '../wire/mismatch.js';
import { callHost } from './outgoing.js';
import type { Signature } from './signature.js';

export type Members = (number: number) => Signature<MemberSchema>;

/** stand-ins.ts sets these, if the host may give objects of its own. */
export const hostObjects: {
  standInFor?(id: number, wrapper: number, memberOf: Members): object;
  standsInAs?(value: object, wrapper: number): boolean;
} = {};

let wrapperClasses: Map<unknown, number> | undefined;
/** The type with which a function of the host's came in. */
const standInSignatures = new WeakMap<object, Signature>();

function wrapperOfClass(value: object): number {
  wrapperClasses ??= new Map(
    served.schema.wrappers.flatMap((it, index) =>
      !prototypeOf(it.class) || it.generic ? [] : [[prototypeOf(it.class), index] as const],
    ),
  );
  return nearestClass(value, wrapperClasses);
}

/** What has a wrapper, by reference. */
export function objectCodec(index: number, memberOf: Members): Codec {
  const wrapper = entryOf(served.schema.wrappers, index, 'wrapper');
  const prototype = prototypeOf(wrapper.class);
  const { standInFor, standsInAs } = hostObjects;
  const isReference = (value: unknown): value is object => isObject(value) || typeof value === 'function';
  return {
    write(out, value) {
      if (!isReference(value)) throw mismatch(wrapper.name, value);
      const hostId = standsInAs?.(value, index) ? importIdOf(value) : undefined;
      put(out, hostId ?? exportHandle(out, value), hostId ? -1 : wrapperOfClass(value));
    },
    read(input) {
      const id = readNumber(input);
      return id > 0 || !standInFor ? exportedHandle(id).value : standInFor(id, index, memberOf);
    },
    fit(value) {
      if (!isReference(value)) return 0;
      if (standsInAs?.(value, index)) return 2 * BY_CLASS;
      if (prototype && isInstance(value, prototype)) return (wrapperOfClass(value) === index ? 3 : 2) * BY_CLASS;
      const members = wrapper.members.map((number) => entryOf(served.schema.members, number, 'member'));
      const isComplete = members.every(({ name, optional }) => optional || name in value);
      return isComplete ? (prototype ? 0.4 : 1 + members.length) : 0;
    },
  };
}

export function functionCodec(signature: Signature): Codec {
  const overloads = [{ number: SpecialMember.APPLY, signature }];
  const isOwnStandIn = (value: object) => standInSignatures.get(value)?.outline === signature.outline;
  return {
    write(out, value) {
      if (typeof value !== 'function') throw mismatch('function', value);
      const hostId = isOwnStandIn(value) ? importIdOf(value) : undefined;
      out.slots[out.size++] = hostId ?? exportHandle(out, value, signature);
    },
    read(input) {
      const id = readNumber(input);
      if (id > 0) return exportedHandle(id).value;
      return importHandle(id, () => {
        // Unlike an arrow, it can be called with `new`.
        function standIn(...args: unknown[]): unknown {
          return callHost(overloads, { id, standIn }, args);
        }
        standInSignatures.set(standIn, signature);
        return standIn;
      });
    },
    fit: (value) => (typeof value !== 'function' ? 0 : isOwnStandIn(value) ? 2 : 1),
    isFunction: true,
  };
}
