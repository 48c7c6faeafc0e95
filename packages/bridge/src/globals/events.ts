import { reportUncaught } from '../host/host-services.js';
import { wallClock } from '../basics/originals.js';
import { defineConstants, defineInterface, isObject, needArguments, toOptions, toText } from './web-idl.js';

// State lies under symbols, since private fields cannot be reached through the proxies of libraries such as Vue.
export const STATE = Symbol('state');
const DETAIL = Symbol('detail');
export const LISTENERS = Symbol('listeners');
/** A target may have a method under this, which hears whether a type has listeners after each change. */
export const ON_LISTENERS = Symbol('onListeners');

type Listener = ((event: Event) => void) | { handleEvent(event: Event): void };

interface Registration {
  readonly listener: Listener;
  readonly capture: boolean;
  readonly once: boolean;
  readonly passive: boolean;
  /** Stops listening to the signal that would remove it. */
  release?(): void;
}

interface EventState {
  type: string;
  bubbles: boolean;
  cancelable: boolean;
  readonly composed: boolean;
  readonly timeStamp: number;
  isTrusted?: boolean;
  target?: EventTarget;
  /** Set while the event is being dispatched. */
  currentTarget?: EventTarget | undefined;
  isCanceled?: boolean;
  isPassive?: boolean;
  stops?: 'afterTarget' | 'atOnce' | undefined;
}

const start = wallClock() - 1;

/** What stamps events. `performance` puts its own clock here, which costs a call to the host. */
export const eventClock = { now: () => wallClock() - start };

export class Event {
  readonly [STATE]: EventState;

  constructor(type: string, init: EventInit | null = null) {
    needArguments(arguments.length, 1);
    const name = toText(type);
    const { bubbles, cancelable, composed } = toOptions(init);
    this[STATE] = {
      type: name,
      bubbles: Boolean(bubbles),
      cancelable: Boolean(cancelable),
      composed: Boolean(composed),
      timeStamp: eventClock.now(),
    };
  }

  get type(): string {
    return this[STATE].type;
  }

  get bubbles(): boolean {
    return this[STATE].bubbles;
  }

  get cancelable(): boolean {
    return this[STATE].cancelable;
  }

  get composed(): boolean {
    return this[STATE].composed;
  }

  get timeStamp(): number {
    return this[STATE].timeStamp;
  }

  get isTrusted(): boolean {
    return this[STATE].isTrusted ?? false;
  }

  get target(): EventTarget | null {
    return this[STATE].target ?? null;
  }

  get srcElement(): EventTarget | null {
    return this[STATE].target ?? null;
  }

  get currentTarget(): EventTarget | null {
    return this[STATE].currentTarget ?? null;
  }

  /** Without a tree of targets, an event is at its target or nowhere. */
  get eventPhase(): number {
    return this[STATE].currentTarget ? 2 : 0;
  }

  get defaultPrevented(): boolean {
    return this[STATE].isCanceled ?? false;
  }

  get returnValue(): boolean {
    return !this[STATE].isCanceled;
  }

  set returnValue(value: boolean) {
    if (!value) cancel(this[STATE]);
  }

  get cancelBubble(): boolean {
    return this[STATE].stops !== undefined;
  }

  set cancelBubble(value: boolean) {
    if (value) this[STATE].stops ??= 'afterTarget';
  }

  composedPath(): EventTarget[] {
    const { currentTarget } = this[STATE];
    return currentTarget ? [currentTarget] : [];
  }

  preventDefault(): void {
    cancel(this[STATE]);
  }

  stopPropagation(): void {
    this[STATE].stops ??= 'afterTarget';
  }

  stopImmediatePropagation(): void {
    this[STATE].stops = 'atOnce';
  }

  initEvent(type: string, bubbles = false, cancelable = false): void {
    needArguments(arguments.length, 1);
    if (this[STATE].currentTarget) return;
    const fresh = { target: undefined, stops: undefined, isCanceled: false, isTrusted: false };
    Object.assign(this[STATE], fresh, { type: toText(type), bubbles: !!bubbles, cancelable: !!cancelable });
  }
}

function cancel(state: EventState): void {
  if (state.cancelable && !state.isPassive) state.isCanceled = true;
}

export class CustomEvent<T> extends Event {
  readonly [DETAIL]: T | null;

  constructor(type: string, init: CustomEventInit<T> | null = null) {
    needArguments(arguments.length, 1);
    super(type, init);
    this[DETAIL] = init?.detail ?? null;
  }

  get detail(): T | null {
    return this[DETAIL];
  }
}

export class EventTarget {
  readonly [LISTENERS] = new Map<string, Set<Registration>>();
  [ON_LISTENERS]?(type: string, hasListeners: boolean): void;

  addEventListener(type: string, listener: Listener | null, options?: AddEventListenerOptions | boolean): void {
    needArguments(arguments.length, 2);
    const name = toText(type);
    const capture = captures(options);
    const { once, passive, signal }: AddEventListenerOptions = isObject(options) ? options : {};
    if (signal !== undefined && !(isObject(signal) && 'aborted' in signal))
      throw new TypeError('The signal must be an AbortSignal.');
    if (listener === null || listener === undefined || signal?.aborted || find(this, name, listener, capture)) return;
    if (!isObject(listener)) throw new TypeError('A listener must be a function or an object.');
    const registration: Registration = { listener, capture, once: Boolean(once), passive: Boolean(passive) };
    this[LISTENERS].set(name, (this[LISTENERS].get(name) ?? new Set<Registration>()).add(registration));
    this[ON_LISTENERS]?.(name, true);
    if (!signal) return;
    const onAbort = () => remove(this, name, registration);
    signal.addEventListener('abort', onAbort);
    registration.release = () => signal.removeEventListener('abort', onAbort);
  }

  removeEventListener(type: string, listener: Listener | null, options?: EventListenerOptions | boolean): void {
    needArguments(arguments.length, 2);
    const name = toText(type);
    const registration = find(this, name, listener, captures(options));
    if (registration) remove(this, name, registration);
  }

  dispatchEvent(event: Event): boolean {
    if (!isObject(event) || !(STATE in event)) throw new TypeError('Only an Event can be dispatched.');
    if (event[STATE].currentTarget) throw new Error(`The event "${event.type}" is already being dispatched.`);
    event[STATE].isTrusted = false;
    return dispatch(this, event);
  }
}

/** Dispatches an event that comes from Koru and not from the program. */
export function fire(target: EventTarget, event: Event): boolean {
  event[STATE].isTrusted = true;
  return dispatch(target, event);
}

export function hasListeners(target: EventTarget, type: string): boolean {
  return target[LISTENERS].has(type);
}

function dispatch(target: EventTarget, event: Event): boolean {
  const state = event[STATE];
  const registrations = target[LISTENERS].get(state.type);
  state.target = state.currentTarget = target;
  for (const registration of registrations ? [...registrations] : []) {
    if (state.stops === 'atOnce') break;
    if (!registrations?.has(registration)) continue;
    const { listener, once, passive } = registration;
    if (once) remove(target, state.type, registration);
    state.isPassive = passive;
    try {
      if (typeof listener === 'function') listener.call(target, event);
      else listener.handleEvent?.(event);
    } catch (error) {
      reportUncaught(error);
    }
  }
  state.currentTarget = state.stops = undefined;
  state.isPassive = false;
  return !state.isCanceled;
}

function find(target: EventTarget, type: string, listener: Listener | null, capture: boolean) {
  for (const registration of target[LISTENERS].get(type) ?? []) {
    if (registration.listener === listener && registration.capture === capture) return registration;
  }
  return undefined;
}

export function remove(target: EventTarget, type: string, registration: Registration): void {
  const registrations = target[LISTENERS].get(type);
  if (!registrations?.delete(registration)) return;
  registration.release?.();
  if (registrations.size) return;
  target[LISTENERS].delete(type);
  target[ON_LISTENERS]?.(type, false);
}

function captures(options: EventListenerOptions | boolean | undefined): boolean {
  return Boolean(isObject(options) ? options.capture : options);
}

defineInterface('Event', Event);
defineConstants(Event, ['NONE', 'CAPTURING_PHASE', 'AT_TARGET', 'BUBBLING_PHASE']);
defineInterface('CustomEvent', CustomEvent);
defineInterface('EventTarget', EventTarget);
