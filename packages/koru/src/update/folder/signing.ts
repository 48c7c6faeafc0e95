import { Code, type Diagnostic, type DiagnosticError, warning } from '@koru/compiler';
import type { KeyObject } from 'node:crypto';
import { refusal } from '../../publish/destination.js';
import { LARGEST_MANIFEST, type Manifest, type Payload, signersOf, signManifest } from './manifest.js';
import type { Stored } from './update-folder.js';
import { titleOf } from './wording.js';

const DAY = 24 * 60 * 60 * 1000;

/** Makes the manifests of one command. It builds on no manifest that it has not verified. */
export class Signing {
  readonly manifests = new Map<string, Buffer>();
  readonly warnings: Diagnostic[] = [];
  readonly now = new Date();

  /** @param lifetime In days. Without it, each manifest keeps its own. */
  constructor(
    private readonly keys: readonly KeyObject[],
    private readonly lifetime: number | 'never' | undefined,
  ) {}

  isOurs({ manifest }: Stored): boolean {
    return typeof manifest !== 'string' && signersOf(manifest, this.keys).length > 0;
  }

  /** @throws DiagnosticError unless one of the keys has signed it. */
  verified(stored: Stored): Manifest {
    if (typeof stored.manifest === 'string' || !this.isOurs(stored)) throw unverified(stored);
    return stored.manifest;
  }

  /** Whether a manifest with the same updates would still differ: in its keys, or in when it expires. */
  wouldRenew(manifest: Manifest): boolean {
    const signers = signersOf(manifest, this.keys).length;
    const hasSameKeys = signers === this.keys.length && signers === manifest.signatures.length;
    return !hasSameKeys || (manifest.payload.lifetime ?? this.#lifetimeAfter(manifest)) !== undefined;
  }

  /** @param last The manifest that this one replaces, from `verified`. */
  sign(content: Omit<Payload, 'sequence'>, last: Manifest | undefined): Payload {
    const lifetime = this.#lifetimeAfter(last);
    const payload = {
      ...content,
      // By the clock, devices also take a manifest that was made anew after its folder was lost.
      sequence: Math.max((last?.payload.sequence ?? 0) + 1, this.now.getTime()),
      expires: lifetime === undefined ? undefined : new Date(this.now.getTime() + lifetime * DAY).toISOString(),
      lifetime,
    };
    const bytes = signManifest(payload, this.keys);
    if (bytes.length > LARGEST_MANIFEST)
      throw refusal(Code.UpdateTooLarge, `The manifest of ${titleOf(payload)} would pass 64 KiB. Give fewer keys.`);
    this.manifests.set(payload.release, bytes);
    if (last && signersOf(last, this.keys).length < last.signatures.length) {
      const loss = `${titleOf(payload)} was also signed by a key that is not given now. An app that has only that key takes nothing more`;
      this.warnings.push(warning(Code.UpdateOutOfReach, `${loss}, until you publish with it again.`));
    }
    return payload;
  }

  #lifetimeAfter(last: Manifest | undefined): number | undefined {
    return this.lifetime === 'never' ? undefined : (this.lifetime ?? last?.payload.lifetime);
  }
}

export function unverified({ file, manifest }: Stored, more = ''): DiagnosticError {
  const afresh = 'restore the file from a copy, or delete it and publish again, which starts that release afresh';
  const message =
    typeof manifest === 'string'
      ? `${file} ${manifest}. If Koru did not write it so, ${afresh}.`
      : `${file}, the manifest of ${titleOf(manifest.payload)}, is signed by none of the given keys. To change keys, give the old and the new one, each with --key. If the key is right, the file was altered: ${afresh}.`;
  return refusal(Code.UnverifiedManifest, `${message} ${more}`.trim());
}
