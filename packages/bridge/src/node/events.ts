import EventEmitter from 'events/';
import { abortError } from './support/errors.js';
import { lacking } from './support/lacking.js';

type Listener = (...values: unknown[]) => void;
type Name = string | symbol;
type Source = EventTarget | Record<'on' | 'removeListener', (name: Name, listener: Listener) => unknown>;

interface Options {
  readonly signal?: AbortSignal;
  readonly close?: readonly Name[];
}

/** Listens for an event, for an emitter's errors and for the signal. It gives the function that stops all of that. */
function listen(source: Source, name: Name, { signal, close = [] }: Options, [onEvent, onError, onClose]: Listener[]) {
  if (signal?.aborted) throw abortError(signal);
  const stops: (() => void)[] = [];
  const add = (target: Source, type: Name, listener: Listener = () => {}) => {
    if ('on' in target) target.on(type, listener);
    else target.addEventListener(String(type), listener);
    stops.push(() =>
      'on' in target ? target.removeListener(type, listener) : target.removeEventListener(String(type), listener),
    );
  };
  add(source, name, onEvent);
  if (name !== 'error' && 'on' in source) add(source, 'error', onError);
  for (const type of close) add(source, type, onClose);
  if (signal) add(signal, 'abort', () => onError?.(abortError(signal)));
  return () => stops.splice(0).forEach((stop) => stop());
}

/** The package has one too, which takes no signal. */
function once(source: Source, name: Name, options: Options = {}): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    const stop: () => void = listen(source, name, options, [
      (...values) => (stop(), resolve(values)),
      (error) => (stop(), reject(error)),
    ]);
  });
}

function on(source: Source, name: Name, options: Options = {}): AsyncIterableIterator<unknown[]> {
  const events: unknown[][] = [];
  const waiting: (() => void)[] = [];
  const errors: unknown[] = [];
  let isOver = false;
  const wake = () => waiting.splice(0).forEach((resume) => resume());
  const end = () => (stop(), (isOver = true), wake());
  const stop: () => void = listen(source, name, options, [
    (...values) => (events.push(values), wake()),
    (error) => (errors.push(error), end()),
    end,
  ]);
  return {
    async next() {
      while (!events.length && !isOver) await new Promise<void>((resolve) => waiting.push(resolve));
      const value = events.shift();
      if (value) return { value, done: false };
      if (errors.length) throw errors.pop();
      return { value: undefined, done: true };
    },
    async return() {
      end();
      return { value: undefined, done: true };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

function setMaxListeners(count: number, ...targets: (EventEmitter | EventTarget)[]): void {
  if (!targets.length) EventEmitter.defaultMaxListeners = count;
  // An EventTarget has no limit here.
  for (const target of targets) if ('setMaxListeners' in target) target.setMaxListeners(count);
}

export = lacking(
  'events',
  Object.assign(EventEmitter, { once, on, setMaxListeners }),
  'EventEmitterAsyncResource getEventListeners getMaxListeners',
);
