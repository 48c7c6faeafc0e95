import type { Bundler } from '../bundle/bundler.js';
import { Precedents } from '../bundle/precedents.js';
import type { SourceCache } from '../project/program.js';
import type { ReadModule } from '../read/incremental.js';
import type { OutputCache } from '../write/plan.js';
import type { Emission } from './emission.js';

/** What one run leaves for the next on the same module. Nothing in it changes the output. */
export class Cache {
  readonly sources: SourceCache = new Map();
  readonly output: OutputCache = new Map();
  /** Only for reloads. */
  readonly precedents = new Precedents();
  /** The last reading that had no errors. */
  reading: ReadModule | undefined;
  emission: Emission | undefined;

  /** @param bundler Without one, each run has its own. */
  constructor(readonly bundler?: Bundler) {}
}
