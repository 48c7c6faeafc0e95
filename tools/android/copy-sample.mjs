// Lays out a copy of the Android sample and of its library in a folder, for a test or a benchmark to build.
// Usage: node copy-sample.mjs <folder> [--intl]. With --intl, the library also has a function that uses Intl.
import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, rmSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PRICE_TEXT = `
/** @ToNativeFunction */
export function priceText(amount: number, currency: string, locale: string): string {
  return new Intl.NumberFormat(locale, { style: 'currency', currency }).format(amount);
}
`;

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const [folder, option] = process.argv.slice(2);
const [source, modules] = [join(folder, 'shared'), join(folder, 'node_modules')];

const isSource = (path) => !/^(build|\.gradle|\.kotlin|local\.properties|.*\.spec\.ts)$/.test(basename(path));
const copy = (from, to) => cpSync(join(checkout, 'apps/sample', from), to, { recursive: true, filter: isSource });
// A build's own files go, lest the next APK be patched from the last, and keep its gaps.
rmSync(join(folder, 'android'), { recursive: true, force: true });
copy('android', join(folder, 'android'));
copy('shared/src', source);
if (option === '--intl') appendFileSync(join(source, 'index.ts'), PRICE_TEXT);
rmSync(modules, { force: true });
symlinkSync(join(checkout, 'node_modules'), modules);

const options = [
  '--out',
  join(folder, 'shared-native/generated'),
  '--targets',
  'kotlin',
  '--name',
  'SampleShared',
  '--edition',
  '2',
];
execFileSync(process.execPath, [join(checkout, 'packages/koru/bin/koru.js'), 'generate', source, ...options], {
  stdio: 'inherit',
});
