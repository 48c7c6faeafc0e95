import { CoroutineScope } from '@koru/runtime';
import { createObservable, createSingle } from '@koru/runtime/rxjs';
import { Counter, InMemoryUserService, LoadUserUseCase, type Thing, ThingRepository } from '@koru/sample-shared';
import { CounterNative, LoadUserUseCaseIos, ThingRepositoryIos } from '@koru/sample-shared-native';
import { setImmediate } from 'node:timers/promises';
import { take, tap } from 'rxjs';
import { show } from './show.js';

const things = new ThingRepositoryIos(new ThingRepository());
const describe = (thing: Thing | null) => (thing ? `Thing(count=${thing.count})` : 'null');

await show('A call', createSingle(things.getThing(true)), describe);
await show('A call that fails', createSingle(things.getThing(false)), describe);
await show('A call with no result', createSingle(things.getNullableThing(true)), describe);

await show('A stream of three', createObservable(things.getThingStream(3, true)), describe);
await show('A stream that fails', createObservable(things.getThingStream(1, false)), describe);
await show('A stream with gaps', createObservable(things.getNullableThingStream(3, true)), describe);

console.log('\n# A stream cancelled in flight');
await new Promise<void>((resolve) => {
  const subscription = createObservable(things.getThingStream(1000, true)).subscribe((thing) => {
    console.log(`next: ${describe(thing)} (open streams: ${things.openStreams})`);
    if (thing.count === 1) subscription.unsubscribe();
  });
  subscription.add(() => resolve());
});
await setImmediate(); // The generator's `finally` runs asynchronously.
console.log(`cancelled! (open streams: ${things.openStreams})`);

const screen = new CoroutineScope();
const pending = show('A call whose scope is cancelled', createSingle(things.getThing(true), screen), describe);
screen.cancel();
await pending;

const users = new LoadUserUseCaseIos(new LoadUserUseCase(new InMemoryUserService([{ id: '1', name: 'world' }])));
await show('A use case over a service', createObservable(users.loadUsers(['1', '2'])), (user) => users.greet(user));
console.log(`requests: ${users.requestCount}`);

const counter = new CounterNative(new Counter());
const counting = createObservable(counter.count).pipe(
  take(3),
  tap((count) => count < 2 && counter.increment()),
);
await show('A state stream', counting, String);
console.log(`value: ${counter.count.value}`);
