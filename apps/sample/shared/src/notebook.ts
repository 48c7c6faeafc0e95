import type { Int } from '@koru/runtime';
import { Dexie, type EntityTable, liveQuery } from 'dexie';
import { from, type Observable } from 'rxjs';

export interface Note {
  id: Int;
  text: string;
  /** False while it waits for the network. */
  isSent: boolean;
}

/**
 * Stands in for a request to a server. A note may arrive twice, if the app is killed just after sending it.
 * @ToNativeInterface NoteServerProtocol
 */
export interface NoteServer {
  send(note: Note): Promise<void>;
}

const RETRY_MILLISECONDS = 5000;

/**
 * Keeps each note on the device at once, and sends it when there is a network.
 * @ToNativeClass
 */
export class Notebook {
  readonly #server: NoteServer;
  readonly #notes: EntityTable<Note, 'id'>;
  #sending = Promise.resolve();
  #retry: ReturnType<typeof setTimeout> | undefined;

  constructor(server: NoteServer) {
    const database = new Dexie('notebook') as Dexie & { notes: EntityTable<Note, 'id'> };
    database.version(1).stores({ notes: '++id' });
    this.#server = server;
    this.#notes = database.notes;
    addEventListener('online', () => this.#sendSoon());
    // An earlier launch may have left some.
    this.#sendSoon();
  }

  /** Every note, now and after each change. */
  notes(): Observable<Note[]> {
    return from(liveQuery(() => this.#notes.toArray()));
  }

  /** Ends once the note is stored. It does not wait for the network. */
  async write(text: string): Promise<void> {
    await this.#notes.add({ text, isSent: false });
    this.#sendSoon();
  }

  /** One round of sending follows the other, so that notes go in order. */
  #sendSoon(): void {
    clearTimeout(this.#retry);
    this.#sending = this.#sending
      .then(() => this.#sendAll())
      .catch((error: unknown) => {
        console.warn('The notes could not be sent, and will be tried again.', error);
        clearTimeout(this.#retry);
        this.#retry = setTimeout(() => this.#sendSoon(), RETRY_MILLISECONDS);
      });
  }

  async #sendAll(): Promise<void> {
    for (const note of await this.#notes.filter(({ isSent }) => !isSent).toArray()) {
      if (!navigator.onLine) return;
      await this.#server.send(note);
      await this.#notes.update(note.id, { isSent: true });
    }
  }
}
