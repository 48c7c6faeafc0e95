import { MainScope } from '@koru/runtime';

const pause = () => new Promise((resolve) => setTimeout(resolve, 1));

function untilAborted(signal: AbortSignal, onAbort: () => void): Promise<void> {
  return new Promise(() => signal.addEventListener('abort', onAbort));
}

export class DryError extends Error {
  constructor(readonly missing: number) {
    super('The kettle is dry.');
  }
}

/** @ToNativeClass */
export class Kettle {
  static async fetch(litres = 1.5): Promise<Kettle> {
    return new Kettle(litres);
  }

  static get brand(): Promise<string> {
    return Promise.resolve('Acme');
  }

  started = 0;
  aborted = 0;
  readonly ready = Promise.resolve(true);
  readonly #listeners = new Set<(degrees: number) => void>();

  constructor(private readonly litres = 0) {}

  /** @throws {DryError} */
  async boil(degrees = 100): Promise<string> {
    await pause();
    if (!this.litres) throw new DryError(0.5);
    for (const listener of this.#listeners) listener(degrees);
    return `${this.litres} l at ${degrees}`;
  }

  keepWarm(signal: AbortSignal): Promise<void> {
    this.started++;
    return untilAborted(signal, () => this.aborted++);
  }

  async label(text?: string | null): Promise<string> {
    return String(text);
  }

  read(unit: 'text'): Promise<string>;
  read(unit: 'number'): Promise<number>;
  async read(unit: 'text' | 'number'): Promise<string | number> {
    return unit === 'text' ? `${this.litres} l` : this.litres;
  }

  async listen(listener: (degrees: number) => void): Promise<number> {
    return this.#listeners.add(listener).size;
  }

  ignore(listener: (degrees: number) => void): boolean {
    return this.#listeners.delete(listener);
  }

  /** @deprecated Use boil. */
  async heat(): Promise<void> {}

  spouts(): Pouring[] {
    return [new Pouring(0)];
  }
}

/** A builder that does its work when it is awaited. */
export class Pouring implements PromiseLike<number> {
  constructor(private readonly count: number) {}

  cup(): Pouring {
    return new Pouring(this.count + 1);
  }

  then<A = number, B = never>(
    onValue?: ((value: number) => A | PromiseLike<A>) | null,
    onError?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return Promise.resolve(this.count).then(onValue, onError);
  }
}

/** @ToNativeFunction */
export async function steep(tea: string, minutes = 3): Promise<string> {
  return `${tea} for ${minutes}`;
}

/** @ToNativeInterface */
export interface Pantry {
  readonly owner: Promise<string>;
  take(item: string, count?: number): Promise<string>;
  wait(signal: AbortSignal): Promise<void>;
  note?(): Promise<string | undefined>;
}

/** @ToNativeInterface */
export interface Cellar extends Pantry {
  depth(): Promise<number>;
}

/** @ToNativeClass */
export class Larder implements Cellar {
  readonly owner = Promise.resolve('Ann');

  async take(item: string, count?: number): Promise<string> {
    return `${count ?? 1} ${item}`;
  }

  wait(signal: AbortSignal): Promise<void> {
    return untilAborted(signal, () => undefined);
  }

  async depth(): Promise<number> {
    return 2;
  }
}

/** @ToNativeFunction */
export async function raid(pantry: Pantry): Promise<string> {
  const failure = await pantry.take('nothing').catch((error: Error) => error.message);
  const controller = new AbortController();
  const waiting = pantry.wait(controller.signal).catch((error: Error) => error.name);
  controller.abort();
  return [await pantry.owner, await pantry.take('figs', 2), failure, await waiting].join(', ');
}

/**
 * @ToNativeClass
 * @ToNativeInterface
 */
export class Bell {
  async ring(sound = 'ding', times = 1): Promise<string> {
    return sound.repeat(times);
  }

  async copy(): Promise<Bell> {
    return new Bell();
  }
}

/** @ToNativeClass */
export class Gong extends Bell {
  override async ring(sound = 'bong', times = 2): Promise<string> {
    return super.ring(sound, times);
  }

  override async copy(): Promise<Gong> {
    return new Gong();
  }

  async weight(): Promise<number> {
    return 40;
  }
}

/** @ToNativeClass */
export class Phone {
  async dial(digits = '0'): Promise<string> {
    return digits;
  }
}

/** @ToNativeClass */
export class Switchboard extends Phone {
  readonly calls = 7;

  override async dial(digits = '9'): Promise<string> {
    return digits;
  }
}

/** @ToNativeFunction */
export const phoneOf = (isBig: boolean): Phone => (isBig ? new Switchboard() : new Phone());

/** @ExportedScopeProvider */
export class ShiftProvider {
  readonly scope = MainScope();
}

/** @ToNativeInterface */
export interface Labourer {
  work(): Promise<string>;
}

/** @ToNativeClass({ launchOnScope: ShiftProvider }) */
export class Baker implements Labourer {
  async work(): Promise<string> {
    return 'bread';
  }
}
