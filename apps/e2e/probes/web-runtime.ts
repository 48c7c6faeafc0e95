import { expecting, hex, next, pause, type Probe, thrownBy, utf8 } from './outcome.js';

async function through(input: BlobPart, ...steps: (CompressionStream | DecompressionStream)[]): Promise<Response> {
  return new Response(steps.reduce((stream, step) => stream.pipeThrough(step), new Blob([input]).stream()));
}

const shown = (form: FormData) =>
  Promise.all(
    [...form].map(async ([name, it]) =>
      typeof it === 'string' ? [name, it] : [name, it.name, it.type, hex(await it.arrayBuffer())],
    ),
  );

/** The rest of ECMA-429, the minimum that a web runtime has. */
export const webRuntime: Record<string, Probe> = {
  'has each global': expecting([], () =>
    Object.entries({
      ...{
        Blob,
        File,
        FormData,
        Crypto,
        CryptoKey,
        SubtleCrypto,
        Performance,
        MessagePort,
        ErrorEvent,
        PromiseRejectionEvent,
      },
      ...{ ByteLengthQueuingStrategy, CountQueuingStrategy, ReadableByteStreamController, ReadableStreamBYOBReader },
      ...{ ReadableStreamBYOBRequest, ReadableStreamDefaultController, ReadableStreamDefaultReader },
      ...{ TransformStreamDefaultController, WritableStreamDefaultController, WritableStreamDefaultWriter },
    }).flatMap(([name, value]) => (typeof value === 'function' && navigator.userAgent ? [] : name)),
  ),

  'AbortSignal.any': expecting(['source, both aborted: true', 'first', 'second'], () => {
    const controller = new AbortController();
    const first = AbortSignal.any([controller.signal]);
    const second = AbortSignal.any([first]);
    const heard: string[] = [];
    second.onabort = () => heard.push('second');
    first.onabort = () => heard.push('first');
    controller.signal.onabort = () => heard.push(`source, both aborted: ${first.aborted && second.aborted}`);
    controller.abort();
    return heard;
  }),

  async blobs() {
    const blob = new Blob(['é', Uint8Array.of(33), new Blob(['ab'])], { type: 'Text/Plain' });
    const file = new File([blob], 'a.txt', { lastModified: 5 });
    const sizes = [0, 1, 500, 65_536, 10_000_000].map((it) =>
      new Response(new Blob([new Uint8Array(it)]).stream()).arrayBuffer(),
    );
    return [
      [blob.size, blob.type, await blob.text(), await blob.slice(-2).text(), `${blob}`],
      [file.name, file.lastModified, file.type, file instanceof Blob, await new Response(file).text()],
      (await new Response(blob).blob()).type,
      (await Promise.all(sizes)).map((it) => it.byteLength),
    ];
  },

  FileReader: expecting('data:text/plain;base64,w6k=', async () => {
    const reader = new FileReader();
    reader.readAsDataURL(new Blob(['é'], { type: 'text/plain' }));
    await next(reader, 'load');
    return reader.result;
  }),

  async forms(server) {
    const form = new FormData();
    form.append('a', 'one\ntwo');
    form.append('é "q"', '');
    form.append('file', new File([Uint8Array.of(13, 10, 45, 45, 0, 255)], 'ü.bin', { type: 'image/png' }));
    form.append('blob', new Blob([]));
    form.append('b', 'gone');
    form.append('b', 'gone too');
    form.set('b', 'kept');
    const back = await (await fetch(`${server}/form`, { method: 'POST', body: form })).formData();
    return [
      await shown(back),
      await shown(await new Response(new URLSearchParams('a=1&a=é')).formData()),
      await thrownBy(() =>
        new Response('--x\r\n', { headers: { 'content-type': 'multipart/form-data; boundary=x' } }).formData(),
      ),
    ];
  },

  async textStreams() {
    const halves = new Blob([utf8('é😀').slice(0, 3), utf8('é😀').slice(3)]).stream();
    return new Response(halves.pipeThrough(new TextDecoderStream()).pipeThrough(new TextEncoderStream())).text();
  },

  async compression(server) {
    const text = 'café '.repeat(20_000);
    const results: unknown[] = [];
    for (const format of ['gzip', 'deflate', 'deflate-raw'] as const) {
      for (const input of ['', text])
        results.push(
          (await (await through(input, new CompressionStream(format), new DecompressionStream(format))).text()) ===
            input,
        );
    }
    const packed = new Uint8Array(await (await through(text, new CompressionStream('gzip'))).arrayBuffer());
    return [...results, await (await fetch(`${server}/gunzip`, { method: 'POST', body: packed })).text()];
  },

  'damaged compression': expecting(['TypeError', 'TypeError'], async () => {
    const packed = new Uint8Array(await (await through('abc', new CompressionStream('gzip'))).arrayBuffer());
    const unpack = (input: BlobPart) =>
      thrownBy(async () => (await through(input, new DecompressionStream('gzip'))).text());
    return [await unpack(packed.slice(0, -4)), await unpack('not compressed')];
  }),

  async messages() {
    const [outer, inner] = [new MessageChannel(), new MessageChannel()];
    const sent = { when: new Date(5), port: inner.port2 };
    outer.port1.postMessage(sent, [inner.port2]);
    outer.port2.start();
    const { data, ports, type } = await next<MessageEvent<typeof sent>>(outer.port2, 'message');
    data.port.postMessage('back');
    const answer = await new Promise((resolve) => (inner.port1.onmessage = (event) => resolve(event.data)));
    for (const port of [outer.port1, inner.port1]) port.close();
    return [type, data !== sent, data.when.getTime(), ports.length, answer];
  },

  URLPattern: expecting([{ id: '7' }, false], () => {
    const pattern = new URLPattern({ pathname: '/orders/:id(\\d+)' });
    return [
      pattern.exec('https://example.test/orders/7')?.pathname.groups,
      pattern.test('https://example.test/orders/x'),
    ];
  }),

  'error events': expecting(
    ['error thrown', 'error reported', 'unhandledrejection late', 'rejectionhandled late'],
    async () => {
      const heard: string[] = [];
      const stop = new AbortController();
      for (const type of ['error', 'unhandledrejection', 'rejectionhandled']) {
        const listener = (event: Event) => {
          event.preventDefault();
          heard.push(`${type} ${(event as ErrorEvent).error ?? (event as PromiseRejectionEvent).reason}`);
        };
        addEventListener(type, listener, { signal: stop.signal });
      }
      setTimeout(() => {
        throw 'thrown';
      });
      await pause(5);
      reportError('reported');
      const late = Promise.reject('late');
      await pause(5);
      late.catch(() => {});
      await pause(5);
      stop.abort();
      return heard;
    },
  ),
};
