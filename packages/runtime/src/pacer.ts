const ITEMS_BETWEEN_CHECKS = 64;
const LONGEST_RUN_MS = 16;

/**
 * A source that never pauses runs on microtasks alone, which would starve the timers and events that could cancel it.
 * This notices such a run, and holds it back until the event loop has turned. Other sources are never held back.
 */
export class Pacer {
  readonly #resume: () => void;
  #count = 0;
  /** When the timer was set that has not fired yet; else 0. */
  #waitingSince = 0;
  #paused = false;

  constructor(resume: () => void) {
    this.#resume = resume;
  }

  /** If this says no, `resume` is called later. */
  mayPull(): boolean {
    if (this.#paused) return false;
    if (++this.#count % ITEMS_BETWEEN_CHECKS > 0) return true;
    if (this.#waitingSince) {
      this.#paused = Math.abs(Date.now() - this.#waitingSince) > LONGEST_RUN_MS;
    } else {
      this.#waitingSince = Date.now();
      setTimeout(() => {
        this.#waitingSince = 0;
        this.#paused = false;
        this.#resume();
      });
    }
    return !this.#paused;
  }
}
