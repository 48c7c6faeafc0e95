import type { GeneratedFile } from '../emitter.js';
import { shippedFiles } from '../shipped-files.js';

/** The runtime's folder with SQLite and the Keychain. */
const PERSISTENCE = 'Runtime/Persistence/';

const NO_PERSISTENCE = `/// This module keeps no data, so its package leaves out SQLite and the Keychain.
let persistenceOffers: [String: ServiceOffer] = [:]
`;

/** The runtime's sources, with its modules named after the package, so that two packages link into one app. */
export function runtimeFiles(name: string, needsSqlite: boolean): GeneratedFile[] {
  const folders = {
    KoruRuntime: `Sources/${name}Runtime`,
    KoruJavaScriptCore: `Sources/${name}JavaScriptCore`,
    KoruTesting: `Sources/${name}Stubs`,
    KoruRxSwift: `${name}RxSwift/Sources/${name}RxSwift`,
  };
  const files = Object.entries(folders).flatMap(([module, folder]) =>
    shippedFiles('runtime-swift', 'Sources', module).map(({ path, content }) => ({
      path: `${folder}/${path}`,
      content: content.replace(/\b(import|module) Koru(Runtime|JavaScriptCore)\b/g, `$1 ${name}$2`),
    })),
  );
  const publishers = files.find(({ path }) => path.endsWith('/Publishers.swift'))?.content ?? '';
  const forOpenCombine = publishers.replace(
    /^[^]*?import Combine\n/,
    `#if !canImport(Combine)\n  import ${name}Runtime\n  import OpenCombine\n`,
  );
  const folder = `${name}OpenCombine`;
  const persistence = `Sources/${name}${PERSISTENCE}`;
  const needed = needsSqlite
    ? files
    : [
        ...files.filter(({ path }) => !path.startsWith(persistence)),
        { path: `${persistence}PersistenceOffers.swift`, content: NO_PERSISTENCE },
      ];
  return [...needed, { path: `${folder}/Sources/${folder}/Publishers.swift`, content: forOpenCombine }];
}
