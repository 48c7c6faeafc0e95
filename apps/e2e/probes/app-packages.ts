import { createClient } from '@supabase/supabase-js';
import dayjs from 'dayjs';
import timezone from 'dayjs/plugin/timezone.js';
import utc from 'dayjs/plugin/utc.js';
import { EventSourceParserStream } from 'eventsource-parser/stream';
import i18next from 'i18next';
import { IntlMessageFormat } from 'intl-messageformat';
import * as jose from 'jose';
import ky from 'ky';
import { io } from 'socket.io-client';
import { type Probe, thrownBy, utf8 } from './outcome.js';

const LANGUAGES = ['pl', 'ar', 'ja'];
const COUNTS = [0, 1, 2, 5, 22, 100, 1.5];
const FORMS = ['zero', 'one', 'two', 'few', 'many', 'other'];

/** Packages for sign-in, live data, uploads and languages. */
export const appPackages: Record<string, Probe> = {
  async supabase(server) {
    const client = createClient(server, 'key', { auth: { flowType: 'pkce', autoRefreshToken: false } });
    const { data } = await client.auth.signInWithOAuth({ provider: 'github', options: { skipBrowserRedirect: true } });
    const query = new URL(data.url ?? '').searchParams;
    // The server takes the challenge for the code, and checks the verifier against it.
    const signedIn = await client.auth.exchangeCodeForSession(query.get('code_challenge') ?? '');
    const rows = await client.from('pets').select('name').eq('age', 3);
    const news = await new Promise((resolve) =>
      client
        .channel('room')
        .on('broadcast', { event: 'news' }, ({ payload }) => resolve(payload))
        .subscribe(),
    );
    await client.removeAllChannels();
    await client.realtime.disconnect();
    return [query.get('code_challenge_method'), signedIn.data.user?.id, rows.data, news];
  },

  async 'socket.io'(server) {
    const socket = io(server);
    const first = await new Promise((resolve) => socket.io.on('open', () => resolve(socket.io.engine.transport.name)));
    const polled: unknown = await socket.emitWithAck('echo', { text: 'é' });
    if (socket.io.engine.transport.name === first)
      await new Promise((resolve) => socket.io.engine.once('upgrade', resolve));
    const binary = (await socket.emitWithAck('echo', Uint8Array.of(1, 2))) as ArrayBuffer;
    const last = socket.io.engine.transport.name;
    socket.close();
    return [first, polled, last, [...new Uint8Array(binary)]];
  },

  async jose() {
    const secret = utf8('a secret of thirty-two bytes, ok');
    const { publicKey, privateKey } = await jose.generateKeyPair('ES256');
    const token = (alg: string, key: CryptoKey | Uint8Array) =>
      new jose.SignJWT({ sub: 'é' }).setProtectedHeader({ alg }).sign(key);
    const imported = await jose.importSPKI(await jose.exportSPKI(publicKey), 'ES256');
    const sealed = await new jose.EncryptJWT({ sub: 'x' })
      .setProtectedHeader({ alg: 'A256KW', enc: 'A128CBC-HS256' })
      .encrypt(secret);
    return [
      await token('HS256', secret),
      (await jose.jwtVerify(await token('ES256', privateKey), imported)).payload,
      (await jose.jwtDecrypt(sealed, secret)).payload,
      await thrownBy(async () => jose.jwtVerify(await token('HS256', secret), secret.toReversed())),
    ];
  },

  async i18next() {
    const translation = Object.fromEntries(FORMS.map((it) => [`item_${it}`, `${it} {{count}}`]));
    const resources = Object.fromEntries(LANGUAGES.map((it) => [it, { translation }]));
    const t = await i18next.createInstance().init({ resources, showSupportNotice: false });
    return LANGUAGES.map((lng) => COUNTS.map((count) => t('item', { lng, count })).join());
  },

  'intl-messageformat'() {
    const message = `{n, plural, ${FORMS.map((it) => `${it} {${it} #}`).join(' ')}}, {n, number, percent}, {day, date, long}`;
    const day = new Date(2024, 2, 10, 12);
    return ['pl', 'ar-EG', 'ja'].map((locale) =>
      COUNTS.map((n) => new IntlMessageFormat(message, locale).format({ n, day })),
    );
  },

  dayjs() {
    dayjs.extend(utc);
    dayjs.extend(timezone);
    return [
      dayjs.utc('2024-03-10T07:30').tz('America/New_York').format(),
      dayjs.tz('2024-10-27 12:00', 'Europe/Warsaw').toISOString(),
    ];
  },

  async 'eventsource-parser'(server) {
    const { body } = await fetch(`${server}/events`);
    const events = [];
    for await (const { data } of body
      ?.pipeThrough(new TextDecoderStream())
      .pipeThrough(new EventSourceParserStream()) ?? [])
      events.push(data);
    return events;
  },

  async 'ky uploads 5 MB'(server) {
    const body = new FormData();
    body.append('photo', new Blob([new Uint8Array(5_000_000).fill(13)]), 'photo.jpg');
    const photo = (await ky.post(`${server}/form`, { body, timeout: false }).formData()).get('photo') as File;
    return [photo.name, photo.size];
  },
};
