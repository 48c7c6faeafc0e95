import { createContext, runInContext } from 'node:vm';
import { Kind } from '../../../bridge/src/wire/protocol.js';
import { bundleModule } from '../../src/bundle/bundle.js';
import { formatDiagnostics } from '../../src/index.js';
import { defaultGlobalsOf } from '../../src/pipeline/default-globals.js';
import { loadProgram } from '../../src/project/program.js';
import { describeModule } from '../../src/project/source-module.js';
import { Workspace } from './workspace.js';

const ENTRY = "import * as lib from './index.ts'; Object.assign(globalThis, { lib });";

/** The files of a package in `node_modules`. */
export const installed = (name, source, manifest = {}) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, main: 'index.js', ...manifest }),
  [`node_modules/${name}/index.js`]: source,
});

/** Bundles `lib/index.ts` for JavaScriptCore, so that its exports are the global `lib`. */
export async function bundleFiles(files, { edition = 1, define = {} } = {}) {
  const workspace = files instanceof Workspace ? files : new Workspace(files);
  const module = describeModule(workspace.path('lib'), workspace.path('out'));
  const { resolver } = loadProgram(module, new Map(), 'none');
  const job = { module, resolver, entry: ENTRY, minify: false, define, defaults: defaultGlobalsOf(edition) };
  const [{ script, missingGlobals }] = await bundleModule(job, ['JavaScriptCore']);
  return { script, warnings: formatDiagnostics(missingGlobals, { cwd: workspace.root, colour: false }) };
}

/** Runs such a bundle in a bare context, under a host that logs and has the app's settings. */
export function runBundle({ script }, environment = undefined) {
  const logged = [];
  const stateOf = (values) => {
    const pairs = values ? [true, Object.keys(values).length, ...Object.entries(values).flat()] : [false];
    return [true, true, false, ...pairs];
  };
  const replies = {
    [Kind.LOG]: (_, text) => void logged.push(text),
    [Kind.CALL]: () => [Kind.RETURN, ...stateOf(environment)],
  };
  const context = createContext({ koruHost: (kind, ...slots) => replies[kind](...slots) });
  runInContext(script, context);
  const setEnvironment = (values) => {
    environment = values;
    context.koruBridge.receive(Kind.APP_CHANGED, ...stateOf(values));
  };
  return { lib: context.lib, logged, setEnvironment };
}
