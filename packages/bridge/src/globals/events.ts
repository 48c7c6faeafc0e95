import { reportUncaught } from '../host-services.js';

type Listener = ((event: Event) => void) | { handleEvent(event: Event): void };

interface Registration {
  readonly listener: Listener;
  readonly capture: boolean;
  readonly once: boolean;
}

/** Events whose `stopImmediatePropagation` was called. */
const stopped = new WeakSet<Event>();

export class Event {
  readonly type: string;
  readonly bubbles: boolean;
  readonly cancelable: boolean;
  defaultPrevented = false;
  target: EventTarget | null = null;
  currentTarget: EventTarget | null = null;

  constructor(type: string, init: EventInit = {}) {
    this.type = String(type);
    this.bubbles = Boolean(init.bubbles);
    this.cancelable = Boolean(init.cancelable);
  }

  preventDefault(): void {
    this.defaultPrevented = this.cancelable;
  }

  /** Without a tree of targets, an event has nowhere to propagate to. */
  stopPropagation(): void {}

  stopImmediatePropagation(): void {
    stopped.add(this);
  }
}

export class CustomEvent<T> extends Event {
  readonly detail: T | null;

  constructor(type: string, init: CustomEventInit<T> = {}) {
    super(type, init);
    this.detail = init.detail ?? null;
  }
}

export class EventTarget {
  readonly #registrations = new Map<string, Set<Registration>>();

  addEventListener(type: string, listener: Listener | null, options?: AddEventListenerOptions | boolean): void {
    const { once = false, signal } = typeof options === 'object' && options ? options : {};
    if (!listener || signal?.aborted || this.#find(type, listener, options)) return;
    const registrations = this.#registrations.get(type) ?? new Set();
    const registration = { listener, capture: captures(options), once };
    this.#registrations.set(type, registrations.add(registration));
    signal?.addEventListener('abort', () => registrations.delete(registration), { once: true });
  }

  removeEventListener(type: string, listener: Listener | null, options?: EventListenerOptions | boolean): void {
    const registration = this.#find(type, listener, options);
    if (registration) this.#registrations.get(type)?.delete(registration);
  }

  dispatchEvent(event: Event): boolean {
    const registrations = this.#registrations.get(event.type) ?? new Set();
    event.target = event.currentTarget = this;
    for (const registration of [...registrations]) {
      if (stopped.has(event)) break;
      if (!registrations.has(registration)) continue;
      const { listener, once } = registration;
      if (once) registrations.delete(registration);
      try {
        if (typeof listener === 'function') listener.call(this, event);
        else listener.handleEvent(event);
      } catch (error) {
        reportUncaught(error);
      }
    }
    event.currentTarget = null;
    stopped.delete(event);
    return !event.defaultPrevented;
  }

  #find(type: string, listener: Listener | null, options?: EventListenerOptions | boolean): Registration | undefined {
    for (const registration of this.#registrations.get(type) ?? []) {
      if (registration.listener === listener && registration.capture === captures(options)) return registration;
    }
    return undefined;
  }
}

function captures(options: EventListenerOptions | boolean | undefined): boolean {
  return Boolean(typeof options === 'object' ? options?.capture : options);
}
