import { ThingRepository } from './thing-repository.js';

describe('ThingRepository', () => {
  it('gives the things of a failing stream before it fails', async () => {
    const stream = new ThingRepository().getNullableThingStream(2, false)[Symbol.asyncIterator]();
    expect((await stream.next()).value).toEqual({ count: 0 });
    expect((await stream.next()).value).toBeNull();
    await expect(stream.next()).rejects.toThrow('oops!');
  });

  it('closes a stream whose signal aborts', async () => {
    const repository = new ThingRepository();
    const controller = new AbortController();
    const pending = repository.getThingStream(3, true, controller.signal)[Symbol.asyncIterator]().next();
    expect(repository.openStreams).toBe(1);
    controller.abort('enough');
    await expect(pending).rejects.toBe('enough');
    expect(repository.openStreams).toBe(0);
  });
});
