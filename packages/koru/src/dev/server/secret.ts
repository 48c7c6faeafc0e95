import { Code, DiagnosticError, error } from '@koru/compiler';
import { createHash, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

const KEY_BYTES = 32;

/**
 * The secret of a module's server, which stays the same from one run to the next. It comes from a key in the user's home
 * folder, so it is in no repository, and a URL for one module does not open another.
 * @throws DiagnosticError
 */
export function secretOf(sourceDir: string): string {
  return createHmac('sha256', userKey()).update(sourceDir).digest('hex').slice(0, 32);
}

/** Takes the same time however much of the guess is right. */
export function isSecret(guess: string, secret: string): boolean {
  const digestOf = (text: string) => createHash('sha256').update(text).digest();
  return timingSafeEqual(digestOf(guess), digestOf(secret));
}

function userKey(): Buffer {
  const file = join(process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'koru', 'dev-key');
  try {
    if (!existsSync(file)) createKey(file);
    const key = readFileSync(file);
    if (key.length !== KEY_BYTES) throw new Error('it is damaged. Delete it, and give each app the new URL');
    return key;
  } catch (failure) {
    const message = `The key for --host cannot be kept in ${file}: ${(failure as Error).message}.`;
    throw new DiagnosticError(error(Code.CannotServe, message));
  }
}

/** Of two servers that start at once, both get the key of the first, and whole. */
function createKey(file: string): void {
  const draft = `${file}.${process.pid}`;
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  writeFileSync(draft, randomBytes(KEY_BYTES), { mode: 0o600 });
  try {
    linkSync(draft, file);
  } catch (failure) {
    if (!existsSync(file)) throw failure;
  } finally {
    rmSync(draft);
  }
}
