import { randomUuid } from '../globals/uuid.js';
import { randomBytes as askForBytes } from '../host/host-services.js';
import { Limit } from '../wire/protocol.js';
import buffer from './buffer.js';
import { coded } from './support/errors.js';
import * as hashes from './bytes/hashes.js';
import { inputBytes } from './bytes/input-bytes.js';
import { createSecretKey, KeyObject } from './bytes/secret-keys.js';
import { lacking } from './support/lacking.js';
import { withCallback } from './support/with-callback.js';

const INT_RANGE = 2 ** 48;

const outOfRange = (message: string) => coded('ERR_OUT_OF_RANGE', new RangeError(message));

/** @param offset In elements of the target, as is the size. */
function randomFillSync<T>(target: T, offset = 0, size?: number): T {
  const bytes = inputBytes(target);
  const unit = (target as { BYTES_PER_ELEMENT?: number }).BYTES_PER_ELEMENT ?? 1;
  const [start, end] = [offset * unit, size === undefined ? bytes.length : (offset + size) * unit];
  if (!(start >= 0 && start <= end && end <= bytes.length))
    throw outOfRange('The range to fill is outside the buffer.');
  for (let at = start; at < end; at += Limit.RANDOM_BYTES)
    bytes.set(askForBytes(Math.min(Limit.RANDOM_BYTES, end - at)), at);
  return target;
}

function randomBytes(size: number) {
  return randomFillSync(buffer.Buffer.alloc(size));
}

function randomInt(first: number, second?: number): number {
  const [min, max] = second === undefined ? [0, first] : [first, second];
  if (!Number.isSafeInteger(min) || !Number.isSafeInteger(max))
    throw coded('ERR_INVALID_ARG_TYPE', new TypeError('The bounds must be safe integers.'));
  const range = max - min;
  if (range <= 0 || range >= INT_RANGE)
    throw outOfRange('The maximum must be above the minimum, by less than 2 ** 48.');
  // A draw from the last, incomplete stretch would favour small results.
  for (;;) {
    const drawn = randomBytes(6).readUIntBE(0, 6);
    if (drawn < INT_RANGE - (INT_RANGE % range)) return min + (drawn % range);
  }
}

/** Gives its result, or hands it to a callback if that comes last. */
function eitherWay<Values extends unknown[]>(run: (...values: Values) => unknown) {
  return (...values: Values) => (typeof values.at(-1) === 'function' ? withCallback(run)(...values) : run(...values));
}

const webcrypto = crypto;

const exported = {
  ...hashes,
  createSecretKey,
  KeyObject,
  pbkdf2: withCallback(hashes.pbkdf2Sync),
  hkdf: withCallback(hashes.hkdfSync),
  randomBytes: eitherWay(randomBytes),
  randomInt: eitherWay(randomInt),
  randomFill: withCallback(randomFillSync),
  randomFillSync,
  randomUUID: randomUuid,
  getRandomValues: (array: Uint8Array<ArrayBuffer>) => webcrypto.getRandomValues(array),
  webcrypto,
  // The name is computed, so that the bundler adds all those algorithms only if other code names it.
  get subtle(): unknown {
    return Reflect.get(webcrypto, 'subtle');
  },
};

export = lacking(
  'crypto',
  exported,
  `createCipheriv createDecipheriv createDiffieHellman createECDH createPrivateKey createPublicKey
  createSign createVerify diffieHellman generateKey generateKeyPair generateKeyPairSync generateKeySync generatePrime
  generatePrimeSync getCiphers getCurves privateDecrypt privateEncrypt publicDecrypt publicEncrypt scrypt
  scryptSync sign verify X509Certificate`,
);
