import type * as api from '../api/module.js';
import type * as codecs from '../calls/codecs.js';
import type * as incoming from '../calls/incoming.js';
import type * as results from '../calls/results.js';
import type * as channel from '../host/channel.js';
import type * as handles from '../wire/handles.js';
import type * as mismatch from '../wire/mismatch.js';

/**
 * What a bundle lends to the reloader. That is a script of its own, so that no release pays for it, and an import
 * would give it a second, empty copy of these.
 */
export interface BridgeParts
  extends
    Pick<typeof api, 'prototypeOf'>,
    Pick<typeof channel, 'handlers' | 'send'>,
    Pick<typeof codecs, 'codecOf'>,
    Pick<typeof incoming, 'invoke' | 'prepareCall'>,
    Pick<typeof results, 'replyWith'>,
    Pick<typeof mismatch, 'toError'>,
    Pick<typeof handles, 'binding' | 'exported' | 'exportsOfValue' | 'imported' | 'skipHandles'> {
  readonly module: api.Module;
}

/** The host's function, as the reloader leaves it for the bundle. */
export interface ReloadingHost {
  reloader?(parts: BridgeParts): void;
}
