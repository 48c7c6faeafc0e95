// IndexedDB's rules speak of tasks. Here a task is a turn of a timer, after which the host runs the promise jobs.

import { handlers } from '../../../host/channel.js';
import { setTimer } from '../../../host/host-services.js';
import { Kind } from '../../../wire/protocol.js';

const endings: (() => void)[] = [];
let hearsOfTimers = false;

export function queueTask(task: () => void): void {
  setTimer(task, 0);
}

/**
 * Runs `ending` when this task and its promise jobs are over. No engine tells of that moment, so it runs before the next
 * timer, whoever has set that. The caller must have queued a task, so that there is one.
 */
export function afterThisTask(ending: () => void): void {
  endings.push(ending);
  const fireTimer = handlers[Kind.TIMER];
  if (hearsOfTimers || !fireTimer) return;
  hearsOfTimers = true;
  handlers[Kind.TIMER] = (input) => {
    if (endings.length) for (const end of endings.splice(0)) end();
    return fireTimer(input);
  };
}
