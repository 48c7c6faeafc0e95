import type { DOMException } from '../../dom-exception.js';
import { defineHandlers } from '../../event-handlers.js';
import { Event, EventTarget } from '../../events.js';
import { defineInterface } from '../../web-idl.js';
import { fail, illegal } from '../errors.js';

/** What stands behind an `IDBRequest`. */
export class Request {
  isDone = false;
  result: unknown;
  error: DOMException | null = null;
  /** The object that the program sees. */
  readonly face: IDBRequest;

  /** @param source Null for a request that opens or deletes a database. */
  constructor(
    readonly source: object | null,
    public transaction: EventTarget | null,
  ) {
    this.face = source ? new IDBRequest(this) : new IDBOpenDBRequest(this);
  }

  succeed(result: unknown): void {
    this.isDone = true;
    this.result = result;
    this.error = null;
  }

  /** Gives the event that tells of it. */
  fail(error: DOMException): Event {
    this.succeed(undefined);
    this.error = error;
    return new Event('error', { bubbles: true, cancelable: true });
  }
}

export class IDBRequest extends EventTarget {
  readonly #request: Request;

  constructor(request: Request = illegal()) {
    super();
    this.#request = request;
  }

  get result(): unknown {
    return done(this.#request).result;
  }

  get error(): DOMException | null {
    return done(this.#request).error;
  }

  get source(): object | null {
    return this.#request.source;
  }

  get transaction(): EventTarget | null {
    return this.#request.transaction;
  }

  get readyState(): IDBRequestReadyState {
    return this.#request.isDone ? 'done' : 'pending';
  }
}

export class IDBOpenDBRequest extends IDBRequest {}

function done(request: Request): Request {
  return request.isDone ? request : fail('InvalidState', 'The request has not finished yet.');
}

defineInterface('IDBRequest', IDBRequest);
defineHandlers(IDBRequest.prototype, ['success', 'error']);
defineInterface('IDBOpenDBRequest', IDBOpenDBRequest);
defineHandlers(IDBOpenDBRequest.prototype, ['blocked', 'upgradeneeded']);
