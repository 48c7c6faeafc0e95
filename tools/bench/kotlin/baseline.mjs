// The script's half of the bridge that Baseline.kt stands for.
/* global nextCall, resolveCall, rejectCall */
import { Ledger, Work } from '../module/index.ts';

const work = new Work();

globalThis.orders = () => JSON.stringify(work.orders());

globalThis.double = () => {
  const [id, value] = nextCall();
  work.double(value).then(
    (result) => resolveCall(id, result),
    (error) => rejectCall(id, String(error)),
  );
};

const ledger = new Ledger();

globalThis.reprice = () => (ledger.reprice(7), JSON.stringify(ledger.getState().orders));
