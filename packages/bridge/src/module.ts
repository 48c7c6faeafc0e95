import type { Schema } from './schema.js';

export interface Observer {
  next(item: unknown): void;
  error(error: unknown): void;
  complete(): void;
}

/** The annotated module, as the generated entry describes it. */
export interface Module {
  readonly checksum: string;
  readonly schema: Schema;
  readonly exports: readonly unknown[];
  /** The stream classes that the module expects of native implementations. */
  readonly Observable?: new (subscribe: (observer: Observer) => () => void) => object;
  readonly ReadableStream?: typeof ReadableStream;
}

/** A bundle has one module. It is empty while the module's own files are being evaluated. */
export let served: Module = { checksum: '', schema: { members: [], wrappers: [], types: [], errors: [] }, exports: [] };

export function setServed(module: Module): void {
  served = module;
}

export function prototypeOf(exportIndex: number): object {
  return (served.exports[exportIndex] as { prototype: object }).prototype;
}

/** Looks up a number that the host sent. */
export function entryOf<T>(table: readonly T[], index: number, what: string): T {
  const entry = typeof index === 'number' ? table[index] : undefined;
  if (entry === undefined) throw new RangeError(`The API has no ${what} number ${index}.`);
  return entry;
}

export function isInstance(value: unknown, prototype: object): boolean {
  return Object.prototype.isPrototypeOf.call(prototype, value as object);
}

/** Of the classes of which the value is an instance, the index of the most derived; else -1. */
export function nearestClass(value: object, classes: ReadonlyMap<unknown, number>): number {
  for (let link: unknown = Object.getPrototypeOf(value); link; link = Object.getPrototypeOf(link)) {
    const index = classes.get(link);
    if (index !== undefined) return index;
  }
  return -1;
}
