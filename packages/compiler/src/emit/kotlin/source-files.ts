import type { GeneratedFile } from '../emitter.js';
import { LINT_EXEMPTION } from '../lint-exemption.js';
import { shippedFiles } from '../shipped-files.js';
import { render } from '../template.js';
import { PLATFORM_NAMES } from './names.js';
import type { KotlinTypes } from './types.js';

/** What generated code uses of the runtime, by the package under `internal` that holds it. */
const INTERNAL = Object.entries({
  engine: /\bKoru(Answer|Module|Target)\b/g,
  states: /\bKoruParts\b/g,
  values: /\bKoru(Codecs?|Content|(Enum|Function|Listed|Object)Codec|ErrorHead|Reader|Writer)\b/g,
  wrappers: /\bKoru(Defaults|Events)\b/g,
});
const IMPORTED = /(?<![.\w])(Flow|StateFlow|Instant|Deferred|URI)\b/g;

/** The runtime's files that only a library which keeps data gets. */
const KEEPS_DATA = /^(internal\/(sqlite|keystore)\/|Koru(SQLite|Keystore)Storage\.kt$)/;

/** Lays out the library's two Maven projects: the library itself, and its fakes. */
export class SourceFiles {
  constructor(private readonly types: KotlinTypes) {}

  library(name: string, declarations: readonly string[]): GeneratedFile {
    const { spelled, folder } = this.types.home;
    const text = declarations.join();
    const imports = INTERNAL.flatMap(([home, names]) =>
      (text.match(names) ?? []).map((name) => `${spelled}.internal.${home}.${name}`),
    );
    return this.#source(`src/main/kotlin/${folder}/${name}.kt`, spelled, imports, declarations);
  }

  testing(name: string, declarations: readonly string[]): GeneratedFile {
    const { spelled, folder } = this.types.home;
    const path = `testing/src/main/kotlin/${folder}/testing/${name}.kt`;
    // A star import would not hide the platform's `Long` as the library's own package does.
    const words = declarations.join().match(/(?<![.\w])\w+/g) ?? [];
    const used = words.filter(
      (word) =>
        this.types.declares(word) || /^Koru(Json|EventSource|Exception|RegExp|Blob|File|Null|OrNull)$/.test(word),
    );
    return this.#source(
      path,
      `${spelled}.testing`,
      used.map((name) => `${spelled}.${name}`),
      declarations,
    );
  }

  /** A script. Each of its lines stays where it is, since stacks are mapped by them. */
  resource(name: string, script: string): GeneratedFile {
    return this.plainResource(name, `${LINT_EXEMPTION} ${script}`);
  }

  plainResource(name: string, content: string): GeneratedFile {
    return { path: `src/main/resources/${this.types.home.folder}/${name}`, content };
  }

  /** The runtime, moved into the library's package so that two libraries work in one app. */
  runtime(needsSqlite: boolean): GeneratedFile[] {
    const { spelled, folder } = this.types.home;
    const shipped = shippedFiles('runtime-kotlin', 'src', 'main', 'kotlin', 'koru');
    const offer = {
      path: 'internal/services/SqliteOffer.kt',
      content: render('kotlin/templates/sqlite-offer', { needsSqlite }),
    };
    return [...shipped.filter(({ path }) => needsSqlite || !KEEPS_DATA.test(path)), offer].map(({ path, content }) => {
      const moved = content.replace(/^(package|import) koru\b/gm, (_, keyword: string) => `${keyword} ${spelled}`);
      return {
        path: `${path.startsWith('testing/') ? 'testing/' : ''}src/main/kotlin/${folder}/${path}`,
        content: path.includes('/') ? moved : this.#unhide(moved),
      };
    });
  }

  /** The little of Android's API that the runtime compiles against, so that a library builds without Android's SDK. */
  androidStubs(needsSqlite: boolean): GeneratedFile[] {
    return shippedFiles('runtime-kotlin', 'src', 'main', 'stubs')
      .filter(({ path }) => needsSqlite || !path.includes('/keystore/'))
      .map(({ path, content }) => ({ path: `src/main/stubs/${path}`, content }));
  }

  /** In the package that the user's own names share, only an import keeps them from hiding the platform's. */
  #unhide(source: string): string {
    const { functions } = this.types.bindings;
    const hidden = [...PLATFORM_NAMES].filter(([name, home]) => {
      const isHidden = this.types.declares(name) || functions.some((it) => it.name === name);
      return isHidden && !source.includes(`import ${home}\n`);
    });
    return source.replace(/^package .*\n\n/, (head) => head + hidden.map(([, home]) => `import ${home}\n`).join(''));
  }

  #source(
    path: string,
    packageName: string,
    ownImports: readonly string[],
    declarations: readonly string[],
  ): GeneratedFile {
    const platform = (declarations.join().match(IMPORTED) ?? []).filter((name) => !this.types.declares(name));
    const imports = [...new Set([...ownImports, ...platform.map((name) => PLATFORM_NAMES.get(name))])].sort();
    const view = { packageName, imports, declarations, Suppress: this.types.platform('Suppress') };
    return { path, content: render('kotlin/templates/file', view) };
  }
}
