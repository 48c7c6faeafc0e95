import { Timer } from './timer.js';

export function setImmediate(callback: (...values: unknown[]) => void, ...values: unknown[]): Timer {
  return new Timer(() => setTimeout(callback, 0, ...values));
}

export function clearImmediate(timer?: Timer): void {
  timer?.close();
}
