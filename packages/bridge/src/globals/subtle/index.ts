import { type Bytes, copyOf } from '../bytes.js';
import { storedKeys } from '../cloning.js';
import { decodeUtf8, encodeUtf8 } from '../utf8.js';
import { ECDH, ECDSA, ED25519, X25519 } from './curve-keys.js';
import { SubtleCrypto as DigestOnly } from './digest-only.js';
import { nameIn } from './hashes.js';
import {
  CryptoKey,
  dataOf,
  fail,
  failingAs,
  type Family,
  type KeyData,
  type KeyInput,
  type Parameters,
} from './key.js';
import { RSA_PKCS1, RSA_PSS } from './rsa-keys.js';
import { AES_CBC, AES_CTR, AES_GCM, AES_KW, HKDF, HMAC, PBKDF } from './secret-keys.js';

export { CryptoKey };

const FAMILIES: Record<string, Family> = {
  HMAC,
  'AES-GCM': AES_GCM,
  'AES-CBC': AES_CBC,
  'AES-CTR': AES_CTR,
  'AES-KW': AES_KW,
  PBKDF2: PBKDF,
  HKDF,
  ECDSA,
  ECDH,
  Ed25519: ED25519,
  X25519,
  'RSASSA-PKCS1-v1_5': RSA_PKCS1,
  'RSA-PSS': RSA_PSS,
};

type Usages = Iterable<KeyUsage>;
type Able<Step extends keyof Family> = Family & Required<Pick<Family, Step>>;

function resolve<Step extends keyof Family>(algorithm: unknown, step: Step): [Able<Step>, Parameters] {
  const wanted = nameIn(algorithm);
  const [name = '', family] = Object.entries(FAMILIES).find(([it]) => it.toUpperCase() === wanted) ?? [];
  if (!family?.[step]) fail('NotSupported', `This engine has no ${step} for the algorithm ${wanted}.`);
  return [family as Able<Step>, { ...(typeof algorithm === 'object' && algorithm), name }];
}

/** Checks that the key suits the algorithm and the usage, and then does the work. */
function using<Step extends keyof Family, T>(
  [algorithm, key, usage]: [unknown, CryptoKey, KeyUsage],
  step: Step,
  work: (family: Able<Step>, parameters: Parameters, key: KeyData<unknown>) => T | Promise<T>,
): Promise<T> {
  return failingAs('Operation', () => {
    const [family, parameters] = resolve(algorithm, step);
    const data = dataOf(key);
    if (data.algorithm.name !== parameters.name) fail('InvalidAccess', `The key is not for ${parameters.name}.`);
    if (!key.usages.includes(usage)) fail('InvalidAccess', `The key's usages lack ${usage}.`);
    return work(family, parameters, data);
  });
}

function crypt(
  use: [unknown, CryptoKey, KeyUsage],
  step: 'encrypt' | 'decrypt' | 'sign',
  data: unknown,
): Promise<ArrayBuffer> {
  return using(use, step, (family, parameters, key) => copyOf(family[step](parameters, key, copyOf(data))).buffer);
}

function derive(use: [unknown, CryptoKey, KeyUsage], length: number | null): Promise<ArrayBuffer> {
  return using(use, 'deriveBits', async (family, ...given) => copyOf(await family.deriveBits(...given, length)).buffer);
}

/** Each key takes the usages that its type allows. */
function keysOf(family: Family, made: readonly KeyData<unknown>[], extractable: boolean, usages: Usages): CryptoKey[] {
  const wanted = [...new Set(usages)];
  const allowed = made.map(({ type }) => wanted.filter((it) => family.usages[type]?.includes(it)));
  if (allowed.flat().length < wanted.length)
    fail('Syntax', `Such a key cannot be used for all of ${wanted.join(', ')}.`);
  return made.map((data, index) => {
    const own = allowed[index] ?? [];
    if (!own.length && data.type !== 'public') fail('Syntax', 'A secret or private key needs a usage.');
    return new CryptoKey(data, Boolean(extractable) || (made.length > 1 && data.type === 'public'), own);
  });
}

function keyInput(format: KeyFormat, data: unknown, extractable: boolean, usages: readonly KeyUsage[]): KeyInput {
  if (['raw', 'spki', 'pkcs8'].includes(format)) return { format: format as 'raw', data: copyOf(data) };
  if (format !== 'jwk' || typeof data !== 'object' || !data)
    throw new TypeError(`The key is not in the format ${format}.`);
  const jwk: JsonWebKey = data;
  const isFor = (usage: KeyUsage) => (usage === 'sign' || usage === 'verify' ? 'sig' : 'enc');
  if (jwk.ext === false && extractable) fail('Data', 'The JWK is not extractable.');
  if (usages.some((it) => jwk.key_ops?.includes(it) === false || (jwk.use ?? isFor(it)) !== isFor(it)))
    fail('Data', 'The JWK is not meant for these usages.');
  return { format, data: jwk };
}

type StoredKey = [algorithm: Parameters, extractable: boolean, usages: KeyUsage[], data: Bytes | JsonWebKey];

// A secret key is stored as its bytes, and any other as a JWK, whether or not the program may extract it.
storedKeys.current = {
  write(key: CryptoKey) {
    const data = dataOf(key);
    const exported = data.type === 'secret' ? data.material : FAMILIES[data.algorithm.name]?.exportKey?.(data, 'jwk');
    return [data.algorithm, key.extractable, key.usages, exported];
  },
  read([algorithm, extractable, usages, data]: StoredKey) {
    const input: KeyInput = data instanceof Uint8Array ? { format: 'raw', data } : { format: 'jwk', data };
    return new CryptoKey(resolve(algorithm, 'importKey')[0].importKey(algorithm, input), extractable, usages);
  },
};

export class SubtleCrypto extends DigestOnly {
  encrypt(algorithm: unknown, key: CryptoKey, data: unknown): Promise<ArrayBuffer> {
    return crypt([algorithm, key, 'encrypt'], 'encrypt', data);
  }

  decrypt(algorithm: unknown, key: CryptoKey, data: unknown): Promise<ArrayBuffer> {
    return crypt([algorithm, key, 'decrypt'], 'decrypt', data);
  }

  sign(algorithm: unknown, key: CryptoKey, data: unknown): Promise<ArrayBuffer> {
    return crypt([algorithm, key, 'sign'], 'sign', data);
  }

  verify(algorithm: unknown, key: CryptoKey, signature: unknown, data: unknown): Promise<boolean> {
    return using([algorithm, key, 'verify'], 'verify', (family, ...given) =>
      family.verify(...given, copyOf(data), copyOf(signature)),
    );
  }

  deriveBits(algorithm: unknown, key: CryptoKey, length: number | null = null): Promise<ArrayBuffer> {
    return derive([algorithm, key, 'deriveBits'], length);
  }

  async deriveKey(
    algorithm: unknown,
    key: CryptoKey,
    wanted: unknown,
    extractable: boolean,
    usages: Usages,
  ): Promise<CryptoKey> {
    const [family, parameters] = resolve(wanted, 'importKey');
    const bits = await derive([algorithm, key, 'deriveKey'], family.keyLength?.(parameters) ?? null);
    return this.importKey('raw', bits, wanted, extractable, usages);
  }

  async generateKey(algorithm: unknown, extractable: boolean, usages: Usages): Promise<unknown> {
    const [family, parameters] = resolve(algorithm, 'generateKey');
    const made = await failingAs('Operation', () => family.generateKey(parameters));
    const [first, privateKey] = keysOf(family, made, extractable, usages);
    return privateKey ? { publicKey: first, privateKey } : first;
  }

  async importKey(
    format: KeyFormat,
    data: unknown,
    algorithm: unknown,
    extractable: boolean,
    usages: Usages,
  ): Promise<CryptoKey> {
    const [family, parameters] = resolve(algorithm, 'importKey');
    const wanted = [...usages];
    if (extractable && !family.exportKey) fail('Syntax', `A key for ${parameters.name} cannot be extractable.`);
    const made = await failingAs('Data', () =>
      family.importKey(parameters, keyInput(format, data, extractable, wanted)),
    );
    return keysOf(family, [made], extractable, wanted)[0] as CryptoKey;
  }

  async exportKey(format: KeyFormat, key: CryptoKey): Promise<ArrayBuffer | JsonWebKey> {
    const [family] = resolve(dataOf(key).algorithm, 'exportKey');
    if (!key.extractable) fail('InvalidAccess', 'The key is not extractable.');
    const exported =
      family.exportKey(dataOf(key), format) ?? fail('InvalidAccess', `Such a key has no format ${format}.`);
    return format === 'jwk' ? { key_ops: key.usages, ext: true, ...exported } : copyOf(exported as Bytes).buffer;
  }

  async wrapKey(format: KeyFormat, key: CryptoKey, wrapping: CryptoKey, algorithm: unknown): Promise<ArrayBuffer> {
    const exported = await this.exportKey(format, key);
    const json = format === 'jwk' ? JSON.stringify(exported) : '';
    // AES-KW takes whole blocks, and JSON may end in spaces.
    const text = nameIn(algorithm) === 'AES-KW' ? json.padEnd(Math.ceil(json.length / 8) * 8) : json;
    return crypt([algorithm, wrapping, 'wrapKey'], 'encrypt', text ? encodeUtf8(text) : exported);
  }

  async unwrapKey(
    format: KeyFormat,
    data: unknown,
    wrapping: CryptoKey,
    algorithm: unknown,
    ...rest: [unknown, boolean, Usages]
  ): Promise<CryptoKey> {
    const bytes = await crypt([algorithm, wrapping, 'unwrapKey'], 'decrypt', data);
    const key: unknown =
      format === 'jwk' ? await failingAs('Data', () => JSON.parse(decodeUtf8(new Uint8Array(bytes)))) : bytes;
    return this.importKey(format, key, ...rest);
  }
}
