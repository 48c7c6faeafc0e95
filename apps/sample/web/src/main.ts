import { CoroutineScope } from '@koru/runtime';
import { createObservable, createSingle } from '@koru/runtime/rxjs';
import { type Thing, ThingRepository } from '@koru/sample-shared';
import { ThingRepositoryIos } from '@koru/sample-shared-native';
import { fromEvent, interval, merge, NEVER, type Observable, takeUntil, tap, timer } from 'rxjs';
import { find } from './find.js';
import { Lane } from './lane.js';

const things = new ThingRepositoryIos(new ThingRepository());
let scope = new CoroutineScope();

/** Subscribes, and draws what happens. Unsubscribing is all that it takes to cancel the job. */
function show(title: string, source: Observable<Thing>, deadline: Observable<unknown> = NEVER): void {
  const lane = new Lane(title);
  const cancel = merge(lane.cancelClicks, deadline).pipe(tap(() => lane.end('cancelled', 'Cancelled')));
  source.pipe(takeUntil(cancel)).subscribe({
    next: (thing) => lane.item(String(thing.count)),
    complete: () => lane.end('complete', 'Complete'),
    error: ({ name, message }: Error) =>
      name === 'AbortError' ? lane.end('cancelled', 'Scope cancelled') : lane.end('failed', message),
  });
}

function call(succeed: boolean, deadline?: Observable<unknown>): void {
  show(`getThing(${succeed})`, createSingle(things.getThing(succeed), scope), deadline);
}

function stream(count: number, succeed: boolean): void {
  show(`getThingStream(${count}, ${succeed})`, createObservable(things.getThingStream(count, succeed), scope));
}

const buttons = {
  call: () => call(true),
  'call-fails': () => call(false),
  'call-cancelled': () => call(true, timer(50)),
  stream: () => stream(8, true),
  'stream-fails': () => stream(5, false),
  'stream-endless': () => stream(Infinity, true),
  'cancel-scope': () => {
    scope.cancel();
    // A cancelled scope stays so. Later jobs get a new one, as those of the next screen would.
    scope = new CoroutineScope();
  },
};

for (const [id, action] of Object.entries(buttons)) fromEvent(find(`#${id}`), 'click').subscribe(action);

interval(50).subscribe(() => {
  for (const [id, count] of Object.entries({ 'active-jobs': scope.size, 'open-streams': things.openStreams })) {
    const output = find(`#${id}`);
    if (output.textContent !== String(count)) output.textContent = String(count);
  }
});
