import { type BuildContext, type BuildOptions, type BuildResult, context, stop } from 'esbuild';
import { type Sources, sourcesPlugin } from './sources-plugin.js';

type Options = BuildOptions & { readonly write: false; readonly metafile: true };

let openBundlers = 0;

/** esbuild, for one build at a time in each slot. Until it is closed, it parses again only the files that have changed. */
export class Bundler {
  readonly #open = new Map<string, { readonly key: string; readonly context: BuildContext<Options> }>();
  readonly #sources = new Map<string, Sources>();

  /** Once it has aborted, each build fails with its reason. */
  signal: AbortSignal | undefined;

  constructor() {
    openBundlers++;
  }

  /** @param slot Builds with other options keep their parsed files apart if their slots differ. */
  async build(slot: string, options: BuildOptions, sources: Sources): Promise<BuildResult<Options>> {
    this.signal?.throwIfAborted();
    this.#sources.set(slot, sources);
    const key = JSON.stringify([options, sources.only]);
    let open = this.#open.get(slot);
    if (open?.key !== key) {
      this.#open.delete(slot);
      await open?.context.dispose();
      const plugins = [sourcesPlugin(() => this.#sources.get(slot) ?? sources)];
      open = { key, context: await context<Options>({ ...options, plugins, write: false, metafile: true }) };
      this.#open.set(slot, open);
    }
    return open.context.rebuild();
  }

  /** Call it once. esbuild's process holds on to its memory, so it ends with its last user. */
  async close(): Promise<void> {
    for (const { context } of this.#open.values()) await context.dispose();
    if (!--openBundlers) await stop();
  }
}
