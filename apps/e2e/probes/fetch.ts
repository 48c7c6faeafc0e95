import { pause, type Probe, thrownBy } from './outcome.js';

/** These talk to `server.ts`. */
export const fetching: Record<string, Probe> = {
  async 'sends a method, headers and a body'(server) {
    const response = await fetch(`${server}/echo?q=é`, { method: 'PUT', headers: { 'x-probe': 'a' }, body: 'café' });
    return [response.status, response.ok, response.headers.get('content-type'), await response.json()];
  },

  async 'sends PATCH'(server) {
    return (await fetch(`${server}/echo`, { method: 'PATCH', body: Uint8Array.of(104, 105) })).json();
  },

  async 'gives a failing status as a response'(server) {
    const [missing, empty] = await Promise.all([fetch(`${server}/status/404`), fetch(`${server}/status/204`)]);
    return [missing.ok, missing.status, await missing.text(), empty.status, empty.body];
  },

  async 'follows redirects, or does not'(server) {
    const followed = await fetch(`${server}/redirect`);
    const manual = await fetch(`${server}/redirect`, { redirect: 'manual' });
    await Promise.all([followed.text(), manual.text()]);
    const refused = await thrownBy(() => fetch(`${server}/redirect`, { redirect: 'error' }));
    return [
      followed.redirected,
      followed.url.replace(server, ''),
      manual.status,
      manual.headers.get('location'),
      refused,
    ];
  },

  async 'streams a body that has not ended, and aborts it'(server) {
    const id = crypto.randomUUID();
    const controller = new AbortController();
    const reader = (await fetch(`${server}/endless/${id}`, { signal: controller.signal })).body?.getReader();
    const first = new TextDecoder().decode((await reader?.read())?.value).slice(0, 4);
    controller.abort();
    const ending = await thrownBy(async () => {
      while (!(await reader?.read())?.done);
    });
    return [first, ending, await (await fetch(`${server}/closed/${id}`)).text()];
  },

  async 'aborts before the head has come'(server) {
    const controller = new AbortController();
    const ending = thrownBy(() => fetch(`${server}/silent`, { signal: controller.signal }));
    await pause(20);
    controller.abort();
    return [await ending, await thrownBy(() => fetch(server, { signal: controller.signal }))];
  },

  'fails on a broken connection, and on other schemes': async (server) => [
    await thrownBy(() => fetch(`${server}/broken`)),
    await thrownBy(() => fetch('file:///no-such-file')),
  ],
};
