// The script side of the bridge that one would write without Koru. The host defines `resolve` and `reject`.
/* global resolve, reject */
import { Ledger, Work } from '../module/index.ts';

const work = new Work();
let iterator;

Object.assign(globalThis, {
  add: (a, b) => a + b,
  orders: () => JSON.stringify(work.orders()),
  bytes: () => JSON.stringify({ bytes: work.bytes().toBase64() }),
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

const ledger = new Ledger();

globalThis.reprice = () => (ledger.reprice(7), JSON.stringify(ledger.getState().orders));
