import EventEmitter, { on, once } from 'events';
import { PassThrough, Readable, Transform, Writable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { ReadableStream as Imported } from 'node:stream/web';
import timers from 'timers';
import { setInterval as ticks, setTimeout as sleep } from 'timers/promises';
import { createGunzip, createGzip } from 'zlib';
import { type Probe, thrownBy } from '../outcome.js';
import { codeOf } from './data.js';

/** Node's modules for what happens over time. */
export const nodeFlow: Record<string, Probe> = {
  async 'an emitter, and an error that nobody hears'() {
    class Door extends EventEmitter {}
    const [door, heard] = [new Door(), [] as string[]];
    door.on('open', (who) => heard.push(`on ${who}`)).prependOnceListener('open', (who) => heard.push(`once ${who}`));
    const answers = [door.emit('open', 'a'), door.emit('open', 'b'), door.emit('close')];
    return [heard, answers, await thrownBy(() => door.emit('error', new RangeError()))];
  },
  async 'events as promises and as a sequence'() {
    const [door, stop] = [new EventEmitter(), new AbortController()];
    const [first, all] = [once(door, 'open'), on(door, 'open', { signal: stop.signal })];
    const never = codeOf(() => once(door, 'close', { signal: stop.signal }));
    for (const who of ['a', 'b']) door.emit('open', who, 1);
    stop.abort();
    const seen: unknown[] = [];
    const end = await codeOf(async () => {
      for await (const values of all) seen.push(values);
    });
    return [await first, await never, seen, end, door.eventNames()];
  },
  async 'a pipeline through gzip and back'() {
    const shout = new Transform({ transform: (chunk, _, done) => done(null, String(chunk).toUpperCase()) });
    const chunks: Buffer[] = [];
    const sink = new Writable({ write: (chunk: Buffer, _, done) => (chunks.push(chunk), done()) });
    await pipeline(Readable.from(['a', 'é', 'c']), shout, createGzip(), createGunzip(), sink);
    return Buffer.concat(chunks).toString();
  },
  async 'a flush lets through what has been written'() {
    const [gzip, gunzip] = [createGzip(), createGunzip()];
    gzip.pipe(gunzip);
    gzip.write('so far');
    gzip.flush();
    return String(await once(gunzip, 'data'));
  },
  async 'the order of a stream’s events, and its back pressure'() {
    const [stream, heard] = [new PassThrough({ highWaterMark: 2 }), [] as unknown[]];
    for (const name of ['finish', 'end', 'close']) stream.on(name, () => heard.push(name));
    heard.push(stream.write('abc'));
    stream.end().resume();
    await finished(stream);
    return heard;
  },
  async 'a failure ends the whole pipeline'() {
    const source = Readable.from(['not gzip']);
    return [await codeOf(() => pipeline(source, createGunzip(), new PassThrough())), source.destroyed];
  },
  async 'a web stream as one of Node’s'() {
    const web = new Imported({ start: (it) => (it.enqueue(Uint8Array.of(104, 105)), it.close()) });
    return [web instanceof ReadableStream, String(await Readable.fromWeb(web).toArray())];
  },
  async 'timers are objects, which the global functions clear too'() {
    const fired: string[] = [];
    const kept = timers.setTimeout(() => fired.push('kept'), 1).unref();
    clearTimeout(timers.setTimeout(() => fired.push('cleared'), 1));
    clearImmediate(setImmediate(() => fired.push('immediate')));
    const passed = await new Promise((resolve) => setImmediate(resolve, 'value'));
    await sleep(5);
    return [fired, kept.hasRef(), passed];
  },
  async 'timers as promises'() {
    const seen: string[] = [];
    for await (const value of ticks(1, 'tick')) if (seen.push(value) === 2) break;
    const stop = new AbortController();
    const aborted = codeOf(() => sleep(60_000, 0, { signal: stop.signal }));
    stop.abort();
    return [seen, await sleep(1, 'late'), await aborted];
  },
};
