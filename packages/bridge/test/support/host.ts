import { setImmediate } from 'node:timers/promises';
import { createContext, runInContext } from 'node:vm';
import { bundleModule } from '../../../compiler/src/bundle/bundle.js';
import { bridgeEntry } from '../../../compiler/src/emit/bridge/entry.js';
import { bridgeSchema } from '../../../compiler/src/emit/bridge/schema.js';
import { bind } from '../../../compiler/src/lower/bind.js';
import { describeModule } from '../../../compiler/src/project/source-module.js';
import { loadProgram } from '../../../compiler/src/project/program.js';
import { Workspace } from '../../../compiler/test/support/workspace.js';
import { Kind } from '../../src/wire/protocol.js';

/** Bundles a module as for any native target. */
export async function build(source, options = {}) {
  const workspace = new Workspace({ 'lib/index.ts': source });
  const { api, ok, text } = await workspace.generate(options);
  if (!ok) throw new Error(text);
  const module = describeModule(workspace.path('lib'), workspace.path('out'));
  const { resolver } = loadProgram(module, new Map());
  const [{ script }] = await bundleModule({ module, resolver, ...bridgeEntry(api) }, ['JavaScriptCore']);
  const bindings = bind(api);
  const member = (name) => bindings.callables.find((it) => (it.name || 'new') === name).number;
  return { script, member, checksum: bridgeSchema(bindings).checksum };
}

/** The slots of a message or a reply in any form, and then its blobs as arrays. */
export function unpack(message) {
  if (!Array.isArray(message)) return message === undefined ? [Kind.RETURN] : [Kind.RETURN, message];
  if (message[0] !== Kind.PACKED) return [...message];
  return [...JSON.parse(message[1]), ...message.slice(2).map((blob) => [...blob])];
}

/** A host that only records, around a context with none of Node's globals. */
export class Host {
  #received = [];
  #context = createContext({
    koruHost: (...message) => {
      this.#received.push(unpack(message));
      return this.reply;
    },
  });

  /** What the host answers to every message. */
  reply;

  constructor(script) {
    runInContext(script, this.#context, { filename: 'koru-bundle.js' });
  }

  send(...message) {
    return unpack(this.#context.koruBridge.receive(...message));
  }

  shortCut(member) {
    const call = this.#context.koruBridge.shortCut(member);
    return call && ((...slots) => unpack(call(...slots)));
  }

  /** What the bridge has sent since the last time, once its promise jobs have run. */
  async received() {
    await setImmediate();
    return this.#received.splice(0);
  }
}
