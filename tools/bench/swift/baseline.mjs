// The script side of the bridge that one would write without Koru. The host defines `resolve` and `reject`.
/* global resolve, reject */
import { save, work } from '../baseline.mjs';

let iterator;

Object.assign(globalThis, {
  save,
  bytes: () => JSON.stringify({ bytes: work.bytes(1e7).toBase64() }),
  double(id, value) {
    work.double(value).then(
      (result) => resolve(id, result),
      (error) => reject(id, String(error)),
    );
  },
  open(limit) {
    iterator = work.count(limit)[Symbol.asyncIterator]();
  },
  next(id) {
    iterator.next().then(
      ({ done, value }) => (done ? resolve(id) : resolve(id, value)),
      (error) => reject(id, String(error)),
    );
  },
});
