import { refuse } from './overdue.js';

/**
 * @ToNativeFunction
 * @throws {Overdue} which this file does not import.
 */
export function renew(): void {
  refuse();
}
