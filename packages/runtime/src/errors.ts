/** The reason of a job that was cancelled without one. It is named `AbortError`, as the web's own is. */
export class CancellationError extends Error {
  override name = 'AbortError';

  constructor(message = 'The job was cancelled.') {
    super(message);
  }
}

/** A push source got further ahead of its consumer than the buffer allows. */
export class BufferOverflowError extends Error {
  override name = 'BufferOverflowError';

  constructor(capacity: number) {
    super(`The consumer fell more than ${capacity} items behind. See buffered(capacity, overflow).`);
  }
}

/** Hands an error to the platform's handler of uncaught exceptions. */
export function reportUncaught(error: unknown): void {
  if (typeof reportError === 'function') return reportError(error);
  setTimeout(() => {
    throw error;
  });
}
