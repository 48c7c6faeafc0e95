import { EventEmitter } from 'eventemitter3';
import mitt from 'mitt';

/** @ToNativeClass */
export const bus = mitt<{ login: { user: string }; logout: undefined; 'cart:changed': number }>();

/** @ToNativeFunction */
export function logInAndOut(user: string): number {
  bus.emit('login', { user });
  bus.emit('cart:changed', 2);
  bus.emit('logout');
  return [...bus.all.values()].flat().length;
}

/** @ToNativeClass({ omit: ['emit', 'listeners', 'once', 'addListener', 'removeListener', 'off'] }) */
export class ChatClient extends EventEmitter<{
  connected: [id: string];
  moved: (x: number, y: number) => void;
  closed: [];
}> {
  play(): void {
    this.emit('connected', 'a');
    this.emit('moved', 1, 2);
    this.emit('closed');
  }

  get listening(): number {
    return this.eventNames().length;
  }
}

/** @ToNativeInterface */
export interface Player {
  addListener(event: 'progress', listener: (seconds: number) => void): { remove(): void };
  addListener(event: 'ended', listener: () => void): { remove(): void };
  advance(seconds: number): number;
  subscribe(listener: () => void): () => void;
  readonly state: 'idle' | 'playing';
}

/** @ToNativeFunction */
export function createPlayer(): Player {
  const listeners = new Map<(seconds: number) => void, string>();
  const add = (event: string, listener: (seconds: number) => void) => {
    listeners.set(listener, event);
    return { remove: () => void listeners.delete(listener) };
  };
  return {
    addListener: add,
    subscribe: (listener) => add('state', listener).remove,
    state: 'idle',
    advance(seconds) {
      for (const [listener, event] of listeners) if (event === 'progress') listener(seconds);
      return listeners.size;
    },
  };
}

/** @ToNativeClass */
export class GroupChat extends ChatClient {
  addEventListener(_event: 'joined', listener: (name: string) => void): () => void {
    listener('ann');
    return () => {};
  }
}
