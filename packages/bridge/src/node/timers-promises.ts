import { abortError } from './support/errors.js';

interface Options {
  readonly signal?: AbortSignal;
}

function wait<T>(delay?: number, value?: T, { signal }: Options = {}): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw abortError(signal);
    const abort = () => (clearTimeout(id), reject(signal && abortError(signal)));
    const id = setTimeout(() => (signal?.removeEventListener('abort', abort), resolve(value)), delay);
    signal?.addEventListener('abort', abort, { once: true });
  });
}

/** A tick that comes while the consumer is busy waits for it. */
async function* ticks<T>(delay?: number, value?: T, { signal }: Options = {}): AsyncGenerator<T | undefined> {
  let due = 0;
  let wake = () => {};
  const abort = () => (clearInterval(id), wake());
  const id = setInterval(() => (due++, wake()), delay);
  signal?.addEventListener('abort', abort);
  try {
    for (;;) {
      for (; due > 0; due--) yield value;
      if (signal?.aborted) throw abortError(signal);
      await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    clearInterval(id);
    signal?.removeEventListener('abort', abort);
  }
}

export = {
  setTimeout: wait,
  setImmediate: <T>(value?: T, options?: Options) => wait(0, value, options),
  setInterval: ticks,
  scheduler: { wait: (delay: number, options?: Options) => wait(delay, undefined, options), yield: () => wait(0) },
};
