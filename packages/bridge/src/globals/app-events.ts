// The events by which the global object tells of the engine's `isOnline` and `isActive`.

import { followApp } from '../services/app.js';
import { Event, fire } from './events.js';
import { globalTarget } from './global-listeners.js';
import { provide } from './provide.js';

const handlers = globalThis as unknown as Record<string, ((event: Event) => void) | null>;

for (const type of ['online', 'offline', 'focus', 'blur']) {
  provide({ [`on${type}`]: null });
  globalTarget.addEventListener(type, (event) => handlers[`on${type}`]?.(event));
}

followApp(({ isOnline, isActive }, before) => {
  if (!before) return;
  const types = isOnline === before.isOnline ? [] : [isOnline ? 'online' : 'offline'];
  // A browser's page is visible before it has the focus, and loses the focus first.
  if (isActive !== before.isActive)
    types.push(...(isActive ? ['visibilitychange', 'focus'] : ['blur', 'visibilitychange']));
  for (const type of types) fire(globalTarget, new Event(type));
});
