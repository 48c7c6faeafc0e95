import type { MemberSchema, Schema, WebClassName } from './schema.js';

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
  /** Each is loaded when it is first asked for. */
  readonly web?: { readonly [Name in WebClassName]?: () => (typeof globalThis)[Name] };
  /** The stream classes that the module expects of native implementations. */
  readonly Observable?: new (subscribe: (observer: Observer) => () => void) => object;
  readonly ReadableStream?: typeof ReadableStream;
  // The rest are the parts of the bridge that not every API needs.
  /** From kinds.ts. */
  readonly kinds: Readonly<Record<string, unknown>>;
  /** For an API in which the host may give an object of its own. */
  readonly standIns?: () => void;
  readonly streams?: () => void;
  /** For stores and emitters. */
  readonly structuralStream?: (member: MemberSchema, receiver: unknown) => unknown;
  /** For a store whose state has actions. */
  readonly storeCall?: (member: MemberSchema, store: unknown, args: unknown[]) => unknown;
  readonly watches?: () => void;
  /** For an edition in which only the change of a state crosses. */
  readonly patches?: () => void;
}

/** A bundle has one module. It is empty while the module's own files are being evaluated. */
export let served: Module = {
  checksum: '',
  schema: { members: [], wrappers: [], types: [], errors: [] },
  exports: [],
  kinds: {},
};

export function setServed(module: Module): void {
  served = module;
}

/** Undefined without an index, and for a class that its package declares but lacks. */
export function prototypeOf(exportIndex: number | undefined): object | undefined {
  return (served.exports[exportIndex ?? -1] as { prototype: object } | undefined)?.prototype;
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
