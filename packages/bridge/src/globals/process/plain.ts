import { log, now } from '../../host/host-services.js';
import { queueMicrotask } from '../timers.js';

/** The methods of an emitter. An engine has no signals and no exit, so a listener is never called. */
const LISTENING = ['on', 'once', 'off', 'addListener', 'prependListener', 'removeListener', 'removeAllListeners'];

function hrtime([seconds = 0, nanoseconds = 0]: readonly number[] = []): [number, number] {
  const passed = Math.round(now() * 1e6) - seconds * 1e9 - nanoseconds;
  return [Math.floor(passed / 1e9), passed % 1e9];
}

/**
 * A `process` with an empty environment. It has all that packages read on their way to learning that this is not Node,
 * with the answers that they know from bundlers for browsers.
 */
export function plainProcess() {
  const made = {
    env: {} as Record<string, string | undefined>,
    browser: true,
    title: 'koru',
    platform: 'browser',
    release: { name: 'koru' },
    version: '',
    versions: {},
    argv: [],
    cwd: () => '/',
    uptime: () => now() / 1000,
    hrtime: Object.assign(hrtime, { bigint: () => BigInt(Math.round(now() * 1e6)) }),
    emitWarning: (warning: unknown) => log('warn', String(warning)),
    nextTick(callback: (...values: unknown[]) => void, ...values: unknown[]): void {
      if (typeof callback !== 'function') throw new TypeError('The callback must be a function.');
      queueMicrotask(() => callback(...values));
    },
    listeners: () => [],
    emit: () => false,
  };
  for (const name of LISTENING) Object.assign(made, { [name]: () => made });
  return made;
}
