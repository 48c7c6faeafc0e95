/** The error with one of Node's codes, by which programs tell its errors apart. */
export function coded<T extends Error>(code: string, error: T): T {
  return Object.assign(error, { code });
}

/** What Node's functions reject with when their signal is aborted. */
export function abortError({ reason }: AbortSignal): Error {
  return Object.assign(new Error('The operation was aborted'), {
    name: 'AbortError',
    code: 'ABORT_ERR',
    cause: reason,
  });
}
