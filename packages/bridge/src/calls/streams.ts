import { FlowWrapper, type Overflow, StateFlowWrapper, type StateStream, type StreamSource } from '@koru/runtime';
import { Kind, OverflowPolicy, type Slot } from '../wire/protocol.js';
import { type Callee, ended, failed, jobs, providerOf, type Run, streams } from './incoming.js';
import { sendValue, WaitingItem } from './results.js';

export function serveStreams(): void {
  streams.start = startStream;
  streams.currentValue = (run) => new StateFlowWrapper(null, run as () => StateStream<unknown>).value;
}

function startStream(id: number, callee: Callee, slots: readonly Slot[], run: Run): void {
  const provider = providerOf(callee.schema, slots[2] as boolean);
  const flow =
    callee.schema.returns === 'state'
      ? new StateFlowWrapper(provider, run as () => StateStream<unknown>)
      : new FlowWrapper(provider, run as () => StreamSource<unknown>, {
          keeper: {
            keep: (item) => (typeof item === 'object' && item ? new WaitingItem(id, callee, item) : item),
            drop: (item) => item instanceof WaitingItem && item.discard(),
          },
        });
  const job = buffered(flow, slots[4] as number, overflowOf(slots[5])).subscribe({
    demand: slots[3] as number,
    onEach(item) {
      try {
        sendValue(Kind.ITEM, id, callee, item);
      } catch (error) {
        failed(id, error);
        job.cancel(error);
      }
    },
    onComplete: () => ended(Kind.DONE, id),
    onThrow: (error) => failed(id, error),
    onCancel: () => ended(Kind.CANCELLED, id),
  });
  jobs.set(id, job);
}

function overflowOf(policy: Slot | undefined): Overflow | undefined {
  if (policy === OverflowPolicy.FAIL) return 'fail';
  if (policy === OverflowPolicy.DROP_OLDEST) return 'dropOldest';
  return policy === OverflowPolicy.DROP_NEWEST ? 'dropNewest' : undefined;
}

function buffered(flow: FlowWrapper<unknown>, capacity: number, overflow: Overflow | undefined): FlowWrapper<unknown> {
  return capacity ? flow.buffered(capacity, overflow) : flow;
}
