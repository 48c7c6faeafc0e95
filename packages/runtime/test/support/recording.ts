import { setImmediate, setTimeout } from 'node:timers/promises';

/** Waits until every pending microtask has run. */
export const settle = () => setImmediate();

/** Waits until every timer without a delay has fired, and its consequences have run. */
export const turn = () => setTimeout(2);

/** A subscriber that writes down what it hears. It fits calls and streams alike. */
export function recorder(overrides = {}) {
  const events = [];
  const subscriber = {
    onEach: (item) => void events.push(['each', item]),
    onSuccess: (value) => events.push(['success', value]),
    onComplete: () => events.push(['complete']),
    onThrow: (error) => events.push(['throw', error]),
    onCancel: (reason) => events.push(['cancel', reason]),
    ...overrides,
  };
  return { events, subscriber };
}

export const each = (...items) => items.map((item) => ['each', item]);

export function deferred() {
  let resolve, reject;
  const promise = new Promise((...settlers) => ([resolve, reject] = settlers));
  return { promise, resolve, reject };
}

/** An endless generator, which counts what it has made and how often it was closed. */
export function counting() {
  const source = {
    made: 0,
    closed: 0,
    async *open() {
      try {
        for (;;) yield source.made++;
      } finally {
        source.closed++;
      }
    },
  };
  return source;
}

/** Gives the errors that the current test has reported as uncaught. */
export function catchUncaught() {
  const errors = [];
  beforeEach(() => {
    errors.length = 0;
    globalThis.reportError = (error) => errors.push(error);
  });
  return errors;
}
