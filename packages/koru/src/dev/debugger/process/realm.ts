import { constants, createContext, runInContext, Script } from 'node:vm';
import type { Kind, Message, Reply, Slot } from '../../../../../bridge/src/wire/protocol.js';
import type { Carried } from '../../frames.js';
import type { Program } from '../orders.js';

// The bridge ships only as source, so its numbers cannot be imported here. The types hold these to them.
const PACKED: Kind.PACKED = 0;
const RETURN: Kind.RETURN = 1;
const THROW: Kind.THROW = 2;

/** Promise jobs run after each evaluation, even of nothing. */
const NOTHING = new Script('', { filename: 'koru-jobs.js' });

interface Bridge {
  receive(...message: Message): Reply;
  describe(thrown: unknown): Message;
  report(thrown: unknown, promise: unknown): void;
}

type Scope = typeof globalThis & { koruBridge?: Bridge };

/** A `THROW` reply with an error of no class of the API's. */
export function thrownReply(message: string): Carried {
  return { slots: [THROW, 0, 'Error', message, '', false, false, -1] };
}

/** A context for one script, which has the language's built-ins and nothing of Node's, as a host's engine does. */
export class Realm {
  readonly #scope: Scope;
  /** A script may replace the globals. */
  readonly #own: Pick<Scope, 'Error' | 'Promise' | 'Uint8Array'>;
  readonly #rejections: [reason: unknown, promise: unknown][] = [];

  /** @param askHost Gives the host's reply to a message, or throws an error that says why there is none. */
  constructor(
    private readonly program: Program,
    askHost: (message: Carried) => Carried,
  ) {
    const options = { name: program.name, microtaskMode: 'afterEvaluate' } as const;
    const scope = (this.#scope = createContext(constants.DONT_CONTEXTIFY, options) as Scope);
    this.#own = { Error: scope.Error, Promise: scope.Promise, Uint8Array: scope.Uint8Array };
    // The bundle for Kotlin has an `Intl` of its own, which asks the host.
    for (const name of ['console', 'WebAssembly', ...(program.host === 'kotlin' ? ['Intl'] : [])])
      Reflect.deleteProperty(scope, name);
    scope.Error.stackTraceLimit = 100;
    Object.defineProperty(scope.Error, 'prepareStackTrace', {
      value: (_: unknown, frames: NodeJS.CallSite[]) => stackOf(frames, program.path),
      writable: true,
      configurable: true,
    });
    const koruHost = (...message: Message) => {
      try {
        return this.#messageOf(askHost(carried(message)));
      } catch (failure) {
        throw new this.#own.Error((failure as Error).message);
      }
    };
    Object.assign(scope, { koruHost });
  }

  /** Evaluates the reloader and the bundle. */
  load(): Carried {
    const { reloader, script, path } = this.program;
    try {
      runInContext(reloader, this.#scope, { filename: 'koru-reloader.js', displayErrors: false });
      runInContext(script, this.#scope, { filename: path, displayErrors: false });
      return { slots: [RETURN] };
    } catch (thrown) {
      const bridge = this.#scope.koruBridge;
      return bridge ? carried(bridge.describe(thrown)) : thrownReply(String(thrown));
    }
  }

  receive(message: Carried): Carried {
    const bridge = this.#scope.koruBridge;
    return bridge ? carried(bridge.receive(...this.#messageOf(message))) : thrownReply('The script has not loaded.');
  }

  /** Runs the promise jobs. */
  runJobs(): void {
    NOTHING.runInContext(this.#scope);
  }

  /** Keeps an unhandled rejection for `reportRejections`, if the promise is this script's. */
  claim(reason: unknown, promise: unknown): boolean {
    const isOwn = Object.prototype.isPrototypeOf.call(this.#own.Promise.prototype, promise as object);
    if (isOwn) this.#rejections.push([reason, promise]);
    return isOwn;
  }

  /** Says whether there were any. A listener of the module's may then have left more jobs. */
  reportRejections(): boolean {
    const rejections = this.#rejections.splice(0);
    for (const [reason, promise] of rejections) this.#scope.koruBridge?.report(reason, promise);
    return rejections.length > 0;
  }

  #messageOf({ slots, blob }: Carried): Message {
    const text = JSON.stringify(slots);
    return blob ? [PACKED, text, new this.#own.Uint8Array(Buffer.from(blob, 'base64'))] : [PACKED, text];
  }
}

/** A message or a reply of the bridge, in whichever form, as the connection carries it. */
function carried(message: Reply): Carried {
  if (message === undefined || message === null) return { slots: [RETURN] };
  if (typeof message !== 'object') return { slots: [RETURN, message] };
  if (message[0] !== PACKED) return { slots: Array.from(message as readonly Slot[]) };
  const [, slots, bytes] = message as [Slot, string, ArrayBufferView?];
  const blob = bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('base64');
  return { slots: JSON.parse(slots) as Slot[], blob };
}

/** As in the hosts' engines, it has only the script's frames, and the bundle has the name by which the bridge maps them. */
function stackOf(frames: readonly NodeJS.CallSite[], path: string): string {
  return frames
    .filter((it) => it.getFileName() === path)
    .map(
      (it) =>
        `    at ${it.getFunctionName() || '<anonymous>'} (koru-bundle.js:${it.getLineNumber()}:${it.getColumnNumber()})`,
    )
    .join('\n');
}
