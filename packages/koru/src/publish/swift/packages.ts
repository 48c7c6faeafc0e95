import { Code } from '@koru/compiler';
import { posix } from 'node:path';
import { refusal } from '../destination.js';
import { type Files, type Generated, within } from '../generated.js';
import { withoutCredentials } from '../redaction.js';

/** The package with the library, as the root of a repository has it. */
export function libraryPackage(generated: Generated): Files {
  const isOwn = ([path]: [string, string]) => path === 'Package.swift' || /^Sources\/(?!source-map\/)/.test(path);
  return new Map([...swiftFolder(generated)].filter(isOwn));
}

/** The package with the RxSwift adapters, which takes the library from its repository, at the same version. */
export function rxPackage(generated: Generated, libraryUrl: string, version: string): Files {
  const files = swiftFolder(generated);
  const manifest = [...files.keys()].find((path) => /^\w+RxSwift\/Package\.swift$/.test(path)) ?? '';
  const own = within(files, posix.dirname(manifest));
  const url = withoutCredentials(libraryUrl);
  const identity = url.replace(/(\.git)?\/*$/, '').replace(/^.*[/:]/, '');
  const text = (own.get('Package.swift') ?? '')
    .replace(
      /\.package\(name: "\w+", path: "\.\."\)/,
      () => `.package(url: ${JSON.stringify(url)}, exact: "${version}")`,
    )
    .replace(/(\.product\(name: "(\w+)", package: )"\2"/, (_, start: string) => start + JSON.stringify(identity));
  return own.set('Package.swift', text);
}

function swiftFolder({ api, files }: Generated): Files {
  const folder = ['swift', `swift/${api.name}`].find((it) => files.has(`${it}/Package.swift`));
  if (!folder) throw refusal(Code.NotPublishable, 'There is no Swift package to publish. Add swift to the targets.');
  return within(files, folder);
}
