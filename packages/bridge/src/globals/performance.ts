import { now } from '../host-services.js';

export class Performance extends EventTarget {
  readonly timeOrigin = Date.now() - now();
  readonly now = now;

  toJSON(): object {
    return { timeOrigin: this.timeOrigin };
  }
}

export const performance = new Performance();
