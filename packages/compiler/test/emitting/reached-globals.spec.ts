import { reachedGlobals } from '../../src/bundle/globals.js';

const filesFor = (code) => reachedGlobals(code).map(({ file }) => file);

it.each([
  'globalThis.addEventListener("focus", go)',
  'for (const type of ["online", "offline"]) self.addEventListener(type, go)',
  'fromEvent(globalThis, "offline")',
  'scope?.addEventListener?.("visibilitychange", go)',
  'globalThis.ononline = go',
])("gives the app's events to %s", (code) => {
  expect(filesFor(code)).toContain('app-events');
});

it('gives none of the app’s state to code that only has its words', () => {
  expect(filesFor('signal.addEventListener("abort", go); user.status = "online"; user.language')).toEqual([]);
  expect(filesFor('globalThis.navigator.userAgent')).toEqual(['navigator']);
  expect(filesFor('const { onLine } = globalThis.navigator')).toEqual(['navigator', 'navigator-state']);
});

it.each([
  ['if (globalThis.crypto.subtle) globalThis.crypto.subtle.digest("SHA-512", bytes)', 'subtle/digest-only'],
  ['const { subtle } = globalThis.crypto; globalThis.crypto.subtle; subtle.verify(key)', 'subtle/index'],
  ['const api = globalThis.crypto.subtle; api.importKey("raw")', 'subtle/index'],
])('gives %s as much of crypto.subtle as it needs', (code, file) => {
  expect(filesFor(code).filter((it) => it.startsWith('subtle/'))).toEqual([file]);
});
