import { Code, type DiagnosticError } from '@koru/compiler';
import { refusal, versionTaken } from '../destination.js';
import { type Coordinates, DIGEST, pathOf } from './descriptors.js';
import type { Store } from './store.js';
import { elementsIn } from './xml.js';

/**
 * A Maven release is many uploads, so two runs could mix their files. Each run therefore first creates one small file
 * that has the digest of its sources. The version belongs to the content that this file names, until a POM says whose
 * it is for good.
 */
export class Claim {
  readonly path: string;
  /** The version of the file's format, and the digest. */
  readonly text: string;

  /** @param artifacts The library, and then whatever is released with it. */
  constructor(
    private readonly store: Store,
    private readonly label: string,
    private readonly artifacts: readonly [Coordinates, ...Coordinates[]],
    private readonly digest: string,
  ) {
    this.path = pathOf(artifacts[0], '-digest.txt');
    this.text = `koru-claim 1 ${digest}\n`;
  }

  /** Throws if the version belongs to other content. Otherwise it says, for each artifact, whether its POM is there. */
  async check(): Promise<boolean[]> {
    const claimed = await this.store.get(this.path);
    const released = [];
    for (const it of this.artifacts) released.push(await this.#releasedDigest(it));
    if (released.some((it) => it !== undefined && it !== this.digest))
      throw versionTaken(this.label, this.artifacts[0].version);
    if (!released.includes(this.digest) && claimed && claimed.toString() !== this.text) throw this.#lost();
    return released.map(Boolean);
  }

  /** Claims the version if it is free. `check` then tells whether this run got it. */
  async make(): Promise<void> {
    await this.store.create(this.path, Buffer.from(this.text));
  }

  /** Undefined if the version is not there, and empty if Koru did not release it. */
  async #releasedDigest(artifact: Coordinates): Promise<string | undefined> {
    const path = pathOf(artifact, '.pom');
    const pom = await this.store.get(path);
    return pom && (elementsIn(pom.toString(), DIGEST, path)[0]?.textContent ?? '');
  }

  #lost(): DiagnosticError {
    const finding = `Another run has begun to publish another ${this.artifacts[0].version} of ${this.label}.`;
    const advice = `Choose a new version. If that run will never finish, you can instead delete ${this.path} there.`;
    return refusal(Code.VersionTaken, `${finding} ${advice}`);
  }
}
