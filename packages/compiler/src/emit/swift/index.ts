import { bind } from '../../lower/bind.js';
import { nullableNames } from '../../model/native-type.js';
import type { NativeEmitter } from '../emitter.js';
import { sourceMapFiles } from '../source-map-files.js';
import { render } from '../template.js';
import { Calls } from './calls.js';
import { reportClashes } from './clashes.js';
import { Codables } from './codable.js';
import { Codecs } from './codecs.js';
import { dataDeclarations } from './data.js';
import { errorDeclaration } from './errors.js';
import { fakeDeclarations } from './fakes.js';
import { SwiftMembers } from './members.js';
import { moduleDeclaration } from './module.js';
import { moduleName } from './names.js';
import { platformsFrom } from './platforms.js';
import { runtimeFiles } from './runtime-files.js';
import { source, sources } from './source-files.js';
import { block, rawLiteral } from './text.js';
import { SwiftTypes } from './types.js';
import { wrapperDeclarations } from './wrappers.js';

/** Each has a package of its own, so that only an app which asks for it fetches the library. */
const ADAPTERS = [
  { library: 'RxSwift', url: 'https://github.com/ReactiveX/RxSwift.git', from: '6.0.0' },
  { library: 'OpenCombine', url: 'https://github.com/OpenCombine/OpenCombine.git', from: '0.14.0' },
];

/** A Swift package that holds the bindings, the runtime and the bundle. */
export const emitSwift: NativeEmitter = ({ api, minIos, renameCases, onKept, onClash }) => {
  const name = moduleName(api.name);
  const platforms = platformsFrom(minIos);
  const types = new SwiftTypes(bind(api), renameCases);
  for (const type of api.types) {
    const kept =
      type.kind === 'union' ? types.caseNamesOf(type).filter(({ alias }) => alias && !alias.isDeprecated) : [];
    const [names, aliases] = [kept.map((it) => it.name).join(', '), kept.map((it) => it.alias?.name).join(', ')];
    const message = `In Swift, ${type.name} keeps the case names ${names}, which a switch may use. With the option renameCases (--rename-cases) they are ${aliases}.`;
    if (kept.length) onKept(type.name, message);
    const lost = (type.kind === 'union' ? type.cases : []).flatMap((it) =>
      it.kind === 'shape' && !types.nullsOfCase(it) ? nullableNames(it) : [],
    );
    const loss = `In Swift, the cases of ${type.name} have nil for both undefined and null in ${[...new Set(lost)].join(', ')}, so a null goes back as absent. In edition 2 they list their nulls.`;
    if (lost.length) onKept(type.name, loss);
  }
  reportClashes(types, name, onClash);
  const members = new SwiftMembers(types);
  const codecs = new Codecs(types);
  const codables = new Codables(types);
  const imports = ['Foundation', `${name}Runtime`].map((module) => `import ${module}`);
  const exports = imports.map((line) => `@_exported ${line}`);
  const reexports = [name, `${name}Stubs`].map((module) => `@_exported import ${module}`);

  // In this order: the codecs are those that the files before them have asked for.
  const bindings = [
    { path: 'Package.swift', content: render('swift/templates/package', { name, platforms }) },
    ...ADAPTERS.map((it) => ({
      path: `${name}${it.library}/Package.swift`,
      content: render('swift/templates/adapter-package', { ...it, name, platforms }),
    })),
    source(`${name}/Wrappers`, imports, wrapperDeclarations(new Calls(types, members, codecs))),
    ...sources(`${name}/Types`, imports, [
      ...api.types.map((type) => [...dataDeclarations(types, type), ...codables.declare(type)]),
      ...types.bindings.errors.map((error) => [errorDeclaration(types, error)]),
    ]),
    source(`${name}/Module`, exports, [moduleDeclaration(types, members, codecs)]),
    ...sources(
      `${name}/Codecs`,
      imports,
      codecs.declarations().map((it) => [it]),
      (share) => [block('extension KoruCodecs', share)],
    ),
    // The stubs are a module of their own, in which no name of the user's hides one that they use.
    source(`${name}Testing/Fakes`, reexports, fakeDeclarations(types, members)),
  ];
  return ({ bundle, release, sourceMap, reloader, wire, needsSqlite }) => {
    const map = sourceMap();
    const literals = { literal: rawLiteral(bundle), reloader: rawLiteral(reloader), wire: rawLiteral(wire) };
    const view = { ...literals, release, sourceMap: Buffer.from(map).toString('base64') };
    const script = source(`${name}/Bundle`, [`import ${name}Runtime`], [render('swift/templates/bundle', view)]);
    return [
      ...bindings,
      ...runtimeFiles(name, needsSqlite),
      script,
      ...sourceMapFiles('Sources/source-map', bundle, map),
    ];
  };
};
