import type { Api } from '../../model/api.js';
import { bind } from '../native/bindings.js';
import { hostSignatures } from '../native/reach.js';
import { render } from '../template.js';
import { bridgeSchema } from './schema.js';

/** The ES module from which the bundle is built. It imports source files relative to the module's folder. */
export function bridgeEntry(api: Api): string {
  const bindings = bind(api);
  const { json, exports, checksum } = bridgeSchema(bindings);
  const streams = new Set(hostSignatures(bindings).map(({ stream }) => stream?.as));
  return render('bridge/entry', {
    imports: exports.map(({ file, exportName }, index) => ({
      name: JSON.stringify(exportName),
      alias: `export${index}`,
      path: JSON.stringify(`./${file}`),
    })),
    checksum,
    // Engines parse JSON faster than they do an object literal.
    schema: JSON.stringify(json),
    needsObservable: streams.has('Observable'),
    needsReadableStream: streams.has('ReadableStream'),
  });
}
