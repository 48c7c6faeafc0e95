import { clearImmediate, setImmediate } from './support/immediates.js';
import { Timer } from './support/timer.js';
import promises from './timers-promises.js';

type Callback = (...values: unknown[]) => void;

function clear(timer?: Timer | number): void {
  if (timer instanceof Timer) timer.close();
  else clearTimeout(timer);
}

export = {
  setTimeout: (callback: Callback, delay?: number, ...values: unknown[]) =>
    new Timer(() => setTimeout(callback, delay, ...values)),
  setInterval: (callback: Callback, delay?: number, ...values: unknown[]) =>
    new Timer(() => setInterval(callback, delay, ...values)),
  setImmediate,
  clearTimeout: clear,
  clearInterval: clear,
  clearImmediate,
  promises,
};
