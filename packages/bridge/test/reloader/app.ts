import { createContext, runInContext } from 'node:vm';
import { reloaderScript } from '../../../compiler/src/bundle/preludes.js';
import { readWireFile, WIRE_FILE } from '../../../compiler/src/index.js';
import { buildSourceFor } from '../../../compiler/src/pipeline/build-for.js';
import { Cache } from '../../../compiler/src/pipeline/cache.js';
import { checkOptions } from '../../../compiler/src/pipeline/options.js';
import { readSource } from '../../../compiler/src/pipeline/reading.js';
import { Workspace } from '../../../compiler/test/support/workspace.js';
import { Kind } from '../../src/wire/protocol.js';
import { unpack } from '../support/host.js';

/** A host with the bindings of a module's first version, which reloads as the native hosts do. */
export class App {
  /** What the scripts have sent. */
  sent = [];
  /** Answers TypeScript's calls of the app's closures. */
  onCall = () => undefined;
  #cache = new Cache();
  #context;

  static async of(source, { edition = 2, packages = [] } = {}) {
    const app = new App();
    app.source = source;
    app.workspace = new Workspace({ 'lib/index.ts': source });
    packages.forEach((it) => app.workspace.install(it));
    app.options = { targets: ['swift'], edition, name: 'Lib', minify: false };
    expect(await app.workspace.generate(app.options)).toMatchObject({ ok: true });
    app.wire = readWireFile(app.workspace.path('out', WIRE_FILE));
    app.#context = await app.#load();
    return app;
  }

  /** Replaces texts in the source, and gives the notes of the reload. Throws if the new script does not take over. */
  async reload(...replacements) {
    for (const [old, now] of replacements) {
      expect(this.source).toContain(old);
      this.source = this.source.replace(old, now);
    }
    this.workspace.write({ 'lib/index.ts': this.source });
    const [old, next] = [this.#context, await this.#load()];
    const [handOver] = this.send(Kind.HAND_OVER);
    this.sent = [];
    this.#context = next;
    try {
      return JSON.parse(this.send(Kind.TAKE_OVER, handOver)[0]);
    } catch (error) {
      this.#context = old;
      throw error;
    }
  }

  /** Gives the slots of the reply after its kind, or throws its error. */
  send(...message) {
    const [kind, ...slots] = unpack(this.#context.koruBridge.receive(...message));
    if (kind === Kind.THROW) throw new Error(`${slots[4] ? slots[5] : slots[1]}: ${slots[2]}`);
    return slots;
  }

  /** @param name Such as `Cart.add`, `Cart.` for the constructor, or a function's name. */
  member(name) {
    const label = ({ name, wrapper }) =>
      wrapper === undefined ? name : `${this.wire.schema.wrappers[wrapper].name}.${name}`;
    const number = this.wire.members.findIndex((it) => label(it) === name);
    if (number < 0) throw new Error(`No member ${name} among ${this.wire.members.map(label)}`);
    return number;
  }

  call(name, target = 0, ...slots) {
    return this.send(Kind.CALL, this.member(name), target, ...slots);
  }

  /** The handle that a call gives. */
  get(...call) {
    return this.call(...call)[0];
  }

  /** Takes the slots that followed the number of a job or a watch in each message of a kind. */
  heard(kind, id) {
    const found = this.sent.filter((it) => it[0] === kind && it[1] === id);
    this.sent = this.sent.filter((it) => !found.includes(it));
    return found.map((it) => it.slice(2));
  }

  async #load() {
    const { workspace } = this;
    const options = checkOptions({ ...this.options, sourceDir: workspace.path('lib'), outDir: workspace.path('out') });
    const source = readSource(options, this.#cache);
    const built = await buildSourceFor(source, this.wire, this.#cache, ['swift'], { isForReload: true });
    expect([...built.refusals, ...built.diagnostics.filter(({ severity }) => severity === 'error')]).toEqual([]);
    const context = createContext({
      koruHost: (...message) => {
        const slots = unpack(message);
        this.sent.push(slots);
        return slots[0] === Kind.CALL ? this.onCall(...slots.slice(1)) : undefined;
      },
    });
    runInContext(await reloaderScript(), context, { filename: 'koru-reloader.js' });
    runInContext(built.bundles[0].script, context, { filename: 'koru-bundle.js' });
    return context;
  }
}
