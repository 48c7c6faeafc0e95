import { type Codec, isObject, type Parts } from '../values/codec.js';
import { stepOf } from '../values/collections.js';
import { checkpoint, type Writer, writer } from '../wire/message.js';
import { Mismatch, toError, within } from '../wire/mismatch.js';
import type { PartCodec } from './snapshots.js';

const PROBLEM =
  'changed in place beneath a new state, which the app sees only while checksStates is on. ' +
  'Copy each object and collection on the way to a change';

/** What an object holds: its parts, or if it has none the slots and bytes as which it crosses. */
type Content = Parts | { readonly slots: readonly unknown[]; readonly blobs: readonly Uint8Array[] | undefined };

/** What is known of one object in a state. */
interface Note {
  readonly codec: PartCodec;
  readonly value: object;
  /** The number of the last look that has met it. */
  look: number;
  content: Content | undefined;
  /** For a struct: its properties, which can be compared without taking it apart again. */
  properties: { readonly names: readonly string[]; readonly values: readonly unknown[] } | undefined;
  /** The objects that it holds, each with the step to it. */
  inner: { readonly note: Note; readonly step: string | number }[];
}

/** Finds an object that is in two states in a row, and has changed in between. A patch takes it as unchanged. */
export class InPlaceCheck {
  /** One object may stand in a state as several types. */
  readonly #notes = new Map<PartCodec, Map<object, Note>>();
  #looks = 0;
  #out = writer([]);

  constructor(private readonly codec: Codec) {}

  /** Notes all that a state holds, and gives the error for the first such object. */
  look(state: unknown): Error | undefined {
    const look = ++this.#looks;
    try {
      const found = isObject(state) ? this.#visit(this.#noteOf(this.codec, state), look) : undefined;
      const message = found && (toError(found, 'result') as Error).message;
      return found && Object.assign(new Error(message), { code: 'KORU_CHANGED_IN_PLACE' });
    } finally {
      this.#out = writer([]);
      for (const notes of this.#notes.values()) notes.forEach((it) => it.look === look || notes.delete(it.value));
    }
  }

  #noteOf(codec: PartCodec, value: object): Note {
    let notes = this.#notes.get(codec);
    if (!notes) this.#notes.set(codec, (notes = new Map<object, Note>()));
    let note = notes.get(value);
    if (!note)
      notes.set(value, (note = { codec, value, look: 0, content: undefined, properties: undefined, inner: [] }));
    return note;
  }

  #visit(note: Note, look: number): Mismatch | undefined {
    if (note.look === look) return undefined;
    note.look = look;
    let found = isPlainlyUnchanged(note) ? undefined : this.#read(note);
    const { inner } = note;
    for (let index = 0; index < inner.length; index++) {
      const held = inner[index] as Note['inner'][number];
      const change = this.#visit(held.note, look);
      if (change) found ??= within(change, held.step) as Mismatch;
    }
    return found;
  }

  /** Brings a note up to date, and says how the object has changed, if it was known. */
  #read(note: Note): Mismatch | undefined {
    const { codec, value, content: old } = note;
    const split = () => codec.split?.(value, this.#out);
    const parts = split();
    note.content = parts ?? slotsOf(this.#out, codec, value);
    note.inner = parts ? this.#innerOf(parts) : [];
    const names = parts?.form.kind === 'fields' ? parts.form.properties : undefined;
    note.properties = names && { names, values: names.map((name) => (value as Record<string, unknown>)[name]) };
    return old && changeBetween(old, note.content, split);
  }

  #innerOf(parts: Parts): Note['inner'] {
    const { form, keys, values } = parts;
    const inner: Note['inner'] = [];
    const add = (codec: PartCodec | undefined, value: unknown, index: number) => {
      if (codec && isObject(value)) inner.push({ note: this.#noteOf(codec, value), step: stepTo(parts, index) });
    };
    values.forEach((value, index) => add(form.kind === 'fields' ? form.fields[index]?.codec : form.item, value, index));
    if (form.kind === 'entries') keys?.forEach((key, index) => add(form.key, key, index));
    return inner;
  }
}

/** A quick test for the most common objects. If it says no, the object may yet be unchanged. */
function isPlainlyUnchanged({ value, content, properties }: Note): boolean {
  if (properties) {
    const { names, values } = properties;
    let left = names.length;
    while (left-- && (value as Record<string, unknown>)[names[left] as string] === values[left]);
    return left < 0;
  }
  if (!content) return false;
  if ('slots' in content) return value instanceof Date && value.getTime() === content.slots[0];
  return content.form.kind === 'list' && areEqual(content.values, value as unknown[]);
}

/** An object that crosses by reference has no content that the host could miss. */
function slotsOf(out: Writer, codec: PartCodec, value: object): Content {
  const rollBack = checkpoint(out);
  codec.write(out, value);
  const slots = out.undo?.length ? [] : out.slots.slice(0, out.size);
  const blobs = out.blobs?.map((it) => new Uint8Array(it));
  rollBack();
  return { slots, blobs };
}

/** @param splitAgain Shows which parts a getter makes anew each time, so that their identity means nothing. */
function changeBetween(old: Content, now: Content, splitAgain: () => Parts | undefined): Mismatch | undefined {
  if ('slots' in old || 'slots' in now) {
    const isSame =
      'slots' in old &&
      'slots' in now &&
      areEqual(old.slots, now.slots) &&
      (now.blobs ?? []).every((blob, index) => areEqual(old.blobs?.[index] ?? [], blob));
    return isSame ? undefined : new Mismatch(PROBLEM);
  }
  if (old.form !== now.form || old.cases !== now.cases) return new Mismatch(PROBLEM);
  let again: Parts | undefined;
  for (let index = 0; index < now.values.length; index++) {
    const value = now.values[index];
    const isKnown = index < old.values.length && (!now.keys || Object.is(old.keys?.[index], now.keys[index]));
    if (isKnown && Object.is(old.values[index], value)) continue;
    if (isKnown && !Object.is((again ??= splitAgain())?.values[index], value)) continue;
    return within(new Mismatch(PROBLEM), stepTo(now, index)) as Mismatch;
  }
  return old.values.length > now.values.length ? new Mismatch(PROBLEM) : undefined;
}

function areEqual(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  const { length } = a;
  let index = 0;
  while (index < length && a[index] === b[index]) index++;
  return index === length && length === b.length;
}

function stepTo({ form, keys }: Parts, index: number): string | number {
  return form.kind === 'fields' ? (form.fields[index]?.name ?? index) : stepOf(keys?.[index], index);
}
