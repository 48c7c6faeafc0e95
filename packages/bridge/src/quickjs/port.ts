// Runs before the bundle in Kotlin's engine.
//
// quickjs-kt converts to a Java object whatever a script throws or gives, and the reason of each promise of the engine's
// that is rejected without a handler. Some values crash that conversion. So nothing is thrown to the engine, and the
// bundle makes no promise of the engine's: all that quickjs-kt sees is the text and bytes of messages.

import { zoneSpanAt } from '../services/time-zone.js';
import { revealAsyncFunctions } from './async-functions.js';
import { createCoroutines } from './coroutines.js';
import { followZone } from './local-time.js';
import { createMemoryWatch, memory } from './memory-watch.js';
import { type Bridge, type Delivery, takeTurn, tellFailure, tellHost, tellOutOfMemory, traffic } from './messages.js';
import { Microtasks } from './microtasks.js';
import { keepPolyfillStatesOnObjects } from './polyfill-states.js';
import { createPromises } from './promise.js';

declare const koruBridge: Bridge;

const Native = Promise;
const afterScript = Native.prototype.then.bind(Native.resolve());
let recognised: unknown;

/** quickjs-kt asks whether its own promises are instances of the global `Promise`, which a script may have replaced. */
function keepRecognised(): void {
  if (globalThis.Promise === recognised) return;
  recognised = globalThis.Promise;
  if (typeof recognised === 'function') Reflect.setPrototypeOf(Native.prototype, recognised.prototype as object);
}

/** Makes a function that the engine may call. */
function guarded<T>(run: (value: T) => void, onThrow: (thrown: unknown) => void): (value: T) => void {
  return (value) => {
    try {
      try {
        run(value);
      } finally {
        keepRecognised();
      }
    } catch (thrown) {
      memory.watch?.caught(thrown);
      onThrow(thrown);
    }
  };
}

function watchMemory(): void {
  memory.watch = createMemoryWatch(tellOutOfMemory);
  Object.defineProperty(scope, 'koruMemory', { value: memory.watch });
}

// Either fails only if a script has broken what describes an error, and then there is nobody left to tell.
const report = (thrown: unknown, promise?: unknown) =>
  guarded<void>(
    () => koruBridge.report(thrown, promise),
    () => {},
  )();
const fail = guarded(tellFailure, () => {});

const microtasks = new Microtasks({ later: (job) => void afterScript(guarded(job, report)), report });
const promises = createPromises(microtasks, Native);
const generatorPrototype: unknown = Object.getPrototypeOf(async function* () {}.prototype);

const turn = (delivery: Delivery | undefined) => takeTurn(delivery, microtasks);

const scope = globalThis as Record<string, unknown>;
scope.Promise = promises.Promise;
scope.FinalizationRegistry = class FinalizationRegistry<T> extends globalThis.FinalizationRegistry<T> {
  constructor(cleanUp: (held: T) => void) {
    super(typeof cleanUp === 'function' ? guarded(cleanUp, report) : cleanUp);
  }
};
keepRecognised();
revealAsyncFunctions();
keepPolyfillStatesOnObjects();
followZone(Object.assign(traffic, { spanAt: (time: number) => zoneSpanAt(time, tellHost) }));

delete scope.koruPort;
Object.defineProperties(scope, {
  koruHost: { value: Object.assign(tellHost, { takesColumns: true }), writable: true },
  koruAsync: { value: createCoroutines(promises, Object.getPrototypeOf(generatorPrototype) as object) },
  koruTurn: { value: guarded<Delivery | undefined>((delivery) => microtasks.after(turn, delivery), fail) },
  koruWatchMemory: { value: watchMemory },
  koruLoad: { value: guarded<() => void>((load) => load(), fail) },
});
