/** A timer as Node hands it out. Nothing waits for an engine to run out of work, so `unref` changes only `hasRef`. */
export class Timer {
  readonly #start: () => unknown;
  #id: number;
  #hasRef = true;
  #isClosed = false;

  constructor(start: () => unknown) {
    this.#start = start;
    this.#id = Number(start());
  }

  ref(): this {
    this.#hasRef = true;
    return this;
  }

  unref(): this {
    this.#hasRef = false;
    return this;
  }

  hasRef(): boolean {
    return this.#hasRef;
  }

  refresh(): this {
    clearTimeout(this.#id);
    if (!this.#isClosed) this.#id = Number(this.#start());
    return this;
  }

  close(): this {
    this.#isClosed = true;
    clearTimeout(this.#id);
    return this;
  }

  /** With this, the global `clearTimeout` takes it too. */
  [Symbol.toPrimitive](): number {
    return this.#id;
  }
}
