import { setImmediate } from 'node:timers/promises';
import { Kind, StateNews } from '../../src/wire/protocol.js';
import { App } from './app.js';

jest.setTimeout(120_000);

const SHOP = `
  import { BehaviorSubject, type Observable, Subject } from 'rxjs';
  const VERSION = 1;
  let made = 0;
  /** @ToNativeClass */
  export class Api { constructor(readonly url: string, readonly key: Uint8Array) { key[0]++; } }
  /** @ToNativeClass */
  export class Item { constructor(readonly name: string) {} tell(): string { return this.name + VERSION; } }
  /** @ToNativeClass */
  export class Shop {
    readonly parts = { best: new Item('best') };
    readonly all = [new Item('listed')];
    current = new Item('first');
    readonly #sales = new Subject<number>();
    readonly sales: Observable<number> = this.#sales;
    constructor(private readonly api: Api, private readonly log: (text: string) => void) { log('made'); }
    get view(): Item { return new Item('view'); }
    describe(): string { return this.api.url + this.api.key[0] + VERSION; }
    make(): Item { this.current = new Item('made' + ++made); return this.current; }
    made(): number { return made; }
    sell(count: number): void { for (let at = 0; at < count; at++) this.#sales.next(at + 10 * VERSION); }
    listen(listener: () => void): void { this.#sales.subscribe(listener); }
    wait(): Promise<void> { return new Promise(() => {}); }
    query(): BehaviorSubject<number> { return new BehaviorSubject(++made); }
  }`;
const NEXT = ['VERSION = 1', 'VERSION = 2'];

async function shopApp() {
  const app = await App.of(SHOP);
  const api = app.send(Kind.PACKED, JSON.stringify([Kind.CALL, app.member('Api.'), 0, 'tea', 1]), Uint8Array.of(6))[0];
  return { app, api, shop: app.get('Shop.', 0, api, -1) };
}

it('makes an object again with its arguments, though the app has released one of those, time after time', async () => {
  const { app, api, shop } = await shopApp();
  app.send(Kind.RELEASE, api, 1);

  expect(await app.reload(NEXT)).toEqual({ kept: [], fresh: [], lost: [] });
  expect(app.sent).toEqual([[Kind.CALL, -1, -1, 'made']]);
  expect(app.call('Shop.describe', shop)).toEqual(['tea72']);
  await app.reload(['VERSION = 2', 'VERSION = 3']);
  expect(app.call('Shop.describe', shop)).toEqual(['tea73']);

  expect(app.send(Kind.SWEEP)).toEqual([1, 0, 0, 0]);
  app.send(Kind.RELEASE, shop, 1);
  expect(app.send(Kind.SWEEP)[0]).toBe(0);
});

it('finds a property again, but never another object in its place, and calls no method again', async () => {
  const { app, shop } = await shopApp();
  const [best, view, first] = ['parts', 'view', 'current'].map((it) => app.get(`Shop.${it}`, shop));
  const listed = app.call('Shop.all', shop)[1];
  const made = app.get('Shop.make', shop);
  app.call('Shop.listen', shop, -2);

  const { lost } = await app.reload(NEXT);

  expect([best, view].map((it) => app.get('Item.tell', it))).toEqual(['best2', 'view2']);
  for (const item of [first, listed, made]) expect(() => app.call('Item.tell', item)).toThrow(/^KORU_RELOADED/);
  expect(lost.map(({ name }) => name)).toEqual(['Item', 'Shop.listen']);
  expect(app.call('Shop.made', shop)).toEqual([0]);
  expect(app.get('Shop.parts', shop)).toBe(best);
  expect(app.get('Shop.make', shop)).toBeGreaterThan(made);
  expect(app.send(Kind.RELEASE, made, 1)).toEqual([]);
  // The closure that only a method was given goes back to the host.
  expect(app.send(Kind.SWEEP).slice(3)).toEqual([1, -2, 1]);
});

it('goes on with a stream at its demand, and fails what a method began', async () => {
  const { app, shop } = await shopApp();
  const start = (job, name, demand) => app.send(Kind.START, job, true, demand, 0, 0, app.member(name), shop);
  start(1, 'Shop.sales', 2);
  start(2, 'Shop.wait', 1);
  start(3, 'Shop.sales', 5);
  app.send(Kind.CANCEL, 3);
  app.send(Kind.WATCH, 1, false, app.member('Shop.query'), shop);
  app.send(Kind.REQUEST, 1, 1);
  app.call('Shop.sell', shop, 1);
  await setImmediate();
  expect(app.heard(Kind.ITEM, 1)).toEqual([[10]]);

  await app.reload(NEXT);
  app.call('Shop.sell', shop, 3);
  await setImmediate();

  expect([app.heard(Kind.ITEM, 1), app.heard(Kind.ITEM, 3)]).toEqual([[[20], [21]], []]);
  expect(app.heard(Kind.FAIL, 2)).toEqual([expect.arrayContaining(['KORU_RELOADED'])]);
  expect(app.heard(Kind.STATE, 1).map(([news]) => news)).toEqual([StateNews.FAILED, StateNews.UNREADABLE]);
  expect(app.call('Shop.made', shop)).toEqual([0]);
});

it('refuses code whose constructor throws, and leaves the old script as it was', async () => {
  const { app, shop } = await shopApp();
  const broken = ["log('made');", "throw new Error('No shop');"];

  await expect(app.reload(NEXT, broken)).rejects.toThrow('No shop');
  expect(app.call('Shop.describe', shop)).toEqual(['tea71']);
  await app.reload(broken.reverse());
  expect(app.call('Shop.describe', shop)).toEqual(['tea72']);
});

it("subscribes again to an emitter's event", async () => {
  const app = await App.of(
    `import mitt from 'mitt';
    const VERSION = 1;
    /** @ToNativeClass */
    export class Bell {
      readonly sounds = mitt<{ ring: number }>();
      ring(): void { this.sounds.emit('ring', VERSION); }
    }`,
    { packages: ['mitt'] },
  );
  const bell = app.get('Bell.');
  const ring = app.wire.schema.members.findIndex((it) => it.event?.key === 'ring');
  app.send(Kind.START, 1, true, 5, 0, 0, ring, app.get('Bell.sounds', bell));

  await app.reload(NEXT);
  app.call('Bell.ring', bell);
  await setImmediate();

  expect(app.heard(Kind.ITEM, 1)).toEqual([[2]]);
});
