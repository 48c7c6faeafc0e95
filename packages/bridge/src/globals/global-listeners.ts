import { EventTarget } from './events.js';
import { provide } from './provide.js';

/** Holds the listeners of the global object. */
export const globalTarget = new EventTarget();

provide({
  addEventListener: globalTarget.addEventListener.bind(globalTarget),
  removeEventListener: globalTarget.removeEventListener.bind(globalTarget),
  dispatchEvent: globalTarget.dispatchEvent.bind(globalTarget),
});
