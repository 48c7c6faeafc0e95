import { Code, isInside, realPath } from '@koru/compiler';
import { createPrivateKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { lstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { refusal } from '../publish/destination.js';
import { required } from './option-values.js';
import type { UpdateRequest } from './options.js';

/** P-256, which both iOS 15 and Android 8 can verify. */
const CURVE = 'prime256v1';
const NEW_KEY = 'To make a key, run `koru update keygen --out keys`.';

export function generateKeys(request: UpdateRequest): void {
  const out = required(request, 'outputPath');
  const [privateFile, publicFile] = [join(out, 'private.pem'), join(out, 'public.pem')];
  const pair = generateKeyPairSync('ec', {
    namedCurve: CURVE,
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
    publicKeyEncoding: { type: 'spki', format: 'pem' },
  });
  mkdirSync(resolve(request.cwd, out), { recursive: true });
  const taken = [privateFile, publicFile].find((it) => lstatSync(resolve(request.cwd, it), { throwIfNoEntry: false }));
  if (taken) throw refusal(Code.BadKey, `${taken} exists, and a key is never overwritten. Choose another folder.`);
  // The flag also stops the loser of two runs at once, before it has written anything.
  writeFileSync(resolve(request.cwd, privateFile), pair.privateKey, { flag: 'wx', mode: 0o600, flush: true });
  writeFileSync(resolve(request.cwd, publicFile), pair.publicKey, { flag: 'wx', flush: true });
  console.log(`Wrote ${privateFile}, which signs updates. Keep it secret, out of version control, and backed up.`);
  console.log(`Wrote ${publicFile}. Give its text to KoruUpdates in the app.`);
}

/** The private keys that the request names, each once. */
export function readKeys(request: UpdateRequest): KeyObject[] {
  const served = realPath(resolve(request.cwd, required(request, 'to')));
  const keys = required(request, 'key').map((name) => readKey(name, resolve(request.cwd, name), served));
  return keys.filter((key, index) => keys.findIndex((it) => it.equals(key)) === index);
}

function readKey(name: string, path: string, served: string): KeyObject {
  // No message may quote such an argument, since logs are kept.
  if (/PRIVATE KEY|\n/.test(name))
    throw refusal(Code.BadKey, '--key takes the path of a file, and not the text of a key.');
  const refuse = (why: string) => refusal(Code.BadKey, `${name} ${why}`);
  let text;
  try {
    text = readFileSync(path, 'utf-8');
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw refuse(code === 'EISDIR' ? 'is a folder. Name its private.pem.' : `cannot be read (${code}). ${NEW_KEY}`);
  }
  // A pipe, as from a shell's <(…), has no real path.
  if (statSync(path).isFile() && isServed(path, served))
    throw refuse(
      'lies in the folder of updates, from which anyone could download it. Move it. If that folder has been served, change the key.',
    );
  if (text.includes('ENCRYPTED'))
    throw refuse(`is encrypted. Give it decrypted, as with --key <(openssl pkey -in ${name}).`);
  if (text.includes('PUBLIC KEY') && !text.includes('PRIVATE KEY'))
    throw refuse('is a public key, which belongs in the app. Sign with private.pem.');
  let key;
  try {
    key = createPrivateKey(text);
  } catch {
    throw refuse(`is no private key in PEM form. ${NEW_KEY}`);
  }
  const kind = key.asymmetricKeyDetails?.namedCurve ?? key.asymmetricKeyType;
  if (kind !== CURVE) throw refuse(`is a key of the kind ${kind}, and apps take only ECDSA on P-256. ${NEW_KEY}`);
  return key;
}

/** A link in the folder is served like the file that it leads to. */
function isServed(path: string, served: string): boolean {
  return isInside(served, realPath(path)) || isInside(served, realPath(resolve(path, '..')));
}
