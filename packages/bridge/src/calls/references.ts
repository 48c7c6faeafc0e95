import { exportedHandle, exportHandle, importHandle, importIdOf } from '../handles.js';
import { put, readNumber } from '../message.js';
import { entryOf, isInstance, nearestClass, prototypeOf, served } from '../module.js';
import { APPLY } from '../protocol.js';
import type { MemberSchema, WrapperSchema } from '../schema.js';
import { type Codec, isObject } from '../values/codec.js';
import { mismatch } from '../values/mismatch.js';
import { callHost, type Overload } from './outgoing.js';
import type { Signature } from './signature.js';

type Members = (number: number) => Signature<MemberSchema>;

let wrapperClasses: Map<unknown, number> | undefined;
/** The wrappers whose members a stand-in has been given. */
const standInWrappers = new WeakMap<object, Set<WrapperSchema>>();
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
  const isReference = (value: unknown): value is object => isObject(value) || typeof value === 'function';
  return {
    write(out, value) {
      if (!isReference(value)) throw mismatch(wrapper.name, value);
      const hostId = standInWrappers.get(value)?.has(wrapper) ? importIdOf(value) : undefined;
      put(out, hostId ?? exportHandle(out, value), hostId ? -1 : wrapperOfClass(value));
    },
    read(input) {
      const id = readNumber(input);
      if (id > 0) return exportedHandle(id).value;
      const standIn = importHandle(id, () => Object.create(prototype ?? Object.prototype) as object);
      const wrappers = standInWrappers.get(standIn) ?? new Set();
      if (!wrappers.has(wrapper)) addMembers(standIn, id, wrapper, memberOf);
      standInWrappers.set(standIn, wrappers.add(wrapper));
      return standIn;
    },
    fit(value) {
      if (!isReference(value)) return 0;
      if (standInWrappers.get(value)?.has(wrapper)) return 2e6;
      if (prototype && isInstance(value, prototype)) return wrapperOfClass(value) === index ? 3e6 : 2e6;
      const members = wrapper.members.map((number) => entryOf(served.schema.members, number, 'member'));
      const isComplete = members.every(({ name, optional }) => optional || name in value);
      return isComplete ? (prototype ? 0.4 : 1 + members.length) : 0;
    },
  };
}

function addMembers(standIn: object, id: number, wrapper: WrapperSchema, memberOf: Members): void {
  const byName = new Map<string, Overload[]>();
  for (const number of wrapper.members) {
    const signature = memberOf(number);
    const { name } = signature.schema;
    byName.set(name, [...(byName.get(name) ?? []), { number, signature }]);
  }
  for (const [name, overloads] of byName) {
    if (Object.prototype.hasOwnProperty.call(standIn, name)) continue;
    const call = (...args: unknown[]) => callHost(overloads, { id, standIn }, args);
    const isProperty = overloads.some(({ number }) => memberOf(number).schema.kind === 'property');
    const access = isProperty ? { get: call } : { value: call, writable: true };
    Reflect.defineProperty(standIn, name, { ...access, enumerable: true, configurable: true });
  }
}

export function functionCodec(signature: Signature): Codec {
  const overloads = [{ number: APPLY, signature }];
  return {
    write(out, value) {
      if (typeof value !== 'function') throw mismatch('function', value);
      const hostId = standInSignatures.get(value) === signature ? importIdOf(value) : undefined;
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
    fit: (value) => (typeof value !== 'function' ? 0 : standInSignatures.get(value) === signature ? 2 : 1),
    isFunction: true,
  };
}
