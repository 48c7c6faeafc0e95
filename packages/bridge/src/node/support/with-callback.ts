import { coded } from './errors.js';

/** The form of a function that takes a callback last, and calls it in a later turn. The work is done in the engine. */
export function withCallback<Values extends unknown[]>(run: (...values: Values) => unknown) {
  return (...values: unknown[]): void => {
    const done = values.pop();
    if (typeof done !== 'function')
      throw coded('ERR_INVALID_ARG_TYPE', new TypeError('The last argument must be a callback.'));
    let outcome: unknown[];
    try {
      outcome = [null, run(...(values as Values))];
    } catch (error) {
      // Node throws at once for a bad argument.
      if (error instanceof TypeError || error instanceof RangeError) throw error;
      outcome = [error];
    }
    setTimeout(done, 0, ...outcome);
  };
}
