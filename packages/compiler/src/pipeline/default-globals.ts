import type { DefaultGlobals } from '../bundle/module-globals.js';
import { conventionsOf } from '../lower/bind.js';
import type { EditionNumber } from '../model/edition.js';

/** Which globals the `shared` engine of an edition has before the app sets anything. */
export function defaultGlobalsOf(edition: EditionNumber): DefaultGlobals {
  const { hasWindow, hasProcessByDefault, keepsDataByDefault } = conventionsOf({ edition });
  return { window: hasWindow, process: hasProcessByDefault, indexedDB: keepsDataByDefault };
}
