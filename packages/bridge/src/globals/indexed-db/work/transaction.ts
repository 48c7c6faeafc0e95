import { reportUncaught } from '../../../host/host-services.js';
import type { DOMException } from '../../dom-exception.js';
import { Event, type EventTarget } from '../../events.js';
import { structuredClone } from '../../structured-clone.js';
import { exception, fail } from '../errors.js';
import { type DatabaseFile, storageError } from '../storage/database-file.js';
import type { Source, Store } from '../storage/schema.js';
import { Writer } from '../storage/writer.js';
import type { Connection } from './database.js';
import { isHeard, type Path, propagate } from './propagation.js';
import { Request } from './request.js';
import { afterThisTask, queueTask } from './tasks.js';

/** Work that waits for its turn. The changes of an upgrade have no request, and their failure aborts it. */
interface Step {
  readonly request: Request | undefined;
  readonly perform: () => unknown;
}

/** What the opening of a database wants to hear of its upgrade. */
export interface Upgrade {
  /** Comes just before the event `complete` or `abort`. */
  onEnding(hasCommitted: boolean): void;
  /** Comes just after it. */
  onEnded(): void;
}

/** Requests that nobody listens to are run this many to a task. */
const STEPS_PER_TASK = 256;

/** What stands behind an `IDBTransaction`. It runs its requests in order, and commits when they have run out. */
export class Transaction {
  state: 'active' | 'inactive' | 'committing' | 'finished' = 'inactive';
  error: DOMException | null = null;
  /** The object that the program sees. */
  readonly face: EventTarget;
  #steps: (Step | undefined)[] = [];
  #nextStep = 0;
  #writer: Writer | undefined;
  /** Each takes back one change of the schema. */
  readonly #undo: (() => void)[] = [];
  readonly #created = new Set<Source>();
  readonly #leaveSchedule: () => void;
  #hasStarted = false;
  #isQueued = false;

  constructor(
    readonly connection: Connection,
    readonly mode: IDBTransactionMode,
    readonly scope: readonly Store[],
    readonly durability: IDBTransactionDurability,
    makeFace: (transaction: Transaction) => EventTarget,
    readonly upgrade?: Upgrade,
  ) {
    this.face = makeFace(this);
    connection.transactionCount++;
    this.#leaveSchedule = connection.database.schedule.enter(scope, mode !== 'readonly', () => {
      this.#hasStarted = true;
      this.#queueRun();
    });
  }

  get file(): DatabaseFile {
    return this.connection.database.file;
  }

  get writer(): Writer {
    return (this.#writer ??= new Writer(this.file, this.durability === 'strict'));
  }

  /**
   * Takes requests until this task ends.
   * @param failure Asked then, for a reason to abort.
   */
  activate(failure?: () => DOMException | undefined): void {
    if (this.state === 'inactive') this.state = 'active';
    this.#queueRun();
    afterThisTask(() => {
      if (this.state !== 'active') return;
      this.state = 'inactive';
      const error = failure?.();
      if (error) this.abort(error);
    });
  }

  /** Dispatches an event, whose listeners may make requests. An error that none of them handles aborts the transaction. */
  tell(path: Path, event: Event, error?: DOMException): void {
    let hasThrown = false;
    this.activate(() => {
      if (hasThrown) return exception('Abort', `A listener of the event "${event.type}" has thrown.`);
      return event.defaultPrevented ? undefined : error;
    });
    hasThrown = propagate(path, event);
  }

  checkActive(): void {
    if (this.state === 'active') return;
    const advice =
      'It takes requests only in the task that made it, and in those of its events. Await nothing else in between.';
    fail(
      'TransactionInactive',
      this.state === 'inactive' ? `The transaction is not active. ${advice}` : 'The transaction has ended.',
    );
  }

  checkWritable(): void {
    this.checkActive();
    if (this.mode === 'readonly') fail('ReadOnly', 'The transaction is read-only.');
  }

  /** The getters of the value cannot make requests. */
  clone(value: unknown): unknown {
    this.state = 'inactive';
    try {
      return structuredClone(value);
    } finally {
      if (this.state === 'inactive') this.state = 'active';
    }
  }

  /** @param source What the program has asked, or the request of a cursor, which is used again. */
  request(source: object, perform: () => unknown): Request {
    const request = source instanceof Request ? source : new Request(source, this.face);
    request.isDone = false;
    this.#steps.push({ request, perform });
    return request;
  }

  /**
   * Changes a part of the schema at once. An abort takes that back.
   * @param perform What must happen to the records, after the requests so far.
   */
  alter<T extends object>(part: T, change: Partial<T>, perform?: (writer: Writer) => void): void {
    const before = Object.fromEntries(Object.keys(change).map((key) => [key, part[key as keyof T]]));
    this.#undo.push(() => Object.assign(part, before));
    Object.assign(part, change);
    if (perform) this.#steps.push({ request: undefined, perform: () => perform(this.writer) });
  }

  /** Makes a store or an index, which an abort marks as deleted. */
  create<T extends Source>(settings: Omit<T, 'id'>): T {
    const source = { id: ++this.connection.schema.lastId, ...settings, isDeleted: true } as T;
    this.alter<Source>(source, { isDeleted: false });
    this.#created.add(source);
    return source;
  }

  /** As the standard says, what this transaction has made keeps its new name after an abort. */
  rename(source: Source, name: string): void {
    if (this.#created.has(source)) source.name = name;
    else this.alter(source, { name });
  }

  abort(error: DOMException | null): void {
    this.state = 'finished';
    this.error = error;
    for (const undo of this.#undo.reverse()) undo();
    for (const step of this.#steps.splice(0)) {
      const request = step?.request;
      if (request) queueTask(() => this.#tellFailure(request, exception('Abort', 'The transaction was aborted.')));
    }
    queueTask(() => this.#end('abort'));
    if (this.#writer) this.file.rollBack();
  }

  #pathOf({ face }: Request): Path {
    return [face, this.face, this.connection.face];
  }

  #tellFailure(request: Request, error: DOMException): void {
    propagate(this.#pathOf(request), request.fail(error));
  }

  #queueRun(): void {
    if (this.#isQueued) return;
    this.#isQueued = true;
    queueTask(() => {
      this.#isQueued = false;
      this.#run();
    });
  }

  /** Performs steps until one has been told to a listener. */
  #run(): void {
    if (!this.#hasStarted) return;
    for (let left = STEPS_PER_TASK; left > 0; left--) {
      if (this.state === 'finished') return;
      const step = this.#steps[this.#nextStep];
      if (!step) return this.#commit();
      this.#steps[this.#nextStep++] = undefined;
      if (this.#nextStep === this.#steps.length) this.#nextStep = this.#steps.length = 0;
      if (this.#perform(step)) return;
    }
    this.#queueRun();
  }

  /** Gives whether the task must end. */
  #perform({ request, perform }: Step): boolean {
    try {
      const result = perform();
      request?.succeed(result);
    } catch (thrown) {
      this.#onFailure(request, storageError(thrown, this.connection.database.path));
      return true;
    }
    if (!request || !isHeard(this.#pathOf(request), 'success')) return false;
    this.tell(this.#pathOf(request), new Event('success'));
    return true;
  }

  #onFailure(request: Request | undefined, error: DOMException): void {
    const isRefusal = error.name === 'ConstraintError';
    if (request && isRefusal && this.state !== 'committing')
      return this.tell(this.#pathOf(request), request.fail(error), error);
    // No listener can save the transaction, since SQLite may have rolled it back.
    if (request) queueTask(() => this.#tellFailure(request, isRefusal ? exception('Abort', error.message) : error));
    const path = request ? this.#pathOf(request) : [];
    const isTold = this.upgrade || isHeard(path, 'error') || isHeard([this.face, this.connection.face], 'abort');
    if (!isRefusal && !isTold) reportUncaught(error);
    this.abort(error);
  }

  #commit(): void {
    this.state = 'committing';
    try {
      if (this.upgrade) this.writer.putSchema(this.connection.schema);
      this.#writer?.commit();
    } catch (thrown) {
      return this.#onFailure(undefined, storageError(thrown, this.connection.database.path));
    }
    this.state = 'finished';
    this.#end('complete');
  }

  #end(type: 'complete' | 'abort'): void {
    this.upgrade?.onEnding(type === 'complete');
    this.#leaveSchedule();
    this.connection.transactionCount--;
    this.connection.database.tidy();
    propagate([this.face, this.connection.face], new Event(type, { bubbles: type === 'abort' }));
    this.upgrade?.onEnded();
  }
}
