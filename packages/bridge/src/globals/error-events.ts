import { uncaught } from '../host/channel.js';
import { setTimer } from '../host/host-services.js';
import { Promise } from '../basics/originals.js';
import { anyField, eventClass, numberField, textField } from './event-class.js';
import { fire } from './events.js';
import { globalTarget as target } from './global-listeners.js';
import { provide } from './provide.js';

const ErrorEvent = eventClass('ErrorEvent', {
  colno: numberField,
  error: anyField,
  filename: textField,
  lineno: numberField,
  message: textField,
});
const PromiseRejectionEvent = eventClass('PromiseRejectionEvent', { promise: anyField, reason: anyField });

type Handlers = Record<string, ((...values: unknown[]) => unknown) | null>;

const scope = globalThis as unknown as Handlers;
/** The promises that were reported, with their reasons. */
const unhandled = new WeakMap<object, unknown>();
let isReporting = false;
let hearsOfHandling = false;

provide({
  ErrorEvent,
  PromiseRejectionEvent,
  onerror: null,
  onunhandledrejection: null,
  onrejectionhandled: null,
});

target.addEventListener('error', (event) => {
  const { message, filename, lineno, colno, error } = event as InstanceType<typeof ErrorEvent>;
  if (scope.onerror?.(message, filename, lineno, colno, error) === true) event.preventDefault();
});
for (const type of ['unhandledrejection', 'rejectionhandled'])
  target.addEventListener(type, (event) => scope[`on${type}`]?.(event) === false && event.preventDefault());

// What a listener throws goes straight to the host.
uncaught.intercept = (error, promise) => {
  if (isReporting) return false;
  isReporting = true;
  try {
    if (!promise) return !fire(target, new ErrorEvent('error', { error, message: messageOf(error), cancelable: true }));
    watchForHandler(promise, error);
    return !fire(target, new PromiseRejectionEvent('unhandledrejection', { promise, reason: error, cancelable: true }));
  } finally {
    isReporting = false;
  }
};

function messageOf(error: unknown): string {
  try {
    return `Uncaught ${String(error)}`;
  } catch {
    return 'Uncaught exception';
  }
}

/** No engine tells of a late handler, so `then` does, from the first unhandled rejection on. */
function watchForHandler(promise: object, reason: unknown): void {
  unhandled.set(promise, reason);
  if (hearsOfHandling) return;
  hearsOfHandling = true;
  const { then } = Promise.prototype;
  Promise.prototype.then = function (this: Promise<unknown>, ...handlers: Parameters<typeof then>) {
    const init = { promise: this, reason: unhandled.get(this) };
    if (unhandled.delete(this)) setTimer(() => fire(target, new PromiseRejectionEvent('rejectionhandled', init)), 0);
    return then.apply(this, handlers);
  } as typeof then;
}
