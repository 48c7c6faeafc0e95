import { createStore } from 'zustand/vanilla';
import { persist } from 'zustand/middleware';
import { next } from './outcome.js';

/**
 * Uses what an app gives its engine, or takes away.
 * @ToNativeClass
 */
export class Device {
  hasStorage(): boolean {
    return 'localStorage' in globalThis;
  }

  /** Adds to a cart that zustand persists, and gives all that is in it. */
  addToCart(item: string): string[] {
    const store = createStore(persist(() => ({ items: [] as string[] }), { name: 'cart' }));
    store.setState(({ items }) => ({ items: [...items, item] }));
    return store.getState().items;
  }

  /** Stores texts under themselves, and gives the indexes of those that do not come back. */
  lostTexts(): number[] {
    const texts = ['', 'é', 'e\u0301', '\0\n=#', '\ud800', 'getItem', 'x'.repeat(1_000_000)];
    for (const text of texts) localStorage.setItem(text.slice(0, 9), text);
    const lost = texts.flatMap((text, index) => (localStorage.getItem(text.slice(0, 9)) === text ? [] : index));
    for (const text of texts) localStorage.removeItem(text.slice(0, 9));
    return lost;
  }

  keys(): string[] {
    return Object.keys(localStorage);
  }

  clear(): void {
    localStorage.clear();
  }

  /** Leaves a socket open. Gives its first message, or else why it failed. */
  async firstMessage(url: string): Promise<string> {
    const socket = new WebSocket(url);
    socket.onopen = () => socket.send('hello');
    const { data, message } = await Promise.race(
      ['message', 'error'].map((it) => next<{ data?: string; message: string }>(socket, it)),
    );
    return data ?? message;
  }

  async closed(server: string, id: string): Promise<string> {
    return (await fetch(`${server}/closed/${id}`)).text();
  }
}
