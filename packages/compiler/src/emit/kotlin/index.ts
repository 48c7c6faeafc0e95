import { bind } from '../../lower/bind.js';
import type { NativeEmitter } from '../emitter.js';
import { sourceMapFiles } from '../source-map-files.js';
import { Calls } from './calls.js';
import { Codecs } from './codecs.js';
import { DataClasses } from './data.js';
import { fakeOf } from './fakes.js';
import { Inheritance } from './inheritance.js';
import { moduleDeclaration } from './module.js';
import { packageOf } from './names.js';
import { projectFiles } from './project.js';
import { SourceFiles } from './source-files.js';
import { Subtypes } from './subtypes.js';
import { inChunks } from './text.js';
import { KotlinTypes } from './types.js';
import { Wrappers } from './wrappers.js';

/** A project for Maven and Gradle that holds the bindings, the runtime and the bundle; and in `testing/` one that holds the fakes. */
export const emitKotlin: NativeEmitter = ({ api, kotlinPackage, onKept }) => {
  const bindings = bind(api);
  const types = new KotlinTypes(bindings, packageOf(api.name, kotlinPackage));
  const subtypes = new Subtypes(types);
  const data = new DataClasses(types, subtypes);
  const inheritance = new Inheritance(types, subtypes);
  const codecs = new Codecs(types, data, inheritance.members);
  const wrappers = new Wrappers(types, inheritance, new Calls(types, codecs));
  for (const [wrapper, member] of inheritance.severed) {
    const [name, base] = [wrapper, ...wrapper.bases].map((it) => types.classOf(it));
    const message = `In Kotlin, ${name} does not extend ${base}, since its member ${member} could not override that one's. Pass it with as${base}(), or give the member another @NativeName.`;
    onKept(wrapper.model.id, message);
  }
  for (const wrapper of bindings.wrappers) {
    for (const { name } of wrappers.hiddenByAny(wrapper)) {
      const message = `In Kotlin, ${name}() without arguments is the JVM's own, and not that of ${types.classOf(wrapper)}. Pass an argument, or give the member another @NativeName.`;
      onKept(wrapper.model.id, message);
    }
  }
  const files = new SourceFiles(types);
  const fakes = bindings.wrappers.flatMap((it) => fakeOf(codecs, it) ?? []);

  // In this order: the codecs include those that the files before them have asked for.
  const sources = [
    ...bindings.wrappers.map((it) => files.library(types.typeOf(it), wrappers.declare(it))),
    ...inChunks(wrappers.functions()).map((it, index) => files.library(`KoruFunctions${index ? index + 1 : ''}`, it)),
    ...api.types.map((it) => files.library(types.nameOf('data', it.name), data.declare(it))),
    ...bindings.errors.map((it) => files.library(types.nameOf('error', it.name), data.declareError(it))),
    files.library('KoruBindings', [moduleDeclaration(codecs), ...codecs.declarations()]),
    ...fakes.map(({ name, declaration }) => files.testing(name, [declaration])),
  ];
  return ({ bundle, release, sourceMap, port = '', reloader, wire, needsIcu, needsSqlite }) => [
    ...projectFiles(types, { needsIcu, needsSqlite }),
    ...sources,
    ...files.runtime(needsSqlite),
    ...files.androidStubs(needsSqlite),
    files.resource('koru-bundle.js', bundle),
    files.resource('koru-port.js', port),
    files.resource('koru-reloader.js', reloader),
    files.plainResource('koru-wire.json', wire),
    files.plainResource('koru-release.txt', release),
    ...sourceMapFiles('src/source-map', bundle, sourceMap()),
  ];
};
