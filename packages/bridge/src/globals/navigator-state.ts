// The properties of `navigator` that the host must be asked for. They are bundled only where the code names one.

import { appState, preferredLanguages } from '../services/app.js';
import { navigator } from './navigator.js';

let languages: readonly string[] = [];

/** As in a browser, it gives the same array until the languages change. */
function currentLanguages(): readonly string[] {
  const current = preferredLanguages();
  if (current.join() !== languages.join()) languages = Object.freeze(current);
  return languages;
}

const getters = {
  onLine: () => appState().isOnline,
  language: () => currentLanguages()[0],
  languages: currentLanguages,
};

for (const [name, get] of Object.entries(getters)) {
  // A program that has supplied such a value itself goes on doing so.
  const set = (value: unknown) => Reflect.defineProperty(navigator, name, { value, writable: true });
  Object.defineProperty(navigator, name, { get, set, enumerable: true, configurable: true });
}
