export type Outcome = { data: string; error: null } | { data: null; error: Error };

export type Event = { type: 'open'; id: string; at?: number } | { type: 'close'; id: string; code: number };

/** @NativeName Receipt */
export interface InternalReceiptDto {
  total: number;
}

/** @ToNativeClass */
export class Lossy {
  key(isSymbol: boolean): { id: string | symbol } {
    return { id: isSymbol ? Symbol('id') : 'text' };
  }

  body(isBlob: boolean): Blob | { text?: string } {
    // Edition 1 was released without the first case, and so still lacks it.
    return isBlob ? new Blob() : {};
  }

  send(text: string, worker?: Worker, times = 1): string {
    return `${text.repeat(times)} ${worker}`;
  }

  find(key: symbol): string;
  find(name: string): string;
  find(what: symbol | string): string {
    return String(what);
  }

  tagged(): { name: string; tag: symbol } {
    return { name: 'a', tag: Symbol() };
  }

  each(visit: (name: string, key: symbol, index: number) => void): void {
    visit('a', Symbol(), 1);
  }

  read(): string;
  read(later: boolean): Promise<string>;
  read(later?: boolean): string | Promise<string> {
    return later === undefined ? 'now' : Promise.resolve('later');
  }

  outcome(fails: boolean): Outcome {
    return fails ? { data: null, error: new RangeError('No.') } : { data: 'yes', error: null };
  }

  event(event: Event): Event {
    return event;
  }

  receipt(): InternalReceiptDto {
    return { total: 1 };
  }

  near(point: { x: number; y: number }): { x: number; y: number } {
    return point;
  }

  list(options: { verbose: true }): number;
  list(options: { page: number }): number;
  list(options: object): number {
    return Object.keys(options).length;
  }
}
