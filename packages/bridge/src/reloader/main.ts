// Runs before the bundle, but only in an app that has a dev server. It stands between the bridge and the host.

import type { Message, Reply } from '../wire/protocol.js';
import type { ReloadingHost } from './parts.js';
import { Reloader } from './reloader.js';

const scope = globalThis as unknown as { koruHost: ((...message: Message) => Reply) & ReloadingHost };
const host = scope.koruHost;
let reloader: Reloader | undefined;

scope.koruHost = Object.assign(
  (...message: Message) => {
    reloader?.hearSent(message);
    return host(...message);
  },
  host,
  { reloader: (parts) => void (reloader = new Reloader(parts)) } satisfies ReloadingHost,
);
