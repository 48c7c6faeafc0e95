import { bytes, hex, type Probe, thrownBy, utf8 } from './outcome.js';

type Algorithm = Record<string, unknown> & { name: string };

const secret = (key: BufferSource, algorithm: Algorithm | string, ...usages: KeyUsage[]) =>
  crypto.subtle.importKey('raw', key, algorithm as string, false, usages);
const pair = (algorithm: Algorithm, ...usages: KeyUsage[]) =>
  crypto.subtle.generateKey(algorithm, true, usages) as Promise<CryptoKeyPair>;

/** A result, which must start as the published one does. */
function published(start: string, result: ArrayBuffer): string {
  if (!hex(result).startsWith(start)) throw new Error(`Expected ${start}, but got ${hex(result)}.`);
  return hex(result);
}

const AES_KEY = bytes('2b7e151628aed2a6abf7158809cf4f3c');
const AES_TEXT = bytes('6bc1bee22e409f96e93d7e117393172a');
const RSA = { modulusLength: 2048, publicExponent: Uint8Array.of(1, 0, 1), hash: 'SHA-256', saltLength: 32 };
const SIGNERS: Algorithm[] = [
  ...['P-256', 'P-384', 'P-521'].map((namedCurve) => ({ name: 'ECDSA', namedCurve, hash: 'SHA-256' })),
  { name: 'Ed25519' },
  { name: 'RSASSA-PKCS1-v1_5', ...RSA },
  { name: 'RSA-PSS', ...RSA },
];

const askNode = async (server: string, question: object) =>
  (await fetch(`${server}/crypto`, { method: 'POST', body: JSON.stringify(question) })).json();

export const cryptography: Record<string, Probe> = {
  async 'the vectors of FIPS 180, RFC 4231, RFC 5869 and RFC 6070'() {
    const { subtle } = crypto;
    const starts = { 'SHA-1': 'a9993e36', 'SHA-256': 'ba7816bf', 'SHA-384': 'cb00753f', 'SHA-512': 'ddaf35a1' };
    const hkdf = {
      name: 'HKDF',
      hash: 'SHA-256',
      salt: bytes('000102030405060708090a0b0c'),
      info: bytes('f0f1f2f3f4f5f6f7f8f9'),
    };
    const pbkdf2 = { name: 'PBKDF2', hash: 'SHA-1', salt: utf8('salt'), iterations: 4096 };
    const jefe = await secret(utf8('Jefe'), { name: 'HMAC', hash: 'SHA-256' }, 'sign');
    return [
      await Promise.all(
        Object.entries(starts).map(async ([hash, start]) => published(start, await subtle.digest(hash, utf8('abc')))),
      ),
      published('cdc76e5c9914fb92', await subtle.digest('sha-256', utf8('a'.repeat(1_000_000)))),
      published('5bdcc146bf60754e', await subtle.sign('HMAC', jefe, utf8('what do ya want for nothing?'))),
      published(
        '3cb25f25faacd57a',
        await subtle.deriveBits(hkdf, await secret(bytes('0b'.repeat(22)), 'HKDF', 'deriveBits'), 336),
      ),
      published(
        '4b007901b765489a',
        await subtle.deriveBits(pbkdf2, await secret(utf8('password'), 'PBKDF2', 'deriveBits'), 160),
      ),
    ];
  },

  async 'the vectors of SP 800-38A, GCM and RFC 3394'() {
    const encrypt = async (algorithm: Algorithm, key: BufferSource, text: BufferSource) =>
      crypto.subtle.encrypt(algorithm, await secret(key, algorithm.name, 'encrypt'), text);
    const counter = bytes('f0f1f2f3f4f5f6f7f8f9fafbfcfdfeff');
    const iv = bytes('000102030405060708090a0b0c0d0e0f');
    const wrapped = await crypto.subtle.importKey('raw', bytes('00112233445566778899aabbccddeeff'), 'AES-GCM', true, [
      'encrypt',
    ]);
    return [
      published('7649abac8119b246', await encrypt({ name: 'AES-CBC', iv }, AES_KEY, AES_TEXT)),
      published('874d6191b620e326', await encrypt({ name: 'AES-CTR', counter, length: 128 }, AES_KEY, AES_TEXT)),
      published(
        '0388dace60b6a392',
        await encrypt({ name: 'AES-GCM', iv: new Uint8Array(12) }, new Uint8Array(16), new Uint8Array(16)),
      ),
      published(
        '1fa68b0a8112b447',
        await crypto.subtle.wrapKey('raw', wrapped, await secret(iv, 'AES-KW', 'wrapKey'), 'AES-KW'),
      ),
      hex(await encrypt({ name: 'AES-CTR', counter, length: 4 }, AES_KEY, new Uint8Array(40))),
    ];
  },

  async 'the vectors of RFC 8032, RFC 6979 and RFC 5903'() {
    const { subtle } = crypto;
    const seed = '302e020100300506032b6570042204209d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60';
    const edwards = await subtle.importKey('pkcs8', bytes(seed), 'Ed25519', false, ['sign']);
    const p256 = (name: string, scalar: string, usage: KeyUsage) =>
      subtle.importKey(
        'pkcs8',
        bytes(`3041020100301306072a8648ce3d020106082a8648ce3d030107042730250201010420${scalar}`),
        { name, namedCurve: 'P-256' },
        true,
        [usage],
      );
    const publicOf = async (key: CryptoKey, ...usages: KeyUsage[]) => {
      const { kty, crv, x, y } = await subtle.exportKey('jwk', key);
      return subtle.importKey('jwk', { kty, crv, x, y }, key.algorithm, true, usages);
    };
    const signer = await p256('ECDSA', 'c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721', 'sign');
    const signature = bytes(
      'efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8',
    );
    const initiator = await p256(
      'ECDH',
      'c88f01f510d9ac3f70a292daa2316de544e9aab8afe84049c62a9c57862d1433',
      'deriveBits',
    );
    const responder = await p256(
      'ECDH',
      'c6ef9c5d78ae012a011164acb397ce2088685d8f06bf9be0b283ab46476bee53',
      'deriveBits',
    );
    if (
      !(await subtle.verify(
        { name: 'ECDSA', hash: 'SHA-256' },
        await publicOf(signer, 'verify'),
        signature,
        utf8('sample'),
      ))
    )
      throw new Error('The published signature does not verify.');
    return [
      published('e5564300c360ac72', await subtle.sign('Ed25519', edwards, new Uint8Array())),
      published(
        'd6840f6b42f6edaf',
        await subtle.deriveBits({ name: 'ECDH', public: await publicOf(responder) }, initiator, 256),
      ),
    ];
  },

  async 'Node verifies what is signed here with its keys, and the other way round'(server) {
    const results: unknown[] = [];
    const data = utf8('signed');
    for (const algorithm of SIGNERS) {
      const wanted = { ...algorithm, publicExponent: undefined };
      const made = (await askNode(server, { sign: wanted, data: hex(data) })) as Record<
        'spki' | 'pkcs8' | 'signature',
        string
      >;
      const privateKey = await crypto.subtle.importKey('pkcs8', bytes(made.pkcs8), algorithm, true, ['sign']);
      const publicKey = await crypto.subtle.importKey('spki', bytes(made.spki), algorithm, true, ['verify']);
      const again = await crypto.subtle.importKey(
        'jwk',
        await crypto.subtle.exportKey('jwk', privateKey),
        algorithm,
        true,
        ['sign'],
      );
      const signature = hex(await crypto.subtle.sign(algorithm, again, data));
      results.push([
        await crypto.subtle.verify(algorithm, publicKey, bytes(made.signature), data),
        await crypto.subtle.verify(algorithm, publicKey, bytes(made.signature), utf8('forged')),
        await crypto.subtle.verify(algorithm, publicKey, new Uint8Array(3), data),
        hex(await crypto.subtle.exportKey('spki', publicKey)) === made.spki,
        hex(await crypto.subtle.exportKey('pkcs8', again)) === made.pkcs8,
        await askNode(server, { verify: wanted, spki: made.spki, signature, data: hex(data) }),
      ]);
    }
    return results;
  },

  async 'Node verifies with keys that are made here'(server) {
    const results: unknown[] = [];
    for (const algorithm of [SIGNERS[0], SIGNERS[3], SIGNERS[4]] as Algorithm[]) {
      const { publicKey, privateKey } = await pair(algorithm, 'sign', 'verify');
      const signature = hex(await crypto.subtle.sign(algorithm, privateKey, utf8('a')));
      const spki = hex(await crypto.subtle.exportKey('spki', publicKey));
      results.push(publicKey.usages, await askNode(server, { verify: algorithm, spki, signature, data: '61' }));
    }
    return results;
  },

  async 'two sides agree on a key'() {
    const results: unknown[] = [];
    for (const algorithm of [{ name: 'ECDH', namedCurve: 'P-384' }, { name: 'X25519' }]) {
      const [a, b] = [await pair(algorithm, 'deriveKey'), await pair(algorithm, 'deriveKey')];
      const keyOf = (own: CryptoKeyPair, other: CryptoKeyPair) =>
        crypto.subtle.deriveKey(
          { ...algorithm, public: other.publicKey },
          own.privateKey,
          { name: 'AES-GCM', length: 256 },
          false,
          ['encrypt', 'decrypt'],
        );
      for (const tagLength of [128, 96]) {
        const gcm = { name: 'AES-GCM', iv: new Uint8Array(12), additionalData: utf8('to'), tagLength };
        const sealed = new Uint8Array(await crypto.subtle.encrypt(gcm, await keyOf(a, b), utf8('hello')));
        const open = async (data: BufferSource) => hex(await crypto.subtle.decrypt(gcm, await keyOf(b, a), data));
        results.push(sealed.length, await open(sealed), await thrownBy(() => open(sealed.map((it) => it ^ 1))));
      }
    }
    return results;
  },

  async 'a derivation of 600,000 rounds leaves the engine free'() {
    const derive = async (password: BufferSource, iterations: number) =>
      hex(
        await crypto.subtle.deriveBits(
          { name: 'PBKDF2', hash: 'SHA-256', salt: utf8('salt'), iterations },
          await secret(password, 'PBKDF2', 'deriveBits'),
          256,
        ),
      );
    let ticks = 0;
    const timer = setInterval(() => ticks++, 1);
    const strong = await derive(utf8('pässword'), 600_000);
    clearInterval(timer);
    return [strong, ticks > 3, await derive(Uint8Array.of(0, 255, 128), 50)];
  },

  async 'refuses misuse'() {
    const { subtle } = crypto;
    const key = await secret(AES_KEY, 'AES-CBC', 'encrypt');
    const iv = new Uint8Array(16);
    const calls = [
      () => subtle.digest('MD5', iv),
      () => subtle.exportKey('raw', key),
      () => subtle.decrypt({ name: 'AES-CBC', iv }, key, iv),
      () => subtle.encrypt({ name: 'AES-GCM', iv }, key, iv),
      () => subtle.encrypt({ name: 'AES-CBC', iv: new Uint8Array(3) }, key, iv),
      () => secret(new Uint8Array(5), 'AES-GCM', 'encrypt'),
      () => secret(AES_KEY, 'AES-GCM', 'sign'),
      () => subtle.importKey('spki', iv, { name: 'ECDSA', namedCurve: 'P-256' }, true, ['verify']),
    ];
    // Node 20 misspells one of them.
    const names = await Promise.all(calls.map(thrownBy));
    return [key.type, key.algorithm, ...names.map((it) => it.replace('Exception', 'Error'))];
  },
};
