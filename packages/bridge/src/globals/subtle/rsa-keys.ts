import { invert } from '@noble/curves/abstract/modular.js';
import * as rsa from 'micro-rsa-dsa-dh/rsa.js';
import { copyOf, joined } from '../bytes.js';
import { holds } from './curve-keys.js';
import {
  der,
  elements,
  envelope,
  expectMembers,
  integer,
  INTEGER,
  member,
  NULL,
  oid,
  opened,
  SEQUENCE,
  toBase64Url,
  toBigInt,
  toBytes,
} from './encodings.js';
import { hashName, hashOf } from './hashes.js';
import { fail, type Family, type KeyData, type Parameters } from './key.js';

/** In the order of PKCS #1. A public key has the first two. */
const PARTS = ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'] as const;
const IDENTIFIER = joined([oid('2a864886f70d010101'), der(NULL)]);
const PKCS1 = {
  'SHA-1': rsa.PKCS1_SHA1,
  'SHA-256': rsa.PKCS1_SHA256,
  'SHA-384': rsa.PKCS1_SHA384,
  'SHA-512': rsa.PKCS1_SHA512,
};

type Key = KeyData<readonly bigint[]>;

function keyOf({ name, hash }: Parameters, material: readonly bigint[]): Key {
  const [n = 0n, e = 0n, , p, q] = material;
  if (n % 2n === 0n || e < 3n || (p && q && p * q !== n)) fail('Data', 'The numbers are no RSA key.');
  const algorithm = {
    name,
    modulusLength: n.toString(2).length,
    publicExponent: toBytes(e),
    hash: { name: hashName(hash) },
  };
  return { type: material.length > 2 ? 'private' : 'public', algorithm, material };
}

/** @param prefix How the `alg` of its JWK starts. */
function signing(
  prefix: string,
  signerOf: (parameters: Parameters, hash: unknown) => rsa.Signer,
): Family<readonly bigint[]> {
  const jwkOf = ({ hash }: Parameters) => ({ kty: 'RSA', alg: prefix + hashName(hash).slice(4) });
  return {
    usages: { public: ['verify'], private: ['sign'] },
    generateKey(parameters) {
      const e = toBigInt(copyOf(parameters.publicExponent));
      const { p, q } = rsa.IFCPrimes(Number(parameters.modulusLength), e);
      const d = invert(e, (p - 1n) * (q - 1n));
      const parts = [p * q, e, d, p, q, d % (p - 1n), d % (q - 1n), invert(q, p)];
      return [keyOf(parameters, parts.slice(0, 2)), keyOf(parameters, parts)];
    },
    importKey(parameters, { format, data }) {
      if (format === 'raw') return fail('NotSupported', 'An RSA key has no format raw.');
      if (format === 'jwk') {
        expectMembers(data, jwkOf(parameters));
        const names = PARTS.slice(0, data.d === undefined ? 2 : undefined);
        return keyOf(
          parameters,
          names.map((name) => toBigInt(member(data, name))),
        );
      }
      const [numbers] = elements(opened(format, IDENTIFIER, data), SEQUENCE);
      // A private key starts with its version.
      const [count, skipped] = format === 'spki' ? [2, 0] : [PARTS.length + 1, 1];
      return keyOf(
        parameters,
        elements(numbers, ...Array<number>(count).fill(INTEGER))
          .slice(skipped)
          .map(toBigInt),
      );
    },
    exportKey({ type, algorithm, material }, format) {
      if (format === 'jwk')
        return {
          ...jwkOf(algorithm),
          ...Object.fromEntries(material.map((it, at) => [PARTS[at] ?? '', toBase64Url(toBytes(it))])),
        };
      if (format !== (type === 'public' ? 'spki' : 'pkcs8')) return undefined;
      return envelope(
        format,
        IDENTIFIER,
        der(SEQUENCE, ...(type === 'public' ? material : [0n, ...material]).map(integer)),
      );
    },
    sign: (parameters, { algorithm, material: [n = 0n, , d = 0n] }, data) =>
      signerOf(parameters, algorithm.hash).sign({ n, d }, data),
    verify(parameters, { algorithm, material: [n = 0n, e = 0n] }, data, signature) {
      const signer = signerOf(parameters, algorithm.hash);
      return holds(() => signer.verify({ n, e }, data, signature));
    },
  };
}

export const RSA_PKCS1 = signing('RS', (_, hash) => PKCS1[hashName(hash)]);

export const RSA_PSS = signing('PS', ({ saltLength }, hash) => {
  if (typeof saltLength !== 'number') throw new TypeError('RSA-PSS needs a saltLength.');
  return rsa.PSS(hashOf(hash), rsa.mgf1(hashOf(hash)), saltLength);
});
