import { readdirSync, readFileSync } from 'node:fs';
import { asset } from '../../assets.js';
import { compareText } from '../../model/words.js';
import type { GeneratedFile } from '../emitter.js';

/** The runtime's sources, with its modules named after the package, so that two packages link into one app. */
export function runtimeFiles(name: string): GeneratedFile[] {
  const folders = {
    KoruRuntime: `Sources/${name}Runtime`,
    KoruJavaScriptCore: `Sources/${name}JavaScriptCore`,
    KoruTesting: `Sources/${name}Testing`,
    KoruRxSwift: `${name}RxSwift/Sources/${name}RxSwift`,
  };
  return Object.entries(folders).flatMap(([module, folder]) =>
    filesUnder([module]).map((segments) => ({
      path: [folder, ...segments.slice(1)].join('/'),
      content: readFileSync(asset('runtime-swift', 'Sources', ...segments), 'utf-8')
        .replaceAll('\r\n', '\n')
        .replace(/\b(import|module) Koru(Runtime|JavaScriptCore)\b/g, `$1 ${name}$2`),
    })),
  );
}

function filesUnder(segments: readonly string[]): string[][] {
  return readdirSync(asset('runtime-swift', 'Sources', ...segments), { withFileTypes: true })
    .filter((entry) => !entry.name.startsWith('.'))
    .sort((a, b) => compareText(a.name, b.name))
    .flatMap((entry) => (entry.isDirectory() ? filesUnder([...segments, entry.name]) : [[...segments, entry.name]]));
}
