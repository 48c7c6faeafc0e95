import { type BuildContext, type BuildOptions, type BuildResult, context, stop } from 'esbuild';
import { type Sources, sourcesPlugin } from './sources-plugin.js';

type Options = BuildOptions & { readonly write: false; readonly metafile: true };

let openBundlers = 0;

/** esbuild, for one build at a time. Until it is closed, it parses again only the files that have changed. */
export class Bundler {
  #open: { readonly key: string; readonly context: BuildContext<Options> } | undefined;
  #sources: Sources | undefined;

  constructor() {
    openBundlers++;
  }

  async build(options: BuildOptions, sources: Sources): Promise<BuildResult<Options>> {
    this.#sources = sources;
    const key = JSON.stringify(options);
    if (this.#open?.key !== key) {
      await this.#open?.context.dispose();
      this.#open = undefined;
      const plugins = [sourcesPlugin(() => this.#sources ?? sources)];
      this.#open = { key, context: await context<Options>({ ...options, plugins, write: false, metafile: true }) };
    }
    return this.#open.context.rebuild();
  }

  /** Call it once. esbuild's process holds on to its memory, so it ends with its last user. */
  async close(): Promise<void> {
    await this.#open?.context.dispose();
    if (!--openBundlers) await stop();
  }
}
