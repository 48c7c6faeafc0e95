import { tagOf } from '../../../wire/mismatch.js';
import { contentOf } from '../../blob-content.js';
import type { Bytes } from '../../bytes.js';
import { storedKeys } from '../../cloning.js';
import { DOMException } from '../../dom-exception.js';
import { own } from '../../provide.js';
import { fail } from '../errors.js';

export type Parts = unknown[];

/** How one kind of object is taken apart, and made again. */
interface Form {
  /**
   * What is needed to make the object.
   * @param keep Stores bytes, and gives the place from which `take` gets them back.
   */
  head(value: never, keep: (bytes: Uint8Array) => unknown): Parts;
  make(head: never, take: (place: unknown) => Bytes): unknown;
  /** What is put into the object afterwards. */
  members?(value: never): Parts;
  fill?(object: never, members: Parts): void;
}

type Resizable = ArrayBuffer & { readonly resizable?: boolean; readonly maxByteLength?: number };
type ViewClass = new (buffer: ArrayBuffer, offset: number, length: number) => ArrayBufferView;

const ERRORS = { Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError };

/** Properties as a flat list of names and values. */
function properties(enumerable: boolean): Pick<Form, 'members' | 'fill'> {
  const namesOf = enumerable
    ? Object.keys
    : (error: object) => ['message', 'stack', 'cause'].filter((it) => it in error);
  return {
    members: (value: Record<string, unknown>) => namesOf(value).flatMap((name) => [name, value[name]]),
    fill(object: object, members) {
      for (let at = 0; at < members.length; at += 2) {
        const property = { value: members[at + 1], writable: true, enumerable, configurable: true };
        Object.defineProperty(object, members[at] as string, property);
      }
    },
  };
}

/** By the names that `formOf` gives. */
export const FORMS: Record<string, Form | undefined> = {
  Object: { head: () => [], make: () => ({}), ...properties(true) },
  Array: {
    head: ({ length }: unknown[]) => [length],
    make: ([length]: [number]) => new Array<unknown>(length),
    ...properties(true),
  },
  Error: {
    head: ({ name }: Error) => [name],
    make: ([name]: [keyof typeof ERRORS]) => new ERRORS[name](),
    ...properties(false),
  },
  Map: {
    head: () => [],
    make: () => new Map(),
    members: (map: Map<unknown, unknown>) => [...map].flat(),
    fill(map: Map<unknown, unknown>, members) {
      for (let at = 0; at < members.length; at += 2) map.set(members[at], members[at + 1]);
    },
  },
  Set: {
    head: () => [],
    make: () => new Set(),
    members: (set: Set<unknown>) => [...set],
    fill: (set: Set<unknown>, members) => members.forEach((it) => set.add(it)),
  },
  Date: { head: (date: Date) => [date.getTime()], make: ([time]: [number]) => new Date(time) },
  RegExp: {
    head: ({ source, flags }: RegExp) => [source, flags],
    make: (head: [string, string]) => new RegExp(...head),
  },
  Boxed: { head: (box: object) => [box.valueOf()], make: ([value]: Parts) => Object(value) as object },
  DOMException: {
    head: ({ message, name }: DOMException) => [message, name],
    make: (head: [string, string]) => new DOMException(...head),
  },
  ArrayBuffer: {
    head: (buffer: Resizable, keep) => [keep(new Uint8Array(buffer)), buffer.resizable ? buffer.maxByteLength : null],
    make([place, maxByteLength]: Parts, take) {
      const bytes = take(place);
      if (maxByteLength === null) return bytes.buffer;
      const buffer = Reflect.construct(ArrayBuffer, [bytes.length, { maxByteLength }]) as ArrayBuffer;
      new Uint8Array(buffer).set(bytes);
      return buffer;
    },
  },
  View: {
    head: (view: ArrayBufferView & { length?: number }) => [
      tagOf(view),
      view.buffer,
      view.byteOffset,
      view.length ?? view.byteLength,
    ],
    make: ([name, ...place]: [string, ArrayBuffer, number, number]) =>
      new (Reflect.get(globalThis, name) as ViewClass)(...place),
  },
  Blob: {
    head: (blob: Blob, keep) => [keep(contentOf(blob) as Bytes), blob.type],
    make: ([place, type]: [unknown, string], take) => new own.Blob([take(place)], { type }),
  },
  File: {
    head: (file: File, keep) => [keep(contentOf(file) as Bytes), file.type, file.name, file.lastModified],
    make: ([place, type, name, lastModified]: [unknown, string, string, number], take) =>
      new own.File([take(place)], name, { type, lastModified }),
  },
  CryptoKey: { head: (key) => keyStorage().write(key), make: (head) => keyStorage().read(head) },
};

function keyStorage() {
  // Reading the global loads it, if it is in the bundle.
  const storage = (own.CryptoKey as unknown) ? storedKeys.current : undefined;
  return storage ?? fail('NotReadable', 'A stored value holds a CryptoKey, but this module makes no use of keys.');
}

/** @param value An object within a structured clone. */
export function formOf(value: object): string {
  if (ArrayBuffer.isView(value)) return 'View';
  const tag = tagOf(value);
  return ['Boolean', 'Number', 'String', 'BigInt'].includes(tag) ? 'Boxed' : tag;
}
