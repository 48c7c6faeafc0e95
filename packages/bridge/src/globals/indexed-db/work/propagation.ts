// IndexedDB's events travel: from a connection down to a transaction and a request, and back up.

import { reportUncaught } from '../../../host/host-services.js';
import { type Event, type EventTarget, hasListeners, LISTENERS, remove, STATE } from '../../events.js';

enum Phase {
  CAPTURING = 1,
  AT_TARGET = 2,
  BUBBLING = 3,
}

/** A target, and then its parents. */
export type Path = readonly EventTarget[];

export function isHeard(path: Path, type: string): boolean {
  return path.some((target) => hasListeners(target, type));
}

/** Gives whether a listener has thrown, which aborts a transaction. */
export function propagate(path: Path, event: Event): boolean {
  const state = event[STATE];
  let hasThrown = false;
  const visit = (target: EventTarget, captures: boolean, phase: Phase) => {
    const registrations = target[LISTENERS].get(state.type);
    if (!registrations || state.stops) return;
    state.currentTarget = target;
    if (phase !== Phase.AT_TARGET) Object.defineProperty(event, 'eventPhase', { value: phase, configurable: true });
    for (const registration of [...registrations]) {
      if (state.stops === 'atOnce') break;
      const { listener, capture, once, passive } = registration;
      if (capture !== captures || !registrations.has(registration)) continue;
      if (once) remove(target, state.type, registration);
      state.isPassive = passive;
      try {
        if (typeof listener === 'function') listener.call(target, event);
        else listener.handleEvent(event);
      } catch (error) {
        hasThrown = true;
        reportUncaught(error);
      }
    }
    if (phase !== Phase.AT_TARGET) Reflect.deleteProperty(event, 'eventPhase');
  };
  state.isTrusted = true;
  state.target = path[0] as EventTarget;
  for (let at = path.length - 1; at >= 0; at--)
    visit(path[at] as EventTarget, true, at ? Phase.CAPTURING : Phase.AT_TARGET);
  for (let at = 0; at < (state.bubbles ? path.length : 1); at++)
    visit(path[at] as EventTarget, false, at ? Phase.BUBBLING : Phase.AT_TARGET);
  state.currentTarget = state.stops = undefined;
  state.isPassive = false;
  return hasThrown;
}
