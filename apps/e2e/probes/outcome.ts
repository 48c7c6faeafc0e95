/** A piece of code whose result must be the same in Node and in each embedded engine. */
export type Probe = (serverUrl: string) => unknown;

/** The name of what a call throws. Engines word their messages differently. */
export async function thrownBy(call: () => unknown): Promise<string> {
  try {
    await call();
    return 'nothing';
  } catch (error) {
    return error instanceof Error ? error.name : String(error);
  }
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** An engine may have a `process` too, but never one that claims to be Node. */
const isNode = (globalThis as { process?: { release?: { name?: string } } }).process?.release?.name === 'node';

/** For what Node 20 lacks or does otherwise than the standard: there the probe gives what is expected. */
export function expecting(expected: unknown, probe: Probe): Probe {
  return (server) => (isNode ? expected : probe(server));
}

export function next<T = Event>(target: EventTarget, type: string): Promise<T> {
  return new Promise((resolve) => target.addEventListener(type, (event) => resolve(event as T), { once: true }));
}

export const utf8 = (text: string) => new TextEncoder().encode(text);
export const hex = (data: ArrayBuffer | Uint8Array) =>
  Array.from(new Uint8Array(data), (it) => it.toString(16).padStart(2, '0')).join('');
export const bytes = (text: string) => Uint8Array.from(text.match(/../g) ?? [], (it) => parseInt(it, 16));

/** The limit is only there to turn a hang into a failure with a name. */
export function withinLimit(run: () => unknown): Promise<unknown> {
  let timer: ReturnType<typeof setTimeout>;
  const hang = new Promise((_, reject) => (timer = setTimeout(() => reject(new Error('It never ended.')), 90_000)));
  return Promise.race([new Promise((resolve) => resolve(run())), hang]).finally(() => clearTimeout(timer));
}
