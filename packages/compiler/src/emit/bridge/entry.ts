import { packageImport } from '../../basics/paths.js';
import { bind } from '../../lower/bind.js';
import type { Api } from '../../model/api.js';
import { render } from '../template.js';
import { type BridgeNeeds, bridgeNeeds, PARTS } from './needs.js';
import { type BridgeSchema, bridgeSchema } from './schema.js';
import { inShorthand } from './shorthand.js';

export interface BridgeEntry {
  /** The ES module from which the bundle is built. It imports source files relative to the module's folder. */
  readonly entry: string;
  /** The properties that take the place of its `...koruApi`. They are long, and no step of bundling need see them. */
  readonly description: string;
}

/** The entry for the API's own bindings. */
export function bridgeEntry(api: Api, isMinified = true): BridgeEntry {
  const bindings = bind(api);
  return entryServing(bridgeSchema(bindings), bridgeNeeds(bindings), isMinified);
}

export function entryServing(
  { json, exports, checksum }: Pick<BridgeSchema, 'json' | 'exports' | 'checksum'>,
  { codecs, parts, webClasses, streamForms }: BridgeNeeds,
  isMinified = true,
): BridgeEntry {
  const entry = render('bridge/entry', {
    kinds: codecs,
    parts: parts.map((part) => [part, PARTS[part]]),
    imports: exports.map(({ file, exportName, via }, index) => {
      const [name, alias] = [JSON.stringify(exportName), `export${index}`];
      // What a package declares and lacks is then undefined, and no error.
      return via === undefined
        ? { clause: `{ ${name} as ${alias} }`, path: JSON.stringify(`./${file}`), value: alias }
        : { clause: `* as ${alias}`, path: JSON.stringify(packageImport(via, file)), value: `${alias}[${name}]` };
    }),
    webClasses,
    needsObservable: streamForms.includes('Observable'),
    // A library may have observables of its own, and then the module need not have RxJS.
    rxjs: JSON.stringify(packageImport('rxjs', 'index.ts')),
    needsReadableStream: streamForms.includes('ReadableStream'),
  });
  // Engines parse JSON faster than they do an object literal.
  const schema = isMinified ? inShorthand(json) : JSON.stringify(json);
  return { entry, description: `checksum: "${checksum}", schema: JSON.parse(${schema})` };
}
