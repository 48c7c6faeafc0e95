// Some packages take their branch for Node unless they find a document, or a global object that is a worker's.

import { provide } from './provide.js';

class WorkerGlobalScope {
  static [Symbol.hasInstance](value: unknown): boolean {
    return value === globalThis;
  }
}

provide({ WorkerGlobalScope });
Object.defineProperty(globalThis, 'constructor', { value: WorkerGlobalScope, writable: true, configurable: true });
