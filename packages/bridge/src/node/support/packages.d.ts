// What the bridge uses of the packages that have no types. The slash tells a package from Node's own module.

declare module 'assert/' {
  const assert: { strict: object };
  export = assert;
}

declare module 'events/' {
  class EventEmitter {
    setMaxListeners(count: number): this;
    static defaultMaxListeners: number;
  }
  export = EventEmitter;
}

declare module 'path-browserify' {
  const path: object;
  export = path;
}

declare module 'querystring-es3' {
  export function parse(text: unknown, separator?: string, equals?: string, options?: object): object;
  export function stringify(values: unknown, separator?: string, equals?: string): string;
}

declare module 'readable-stream' {
  type Done = (error?: unknown) => void;
  export class Transform {
    constructor(options: { transform(chunk: Uint8Array, encoding: string, done: Done): void; flush(done: Done): void });
    push(chunk: unknown): boolean;
    write(chunk: unknown, done?: () => void): boolean;
    destroy(error?: unknown, done?: () => void): void;
  }
  export const Stream: {
    Readable: { from(source: unknown, options: object): unknown };
    Writable: object;
    Duplex: object;
  };
  export const promises: object;
}

declare module 'string_decoder/' {
  const decoders: object;
  export = decoders;
}

declare module 'url/' {
  export function format(url: unknown): string;
}

declare module 'util/' {
  export const types: object;
  export function promisify(given: unknown): unknown;
}

declare module 'assert/build/internal/util/comparisons.js' {
  export function isDeepStrictEqual(a: unknown, b: unknown): boolean;
}
