// When QuickJS refuses an allocation it tells nobody but the script, which may catch that and go on. So each `catch` of
// the bundle and of the port shows what it has caught to this watch. MemoryLimit.kt is the other half.

declare const InternalError: ErrorConstructor;

export interface MemoryWatch {
  /** Does not return if the value says that an allocation was refused. It allocates nothing. */
  caught(thrown: unknown): void;
}

/** Empty unless the app has set a limit. */
export const memory: { watch?: MemoryWatch } = {};

/** @param tellHost Has the host interrupt the script. */
export function createMemoryWatch(tellHost: () => void): MemoryWatch {
  const Internal = InternalError;
  return {
    caught(thrown) {
      if (!(thrown instanceof Internal) || thrown.message !== 'out of memory') return;
      // No `catch` or `finally` of the program's may run, so this waits for the interruption.
      for (tellHost(); ;);
    },
  };
}
