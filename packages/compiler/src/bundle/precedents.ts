import { oncePerInput } from '../basics/once.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { reachedBuiltIns } from './built-ins.js';
import { type Engine, type Job, lackedBuiltIns, mentionsOf, type Needs, type Output, run } from './bundler-run.js';
import type { Bundler } from './bundler.js';
import { metadataCompiler } from './decorator-metadata.js';
import { reachedGlobals } from './globals.js';
import type { ImportGraph } from './import-graph.js';
import { missingImportErrors } from './missing-imports.js';
import { ModuleGlobals, NO_DEFAULTS } from './module-globals.js';
import { partsOf } from './output-parts.js';
import { hookedBy, OWN_NAMESPACE } from './sources-plugin.js';

/** The bundler's last output for an engine, and what has been learned on the way to it. */
export interface Linked {
  readonly output: Output;
  readonly needs: Needs;
  readonly imports: ImportGraph;
  readonly standIns: ReadonlySet<string>;
  readonly missingGlobals: readonly Diagnostic[];
}

/** As many as there may be kinds of app at a time. */
const KEPT = 8;

/**
 * Spares a reload the runs of the bundler that find out which polyfills the module needs. After most edits it needs the
 * same, so one run with those gives the same script. That run counts only if its output shows no sign of other needs.
 */
export class Precedents {
  readonly #last = new Map<string, Linked>();
  readonly #polyfills = new WeakMap<Output, string>();

  note(job: Job, engine: Engine, linked: Linked): void {
    const key = keyOf(job, engine);
    this.#last.delete(key);
    this.#last.set(key, linked);
    for (const old of [...this.#last.keys()].slice(0, -KEPT)) this.#last.delete(old);
  }

  /** Gives nothing if there is no precedent, or it may not hold. */
  async repeat(job: Job, engine: Engine, bundler: Bundler): Promise<Linked | undefined> {
    const last = this.#last.get(keyOf(job, engine));
    if (!last) return undefined;
    const { root } = job.module;
    const needs = { ...last.needs, compile: metadataCompiler(job.module) };
    const output = await run(
      bundler,
      job,
      engine,
      needs,
      hookedBy(last.output.metafile, [...needs.locals.keys()], root),
    );
    if ('errors' in output || importsOf(output) !== importsOf(last.output)) return undefined;

    const [before, after] = [textsOf(last.output), textsOf(output)];
    const changed = new Set([...before.keys(), ...after.keys()].filter((it) => before.get(it) !== after.get(it)));
    const holds =
      // The bundler's helpers, which have no path, need no polyfill.
      [...changed].every((it) => !it || isOfModule(it, last)) &&
      mentionsIn(job, output, changed, needs) === mentionsIn(job, last.output, changed, needs) &&
      this.#polyfillsOf(job, engine, { ...last, output }) === this.#polyfillsOf(job, engine, last) &&
      !missingImportErrors(root, output.metafile, needs.missing).length;
    return holds ? { ...last, output } : undefined;
  }

  /** What the module as a whole reaches. Some rules go by one thing in one file, and another in another. */
  #polyfillsOf(job: Job, engine: Engine, linked: Linked): string {
    const { output, imports } = linked;
    let polyfills = this.#polyfills.get(output);
    if (polyfills === undefined) {
      const code = [...textsOf(output)].flatMap(([path, text]) => (isOfModule(path, linked) ? text : [])).join('');
      const builtIns = reachedBuiltIns(lackedBuiltIns(job, engine), mentionsOf(output, imports));
      polyfills = [...reachedGlobals(code).map(({ file }) => file), ...builtIns.map(({ module }) => module)].join();
      this.#polyfills.set(output, polyfills);
    }
    return polyfills;
  }
}

function keyOf({ module, entry, minIos, define, defaults, isForDebugger }: Job, engine: Engine): string {
  return JSON.stringify([engine, module.root, module.settings, entry, minIos, define, defaults, isForDebugger]);
}

/** Whether it is a file of the module or of its packages, and none that Koru adds. */
function isOfModule(path: string, { imports }: Linked): boolean {
  return imports.has(path) && !path.startsWith(`${OWN_NAMESPACE}:`);
}

function importsOf({ metafile }: Output): string {
  return JSON.stringify(Object.entries(metafile.inputs).map(([path, { imports, format }]) => [path, format, imports]));
}

/** What each file has become. */
const textsOf = oncePerInput(({ code, metafile }: Output): ReadonlyMap<string, string> => {
  const texts = new Map<string, string>();
  for (const { path, text } of partsOf(code, (it) => it in metafile.inputs))
    texts.set(path, (texts.get(path) ?? '') + text);
  return texts;
});

/** What these files do with the globals. */
function mentionsIn(job: Job, output: Output, paths: ReadonlySet<string>, { awaits }: Needs): string {
  const { code, metafile } = output;
  const used = new ModuleGlobals(code, metafile, job.defaults ?? NO_DEFAULTS, (path) => paths.has(path));
  const text = [...textsOf(output)].flatMap(([path, it]) => (paths.has(path) ? it : [])).join('');
  return JSON.stringify([
    used.mentions.map((it) => ({ ...it, at: 0 })),
    used.reachedBy(text, metafile).map(({ file }) => file),
    // Only a run without them can tell whether the last one at the top level has gone.
    awaits && text.match(/\bawait\b/g)?.length,
  ]);
}
