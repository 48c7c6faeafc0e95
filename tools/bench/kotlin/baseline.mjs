// The script's half of the bridge that Baseline.kt stands for.
/* global given, nextCall, resolveCall, rejectCall */
import { save, work } from '../baseline.mjs';

globalThis.save = () => save(given());
globalThis.measure = () => work.measure(given());
globalThis.bytes = () => new Int8Array(work.bytes(1e6).buffer);

globalThis.double = () => {
  const [id, value] = nextCall();
  work.double(value).then(
    (result) => resolveCall(id, result),
    (error) => rejectCall(id, String(error)),
  );
};
