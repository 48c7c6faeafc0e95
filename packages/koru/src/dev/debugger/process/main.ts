// The process that a debugger attaches to. Its one argument is the inspector's port.

import inspector from 'node:inspector';
import { LOOPBACK } from '../../settings.js';
import { AppScripts } from './app-scripts.js';
import { announce, nextOrder, quit, report } from './pipe.js';

const apps = new Map<number, AppScripts>();
let isWorking = false;

/** One order at a time. In between, this thread is free, and so a debugger can attach. */
async function work(): Promise<void> {
  if (isWorking) return;
  isWorking = true;
  for (let order; (order = nextOrder());) {
    const scripts = apps.get(order.app) ?? new AppScripts(order.app);
    apps.set(order.app, scripts);
    await scripts.obey(order).catch((thrown: unknown) => scripts.hasLeft || onTrouble(thrown));
    if (!scripts.hasLeft) continue;
    apps.delete(order.app);
    report({ type: 'left', app: order.app });
  }
  isWorking = false;
}

function onTrouble(thrown: unknown): void {
  report({ type: 'trouble', text: `In the debugger's process, nothing has caught ${String(thrown)}` });
}

process.title = 'koru dev';
// Ctrl-C reaches this process too. The server ends it, and would take its own ending for a crash.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
// A script that has been released has nobody to tell.
process.on('unhandledRejection', (reason, promise) => [...apps.values()].some((it) => it.claim(reason, promise)));
process.on('uncaughtException', onTrouble);
process.stdin.on('end', quit).on('data', (bytes) => {
  announce(bytes.length);
  void work();
});

try {
  // Whoever reaches the inspector can run any code on this machine, so --host does not move it.
  inspector.open(Number(process.argv[2]), LOOPBACK);
} finally {
  report({ type: 'started', url: inspector.url() });
}
