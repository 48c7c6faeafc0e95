import { webcrypto } from 'node:crypto';

const { subtle } = webcrypto;
const bytes = (hex = '') => Buffer.from(hex, 'hex');
const hex = (data: ArrayBuffer) => Buffer.from(data).toString('hex');

type Question = Partial<Record<'sign' | 'verify', { name: string }> & Record<'data' | 'spki' | 'signature', string>>;

/** Signs with a new key, or verifies a signature. */
export async function answerCrypto({ sign, verify, data, spki, signature }: Question): Promise<unknown> {
  if (verify)
    return subtle.verify(
      verify,
      await subtle.importKey('spki', bytes(spki), verify, false, ['verify']),
      bytes(signature),
      bytes(data),
    );
  const algorithm = { name: '', ...sign, publicExponent: Uint8Array.of(1, 0, 1) };
  const { publicKey, privateKey } = (await subtle.generateKey(algorithm, true, [
    'sign',
    'verify',
  ])) as webcrypto.CryptoKeyPair;
  return {
    spki: hex(await subtle.exportKey('spki', publicKey)),
    pkcs8: hex(await subtle.exportKey('pkcs8', privateKey)),
    signature: hex(await subtle.sign(algorithm, privateKey, bytes(data))),
  };
}
