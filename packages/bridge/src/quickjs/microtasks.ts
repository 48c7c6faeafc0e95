import { memory } from './memory-watch.js';

/** quickjs-kt keeps some memory for each call into Kotlin until the native job that made it has ended. */
const TASKS_PER_JOB = 512;

export type Task<A, B> = (a: A, b: B) => void;

/** What the queue needs of its engine. */
export interface JobRunner {
  /** Runs `job`, which does not throw, once the script that is running has returned. */
  later(job: () => void): void;
  /** Reports an error that nothing caught. Does not throw. */
  report(thrown: unknown, promise?: unknown): void;
}

/** A queue of microtasks, which are run many to a job of the engine's. */
export class Microtasks {
  /** Each task is followed by its two arguments. */
  #waiting: unknown[] = [];
  #running: unknown[] = [];
  #at = 0;
  /** Whether a job of the engine's, or the end of a turn, will run the tasks. */
  #isScheduled = false;
  readonly #afterwards: (() => void)[] = [];

  constructor(readonly runner: JobRunner) {}

  get isIdle(): boolean {
    return this.#waiting.length === 0 && this.#at === this.#running.length && this.#afterwards.length === 0;
  }

  /** Runs `turn`, and then the tasks that it has left. That spares a job of the engine's. */
  after<T>(turn: (value: T) => void, value: T): void {
    if (this.#isScheduled) return turn(value);
    this.#isScheduled = true;
    try {
      turn(value);
    } finally {
      this.#drain();
    }
  }

  add<A, B>(task: Task<A, B>, a: A, b: B): void {
    this.#waiting.push(task, a, b);
    if (!this.#isScheduled) this.#schedule();
  }

  /** Runs `check` once no task is left. */
  whenIdle(check: () => void): void {
    this.#afterwards.push(check);
    if (!this.#isScheduled) this.#schedule();
  }

  #schedule(): void {
    // In this order, since the stack may be too full for the call.
    this.runner.later(this.#drain);
    this.#isScheduled = true;
  }

  readonly #drain = (): void => {
    for (let left = TASKS_PER_JOB; left > 0; left--) {
      if (this.#at === this.#running.length && !this.#refill()) return void (this.#isScheduled = false);
      const tasks = this.#running;
      const at = (this.#at += 3);
      try {
        (tasks[at - 3] as Task<unknown, unknown>)(tasks[at - 2], tasks[at - 1]);
      } catch (thrown) {
        memory.watch?.caught(thrown);
        this.runner.report(thrown);
      }
    }
    this.#schedule();
  };

  #refill(): boolean {
    if (this.#waiting.length === 0 && this.#afterwards.length > 0)
      for (const check of this.#afterwards.splice(0)) this.#waiting.push(check, 0, 0);
    const done = this.#running;
    done.length = this.#at = 0;
    this.#running = this.#waiting;
    this.#waiting = done;
    return this.#running.length > 0;
  }
}
