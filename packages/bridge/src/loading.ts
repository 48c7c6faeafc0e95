import { bridge, send } from './host/channel.js';
import { Kind } from './wire/protocol.js';
import { errorMessage } from './values/errors.js';

// Only in the bundle of a module with top-level await, which passes this the promise of its own evaluation.
bridge.awaitLoad = (evaluation: Promise<void>) => {
  send(Kind.LOADING);
  evaluation.then(
    () => send(Kind.LOADED, false),
    (error: unknown) => send(...errorMessage([Kind.LOADED, true], error)),
  );
};
