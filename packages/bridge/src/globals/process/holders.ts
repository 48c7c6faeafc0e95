// The bundler reads `process.env` and `import.meta.env` through these two globals.

import { readEnvironment } from './environment.js';

/** @param hasEnvironment Whether `import.meta.env` exists yet. */
export function provideHolders(hasEnvironment: () => boolean): void {
  Object.defineProperties(globalThis, {
    koruProcess: {
      get() {
        const { process } = globalThis as { process?: unknown };
        if (process) return process;
        throw new ReferenceError('process is not defined, since the app has not set KoruEngine.environment.');
      },
    },
    koruEnvironment: {
      get() {
        // To find none is a reading too, of which a later change must warn.
        const environment = readEnvironment();
        return hasEnvironment() ? environment : undefined;
      },
    },
  });
}
