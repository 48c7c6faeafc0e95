import type { Api } from '../../model/api.js';
import { trafficOf } from '../../model/reach.js';
import { packageImport } from '../../paths.js';
import { bind } from '../native/bindings.js';
import { render } from '../template.js';
import { bridgeSchema } from './schema.js';
import { inShorthand } from './shorthand.js';

/** The ES module from which the bundle is built. It imports source files relative to the module's folder. */
export function bridgeEntry(api: Api, isMinified = true): string {
  const bindings = bind(api);
  const { json, exports, webClasses, checksum } = bridgeSchema(bindings);
  const streams = new Set(trafficOf(api).implemented.map(({ result }) => result.stream?.as));
  return render('bridge/entry', {
    // A function type may give one too, and only the schema lists those.
    hasStates: json.includes('"returns":"state"'),
    hasStructural: bindings.callables.some(({ role }) => role === 'state' || role === 'event'),
    imports: exports.map(({ file, exportName, via }, index) => {
      const [name, alias] = [JSON.stringify(exportName), `export${index}`];
      // What a package declares and lacks is then undefined, and no error.
      return via === undefined
        ? { clause: `{ ${name} as ${alias} }`, path: JSON.stringify(`./${file}`), value: alias }
        : { clause: `* as ${alias}`, path: JSON.stringify(packageImport(via, file)), value: `${alias}[${name}]` };
    }),
    webClasses,
    checksum,
    // Engines parse JSON faster than they do an object literal.
    schema: isMinified ? inShorthand(json) : JSON.stringify(json),
    needsObservable: streams.has('Observable'),
    // A library may have observables of its own, and then the module need not have RxJS.
    rxjs: JSON.stringify(packageImport('rxjs', 'index.ts')),
    needsReadableStream: streams.has('ReadableStream'),
  });
}
