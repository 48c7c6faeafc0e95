import { codecOf } from './calls/codecs.js';
import { hostJobCount } from './calls/host-job.js';
import { call, cancel, invoke, jobCount, prepareCall, request, start } from './calls/incoming.js';
import { replyWith } from './calls/results.js';
import { shortCut } from './calls/short-cuts.js';
import { bridge, handlers, send } from './host/channel.js';
import type { ReloadingHost } from './reloader/parts.js';
import {
  binding,
  exported,
  exportedCount,
  exportsOfValue,
  imported,
  releaseHandle,
  skipHandles,
  sweepImports,
} from './wire/handles.js';
import type * as kinds from './kinds.js';
import { pack, readNumber, writer } from './wire/message.js';
import { toError } from './wire/mismatch.js';
import { Module, prototypeOf, setServed } from './api/module.js';
import { Kind } from './wire/protocol.js';
import { setErrorClasses } from './values/errors.js';

export { storeCall } from './calls/actions.js';
export { serveStates } from './calls/observers.js';
export { serveStandIns } from './calls/stand-ins.js';
export { serveStreams } from './calls/streams.js';
export { structuralStream } from './calls/structural.js';
export { servePatches } from './states/patcher.js';
export type { Module } from './api/module.js';

/** Answers the host's messages from now on. The generated entry calls this once. */
export function serve(module: Module): void {
  setServed(module);
  const shape = module.kinds.shape as typeof kinds.shape;
  setErrorClasses(
    module.schema.errors.map((error) => ({
      prototype: prototypeOf(error.class),
      fields: shape({ name: 'Error', kind: 'shape', fields: error.fields, nullable: error.nullable, constants: [] }),
    })),
  );
  const { reloader } = send as ReloadingHost;
  // A short cut would pass the reloader by.
  Object.freeze(Object.assign(bridge, { shortCut: reloader ? () => undefined : shortCut }));
  module.standIns?.();
  module.streams?.();
  module.watches?.();
  module.patches?.();
  handlers[Kind.HELLO] = () => module.checksum;
  handlers[Kind.CALL] = call;
  handlers[Kind.START] = start;
  handlers[Kind.REQUEST] = request;
  handlers[Kind.CANCEL] = cancel;
  handlers[Kind.RELEASE] = (input) => void releaseHandle(readNumber(input), readNumber(input));
  handlers[Kind.SWEEP] = () => {
    const released = sweepImports();
    return pack(writer([Kind.RETURN, exportedCount(), jobCount(), hostJobCount(), released.length / 2, ...released]));
  };
  const handles = { binding, exported, exportsOfValue, imported, skipHandles };
  reloader?.({ module, handlers, send, codecOf, invoke, prepareCall, prototypeOf, replyWith, toError, ...handles });
}
