import type { ScopeProvider } from './scope.js';

/** Fits both standard decorators and `experimentalDecorators`. */
export type Annotation = (target: unknown, contextOrKey?: unknown, descriptor?: unknown) => void;

export interface ToNativeClassOptions {
  /** The wrapper's name. The default for `Foo` is `FooNative`. */
  readonly name?: string;
  /** An `@ExportedScopeProvider()` class, whose scope runs the wrapper's jobs by default. */
  readonly launchOnScope?: new () => ScopeProvider;
  /** Deep-freezes the wrapper and each value that it hands out. */
  readonly freeze?: boolean;
  /** Members to leave out, such as inherited ones, on which no `@NativeIgnore()` can stand. */
  readonly omit?: readonly string[];
  /** Gives each enum that the wrapper leads to, and in edition 2 each tagged union, a case for unknown values. */
  readonly openEnums?: boolean;
  /** The numbers that are integers natively, among those that the wrapper leads to: `Order.quantity` or `*.cents`. */
  readonly integers?: readonly string[];
}

export interface ToNativeInterfaceOptions {
  /** The wrapper interface's name. The default for `Foo` is `FooNativeProtocol`. */
  readonly name?: string;
  /** Members to leave out, such as inherited ones, on which no `@NativeIgnore()` can stand. */
  readonly omit?: readonly string[];
}

// Koru reads annotations from the source. At run time they do nothing.
const annotation = (): Annotation => () => {};

/** Asks for a wrapper class. On an interface, use the doc tag `@ToNativeClass`. */
export const ToNativeClass: (options?: ToNativeClassOptions) => Annotation = annotation;

/** Asks for a wrapper interface. On an interface, use the doc tag `@ToNativeInterface`. */
export const ToNativeInterface: (options?: ToNativeInterfaceOptions) => Annotation = annotation;

/** Exports one instance of a `ScopeProvider` class, which `launchOnScope` can then name. */
export const ExportedScopeProvider: () => Annotation = annotation;

/** Leaves a member out of the wrappers. */
export const NativeIgnore: () => Annotation = annotation;

/** Gives a member or a class another name in the wrappers. */
export const NativeName: (name: string) => Annotation = annotation;

/** A whole number: `Int` in Swift and `Long` in Kotlin. Any `number` can be assigned to it. */
export type Int = number & { readonly __koruInt?: never };
