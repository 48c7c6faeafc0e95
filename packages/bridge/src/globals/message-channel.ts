import { setTimer } from '../host-services.js';
import { defineHandlers } from './event-handlers.js';

const others = new WeakMap<MessagePort, MessagePort>();

export class MessagePort extends EventTarget {
  /** What has come before `start`. */
  #waiting: Event[] | undefined = [];
  #isClosed = false;

  postMessage(message: unknown, options?: readonly unknown[] | { transfer?: readonly unknown[] }): void {
    const transfer = [...((options && Symbol.iterator in options ? options : options?.transfer) ?? [])];
    const ports = transfer.filter((it) => it instanceof MessagePort);
    const buffers = transfer.filter((it) => it instanceof ArrayBuffer);
    const data = cloneAround(message, ports, buffers);
    const other = others.get(this);
    if (other)
      other.#receive(new MessageEvent('message', { data, ports: ports as unknown as globalThis.MessagePort[] }));
  }

  start(): void {
    const waiting = this.#waiting ?? [];
    this.#waiting = undefined;
    for (const event of waiting) this.#receive(event);
  }

  close(): void {
    const other = others.get(this);
    this.#isClosed = true;
    for (const port of other ? [this, other] : []) others.delete(port);
  }

  #receive(event: Event): void {
    if (this.#waiting) this.#waiting.push(event);
    else setTimer(() => this.#isClosed || this.dispatchEvent(event), 0);
  }
}

defineHandlers(MessagePort.prototype, ['message', 'messageerror'], (port, type) => type === 'message' && port.start());

export class MessageChannel {
  readonly port1 = new MessagePort();
  readonly port2 = new MessagePort();

  constructor() {
    others.set(this.port1, this.port2).set(this.port2, this.port1);
  }
}

/** A transferred port stays itself, as the message or as one of its properties. */
function cloneAround(message: unknown, ports: readonly unknown[], buffers: ArrayBuffer[]): unknown {
  if (typeof message !== 'object' || !message) return typeof message === 'string' ? message : structuredClone(message);
  if (ports.includes(message)) return message;
  const transfer = 'transfer' in ArrayBuffer.prototype ? buffers : [];
  const held = ports.length ? Object.entries(message).filter(([, value]) => ports.includes(value)) : [];
  if (!held.length) return structuredClone(message, { transfer });
  const rest: object = Array.isArray(message) ? [...(message as unknown[])] : { ...message };
  for (const [key] of held) Reflect.set(rest, key, null);
  return Object.assign(structuredClone(rest, { transfer }), Object.fromEntries(held));
}
