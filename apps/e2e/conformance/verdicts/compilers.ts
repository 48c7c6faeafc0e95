import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { GeneratedFile } from '../../../../packages/compiler/src/emit/emitter.js';
import type { Api } from '../../../../packages/compiler/src/index.js';
import { trafficOf } from '../../../../packages/compiler/src/model/reach.js';
import { NATIVE_EMITTERS, type NativeTarget } from '../../../../packages/compiler/src/pipeline/targets.js';
import { MAVEN_OPTIONS } from '../support/kotlin.js';
import { checkout, run } from '../support/run.js';
import type { Line } from './declarations.js';
import { kotlinProgram } from './kotlin-program.js';
import type { Family } from './pairs.js';
import { swiftProgram } from './swift-program.js';

/** For each version, the lines of its family's program that do not compile against it, each with the first error. */
export type Failures = Map<string, (Line & { readonly error: string })[]>;

/** The JVM's second compiler would take more time than it saves. */
const QUICK_JVM = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms1g -Xmx4g';

const NO_API: Api = {
  formatVersion: 1,
  name: 'Api',
  wrappers: [],
  functions: [],
  scopeProviders: [],
  types: [],
  errors: [],
};

function emit(target: NativeTarget, api: Api, kotlinPackage?: string): GeneratedFile[] {
  const ignore = () => undefined;
  const input = {
    api,
    minIos: '15',
    kotlinPackage,
    renameCases: api.edition !== undefined,
    onKept: ignore,
    onClash: ignore,
  };
  return NATIVE_EMITTERS[target](input)({
    bundle: '',
    release: '',
    release: '',
    reloader: '',
    wire: '',
    sourceMap: () => '{}',
    port: '',
    needsIcu: false,
    needsSqlite: false,
  });
}

function write(folder: string, files: readonly GeneratedFile[]): void {
  for (const { path, content } of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

const textOf = (parts: readonly ({ content: string } | Line)[]) =>
  parts.map((it) => ('text' in it ? it.text : it.content)).join('\n');

const PUBLIC_NAME =
  /^\s*public (?:\w+ )*?(?:func?|va[rl]|let|struct|class|enum(?! class)|protocol|interface|object|typealias) (?:<.*?> )?(?:[\w<>., ]+\.)?`?([\p{L}\d_$]+)/gmu;

/** Throws if the program leaves out a name, as it would after a new form of declaration. */
function programOf({ name, api }: Family, files: readonly GeneratedFile[], writer: typeof swiftProgram): Line[] {
  const [code, { given }] = [textOf(files), trafficOf(api)];
  const program = writer(code, (it) => given.has(it));
  const words = new Set(textOf(program).match(/[\p{L}\d_$]+/gu));
  const unused = [...code.matchAll(PUBLIC_NAME)].flatMap(([, it = '']) =>
    words.has(it) || /^_*koru|^RawValue$/i.test(it) ? [] : it,
  );
  if (unused.length) throw new Error(`The program for ${name} does not use ${unused.join(', ')}.`);
  return program;
}

/**
 * Reads a compiler's errors. One outside a program is a fault of the generated code, and is thrown.
 * @param pattern Its groups are the file, the line and the message.
 */
function failuresIn(output: string, pattern: RegExp, programs: ReadonlyMap<string, readonly Line[]>): Failures {
  const failures: Failures = new Map([...programs.keys()].map((name) => [name, []]));
  for (const [whole, file = '', number, error = ''] of output.matchAll(pattern)) {
    const [, name = ''] = /(api\d+x\d+)\/Program\./.exec(file) ?? [];
    const [line, found] = [programs.get(name)?.[Number(number) - 1], failures.get(name)];
    if (!line || !found) throw new Error(`The generated code does not compile: ${whole}`);
    if (!found.some(({ text }) => text === line.text)) found.push({ ...line, error });
  }
  return failures;
}

/** Builds the runtime's modules once, and then checks each program together with the declarations of its version. */
export async function checkSwift(families: readonly Family[], folder: string): Promise<Failures> {
  const isOwn = ({ path }: GeneratedFile) => /^Sources\/Api(Testing)?\//.test(path);
  const isDeclared = ({ path }: GeneratedFile) => /\/(Wrappers|Types\d*|Fakes)\.swift$/.test(path);
  const programs = new Map<string, Line[]>();
  rmSync(folder, { recursive: true, force: true });
  write(folder, emit('swift', NO_API));
  for (const family of families) {
    const own = emit('swift', family.api).filter(isOwn);
    const program = programOf(family, own.filter(isDeclared), swiftProgram);
    for (const { name, api } of [family, ...family.successors]) {
      // The fakes join the library's module.
      const files = emit('swift', api)
        .filter(isOwn)
        .map((it) => ({ ...it, content: it.content.replace('@_exported import Api\n', '') }));
      write(join(folder, name), [...files, { path: 'Program.swift', content: textOf(program) }]);
      programs.set(name, program);
    }
  }
  const script = `shopt -s globstar
    flags='-swift-version 6 -package-name api -I . -I Sources/ApiJavaScriptCore -module-cache-path cache -suppress-warnings'
    for module in ApiRuntime ApiStubs; do
      swiftc -frontend -emit-module -experimental-skip-non-inlinable-function-bodies $flags -module-name $module Sources/$module/**/*.swift || exit
    done
    for version in api*; do
      swiftc -frontend -typecheck $flags -module-name Api -primary-file $version/Program.swift $version/Sources/*/*.swift
      [ $? -le 1 ] || exit
    done`;
  const { status, output } = await run(join(checkout, 'tools/toolchains/with-swift'), ['bash', '-c', script], folder);
  if (status !== 0) throw new Error(output.slice(-3000));
  return failuresIn(output, /^(\S+?):(\d+)(?::\d+)?: error: (.*)/gm, programs);
}

/** One run of the compiler, in which each version is a package. Their runtime is that of the package `shared`. */
export async function checkKotlin(families: readonly Family[], folder: string): Promise<Failures> {
  const sources = 'src/main/kotlin';
  const shared = emit('kotlin', NO_API, 'shared').map((it) => ({
    ...it,
    path: it.path.replace('testing/src/', 'src/'),
  }));
  const ofRuntime = new Set(shared.map(({ path }) => path).filter((it) => !/Koru(Bindings|Functions)/.test(it)));
  const filesOf = (name: string, api: Api) =>
    emit('kotlin', api, name).flatMap(({ path: whole, content }) => {
      const path = whole.replace('testing/src/', 'src/');
      if (!path.startsWith(sources) || ofRuntime.has(path.replace(name, 'shared'))) return [];
      const imports = content.replace(/^import api\w+\.(?=internal|Koru)/gm, 'import shared.');
      return { path, content: imports.replace(/^package .*/m, '$&; import shared.*; import shared.testing.*') };
    });
  const programs = new Map<string, Line[]>();
  rmSync(folder, { recursive: true, force: true });
  write(folder, shared);
  for (const family of families) {
    const lines = programOf(family, filesOf(family.name, family.api), kotlinProgram);
    for (const { name, api } of [family, ...family.successors]) {
      const packages = [name, `${name}.testing`, 'shared', 'shared.testing', 'kotlinx.coroutines.flow', 'java.time'];
      const files = filesOf(name, api);
      const head = `package ${name}.app; ${packages.map((it) => `import ${it}.*;`).join(' ')}`;
      const program: Line[] = [{ use: 'app', text: head }, ...lines];
      const content = textOf(program).replaceAll(`${family.name}.`, `${name}.`);
      write(folder, [...files, { path: `${sources}/${name}/Program.kt`, content }]);
      programs.set(name, program);
    }
  }
  // After this error the compiler writes no classes, which would take as long again.
  write(folder, [{ path: `${sources}/Stop.kt`, content: 'private val stop: Int = ""' }]);
  const { output } = await run('mvn', [...MAVEN_OPTIONS, 'compile'], folder, { MAVEN_OPTS: QUICK_JVM });
  if (!output.includes('Stop.kt')) throw new Error(output.slice(-3000));
  return failuresIn(output, /^\[ERROR\] (\S+(?<!Stop)\.kt):\W*(\d+)\W+\d+\W*(.*)/gm, programs);
}
