import { setTimeout as sleep } from 'node:timers/promises';
import { isInside, realPath, relativePosix } from '../basics/paths.js';
import { observing } from '../basics/reads.js';
import { Bundler } from '../bundle/bundler.js';
import { portablePath } from '../bundle/line-table.js';
import { type Diagnostic, diagnosticsOf } from '../diagnostics/diagnostic.js';
import type { Api } from '../model/api.js';
import type { WireRecord } from '../wire/record.js';
import { type BuildResult, buildSourceFor, failedBuild } from './build-for.js';
import { Cache } from './cache.js';
import { follow, type Round, type Watcher } from './follow.js';
import { failedGeneration, generateFrom, type GenerateResult } from './generate.js';
import { type CheckedOptions, checkOptions, type GenerateOptions } from './options.js';
import { readSource, type Source } from './reading.js';
import type { NativeTarget } from './targets.js';

/** A file may be unreadable only because an editor has emptied it, and has yet to write it. */
const SECOND_THOUGHT_MS = 100;

export interface LiveListener {
  /** The source has been read, or has proved unreadable. The bindings are generated once the promise has resolved. */
  onRead(round: Round): Promise<void>;
  onGenerated(result: GenerateResult): void;
}

/** A file that the code was built from, as it was then. */
export interface SourceText {
  readonly file: string;
  readonly text: string;
}

export interface LiveBuild extends BuildResult {
  /** Today's name of the module and the options, unless the source could not be read. */
  readonly today?: { readonly name: string; readonly options: CheckedOptions };
  /** By the path that a stack has. */
  readonly texts: ReadonlyMap<string, SourceText>;
}

type Reading = { readonly source: Source } | { readonly errors: readonly Diagnostic[] };

/** A module that is read again after each change, and built for any app's record before its bindings are generated. */
export class LiveModule {
  readonly #bundler = new Bundler();
  readonly #cache = new Cache(this.#bundler);
  readonly #watcher: Watcher;
  #last: { readonly reading: Reading; readonly outdated: AbortSignal } | undefined;
  /** What has been built from the last reading. */
  #builds = new WeakMap<WireRecord, Partial<Record<NativeTarget, LiveBuild>>>();
  #api: { readonly json: string; readonly api: Api } | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  /** @param isForDebugger The builds are to run in Node, and not in the apps' engines. */
  constructor(
    private readonly options: GenerateOptions,
    private readonly listener: LiveListener,
    private readonly isForDebugger = false,
  ) {
    const outDir = realPath(options.outDir);
    this.#watcher = follow({
      run: (round) => this.#run(round),
      isOutput: (path) => isInside(outDir, path),
      onResult: (result) => result && listener.onGenerated(result),
    });
  }

  /** What `build` would give, if that takes no work. */
  built(wire: WireRecord, host: NativeTarget): LiveBuild | undefined {
    return this.#last?.outdated.aborted ? undefined : this.#builds.get(wire)?.[host];
  }

  /**
   * The source as it was last read, for the bindings of the record. It gives nothing if a reading is about to follow,
   * since the bundler may then have seen newer files than the reader.
   */
  build(wire: WireRecord, host: NativeTarget): Promise<LiveBuild | undefined> {
    return this.#ifCurrent(async (reading) => {
      // The bundler is kept, and tells of the files that it reads only if somebody listened when it was set up.
      const build = this.built(wire, host) ?? (await observing({}, () => this.#build(reading, wire, host)));
      this.#builds.set(wire, { ...this.#builds.get(wire), [host]: build });
      return build;
    });
  }

  async close(): Promise<void> {
    await this.#watcher.close();
    await this.#inTurn(() => this.#bundler.close());
  }

  /** Steps that share the cache must not overlap. */
  #inTurn<Result>(step: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#queue.then(step);
    this.#queue = result.catch(() => {});
    return result;
  }

  #ifCurrent<Result>(step: (reading: Reading) => Promise<Result>): Promise<Result | undefined> {
    return this.#inTurn(async () => {
      const last = this.#last;
      if (!last || last.outdated.aborted) return undefined;
      const { reading, outdated } = last;
      this.#bundler.signal = outdated;
      const result = await step(reading).catch((thrown: unknown) => {
        if (!outdated.aborted || thrown !== outdated.reason) throw thrown;
        return undefined;
      });
      return outdated.aborted ? undefined : result;
    });
  }

  async #run(round: Round): Promise<GenerateResult | undefined> {
    await this.#inTurn(async () => {
      this.#builds = new WeakMap();
      this.#last = { reading: this.#read(), outdated: round.outdated };
      if ('errors' in this.#last.reading)
        await sleep(SECOND_THOUGHT_MS, undefined, { signal: round.outdated }).catch(() => {});
    });
    await this.listener.onRead(round);
    return this.#ifCurrent(async (reading) =>
      'errors' in reading ? failedGeneration(reading.errors) : generateFrom(reading.source, this.#cache),
    );
  }

  #read(): Reading {
    try {
      const source = readSource(checkOptions(this.options), this.#cache);
      // What follows from an API is remembered for as long as it is the same object.
      const json = JSON.stringify(source.api);
      if (this.#api?.json !== json) this.#api = { json, api: source.api };
      return { source: { ...source, api: this.#api.api } };
    } catch (thrown) {
      return { errors: diagnosticsOf(thrown) };
    }
  }

  async #build(reading: Reading, wire: WireRecord, host: NativeTarget): Promise<LiveBuild> {
    if ('errors' in reading) return { ...failedBuild(reading.errors), texts: new Map() };
    const { source } = reading;
    const today = { name: source.api.name, options: source.options };
    if (wire.name !== today.name) return { ...failedBuild([]), today, texts: new Map() };
    const result = await buildSourceFor(source, wire, this.#cache, [host], {
      isForReload: true,
      isForDebugger: this.isForDebugger,
    });
    return { ...result, today, texts: textsOf(source) };
  }
}

function textsOf({ module, reading: { program } }: Source): Map<string, SourceText> {
  const files = program.getSourceFiles().filter(({ isDeclarationFile }) => !isDeclarationFile);
  return new Map(
    files.map(({ fileName: file, text }) => [portablePath(relativePosix(module.root, file)), { file, text }]),
  );
}
