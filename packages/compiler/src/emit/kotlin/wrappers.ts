import { NameScope } from '../../model/words.js';
import type { BoundWrapper, Callable } from '../native/bindings.js';
import { supertypesOf } from '../native/supertypes.js';
import { render } from '../template.js';
import type { Codecs } from './codecs.js';
import type { KotlinMember, KotlinMembers } from './members.js';
import { escape } from './names.js';
import {
  absentValue,
  bodyMark,
  declareParameters,
  heading,
  kotlinList,
  type KotlinSignature,
  signatureOf,
  valueOf,
} from './signatures.js';
import { indent, stringLiteral } from './text.js';
import type { KotlinTypes } from './types.js';

const ENGINE = 'KoruEngine';

/** Declares the classes, interfaces and functions through which Kotlin calls TypeScript. */
export class Wrappers {
  constructor(
    private readonly types: KotlinTypes,
    private readonly members: KotlinMembers,
    private readonly codecs: Codecs,
  ) {}

  declare(wrapper: BoundWrapper): string[] {
    const { wrapperClass, wrapperInterface } = wrapper.model;
    const aliases = [wrapperInterface, wrapperClass].flatMap((it) =>
      it ? this.types.aliasFor('wrapper', it.name) : [],
    );
    return [...this.#interface(wrapper), this.#class(wrapper), ...aliases];
  }

  functions(): string[] {
    return this.#onEngine(this.types.bindings.functions);
  }

  #interfacesAbove(wrapper: BoundWrapper): string[] {
    return supertypesOf(this.types.bindings, wrapper).flatMap((it) => this.types.interfaceOf(it) ?? []);
  }

  #interface(wrapper: BoundWrapper): string[] {
    const name = this.types.interfaceOf(wrapper);
    if (!name) return [];
    const isInheritedAsIs = ({ overrides: [only, ...others], callable, result }: KotlinMember) =>
      only && !others.length && only.result === result && only.callable.optional === callable.optional;
    const members = this.members
      .of(wrapper)
      .members.filter((it) => !isInheritedAsIs(it))
      .map((member) => {
        const absent = absentValue(member.callable);
        const declaration = heading(member, member.name, declareParameters(member.parameters, member.declaresDefaults));
        return `${this.#preamble(member)}${member.isOverride ? 'override' : 'public'} ${declaration}${absent ? bodyMark(member) + absent : ''}\n`;
      });
    const view = { preamble: this.types.preamble(wrapper.model.doc), name, supertypes: this.#interfacesAbove(wrapper) };
    return [render('kotlin/templates/interface', { ...view, members: members.map(indent) })];
  }

  #class(wrapper: BoundWrapper): string {
    const { wrapperClass, doc } = wrapper.model;
    const ownInterface = this.types.interfaceOf(wrapper);
    const members = this.members.of(wrapper).members;
    // TypeScript's own `close` keeps its name, and serves `AutoCloseable` if it can.
    const closers = members.filter(
      ({ name, isProperty, parameters }) =>
        name === 'close' && !isProperty && parameters.every((it) => it.defaultValue !== undefined || it.varargOf),
    );
    const closer = closers.find(
      ({ callable, parameters }) =>
        callable.returns === 'value' && callable.result.kind === 'void' && !parameters.length,
    );
    const methods = members.map((member) => {
      const isOverride = Boolean(ownInterface) || member.isOverride || member === closer;
      const declaration = heading(member, member.name, declareParameters(member.parameters, !isOverride));
      const preamble = wrapperClass ? this.#preamble(member) : '';
      return `${preamble}${isOverride ? 'override' : 'public'} ${declaration}${bodyMark(member)}${this.#call('koruTarget', member)}\n`;
    });
    const { constructors, factories } = this.#constructors(wrapper);
    const interfaces = ownInterface ? [ownInterface] : this.#interfacesAbove(wrapper);
    return render('kotlin/templates/class', {
      preamble: wrapperClass ? this.types.preamble(doc) : '',
      isPublic: Boolean(wrapperClass),
      name: this.types.classOf(wrapper),
      interfaces: [...interfaces, ...(closer || !closers.length ? [this.types.platform('AutoCloseable')] : [])],
      members: [...constructors, ...methods, ...(wrapperClass ? this.#shorthands(members) : [])].map(indent),
      releases: !closers.length,
      Unit: this.types.platform('Unit'),
      statics: this.#onEngine([...factories, ...wrapper.statics]).map((it) => indent(indent(it))),
    });
  }

  /** The JVM allows constructors no other name, so one that it cannot tell from an earlier one becomes `create`. */
  #constructors(wrapper: BoundWrapper): { constructors: string[]; factories: Callable[] } {
    const [constructors, factories]: [string[], Callable[]] = [[], []];
    const seen = new Set<string>();
    for (const callable of wrapper.constructors) {
      const signature = signatureOf(this.types, callable);
      if (seen.has(signature.jvmList)) {
        factories.push({ ...callable, name: 'create' });
        continue;
      }
      seen.add(signature.jvmList);
      const { engine, parameters } = engineParameter(signature);
      const values = signature.parameters.map(valueOf);
      const target = `KoruTarget(${engine}).construct(${callable.number})${this.codecs.arguments(callable, values)}`;
      constructors.push(
        `${this.#preamble(signature)}public constructor(${parameters.join(', ')}) : this(\n${indent(target)},\n)\n`,
      );
    }
    return { constructors, factories };
  }

  /** An override cannot have defaults. Where its own are not those that it inherits, shorter overloads supply them. */
  #shorthands(members: readonly KotlinMember[]): string[] {
    const taken = new Set(members.map((it) => it.name + it.kotlinList));
    return members.flatMap((member) => {
      const { name, parameters, overrides } = member;
      const inherited = overrides.filter((it) => it.declaresDefaults);
      const isInherited = (index: number) =>
        inherited.some((it) => it.parameters[index]?.defaultValue === parameters[index]?.defaultValue);
      return parameters.flatMap((_, count) => {
        const [given, omitted] = [parameters.slice(0, count), parameters.slice(count)];
        const key = name + kotlinList(given);
        const isDue =
          overrides.length &&
          omitted.every((it) => it.defaultValue !== undefined) &&
          omitted.some((_, index) => !isInherited(count + index));
        if (!isDue || taken.has(key) || name === 'close') return [];
        taken.add(key);
        const values = [...given.map((it) => it.name), ...omitted.map((it) => it.defaultValue)];
        const annotation = this.#jvmName(member, `${name}WithDefaults`);
        return [
          `${annotation}public ${heading(member, name, declareParameters(given, false))} = this.${escape(name)}(${values.join(', ')})\n`,
        ];
      });
    });
  }

  /** A static property reads the shared engine. A function of the same name reads any other. */
  #onEngine(callables: readonly Callable[]): string[] {
    const signatures = callables.map((it) => signatureOf(this.types, it));
    const withEngine = (it: KotlinSignature) => (it.isProperty ? it : { ...it, jvmList: `${it.jvmList} ${ENGINE}` });
    return this.members.declare(signatures.map(withEngine)).flatMap((member) => {
      const { engine, parameters } = engineParameter(member);
      const declare = (preamble: string, it: KotlinSignature, list: string[], target: string) =>
        `${preamble}public ${heading(it, member.name, list)}${bodyMark(it)}${this.#call(`KoruTarget(${target})`, it)}\n`;
      if (!member.isProperty) return [declare(this.#preamble(member), member, parameters, engine)];
      return [
        declare(this.#preamble(member), member, [], `${ENGINE}.shared`),
        declare(
          this.types.preamble(member.callable.doc),
          { ...member, isProperty: false },
          [`engine: ${ENGINE}`],
          'engine',
        ),
      ];
    });
  }

  #call(target: string, { callable, parameters }: KotlinSignature): string {
    return this.codecs.call(target, callable.number, callable, parameters.map(valueOf));
  }

  #preamble(member: KotlinSignature & { readonly jvmName?: string }): string {
    const names = new Map(member.parameters.map(({ name, source }) => [source.name, name]));
    return (
      this.types.preamble(member.callable.doc, names) + (member.jvmName ? this.#jvmName(member, member.jvmName) : '')
    );
  }

  #jvmName({ isProperty }: KotlinSignature, name: string): string {
    return `@${isProperty ? 'get:' : ''}${this.types.platform('JvmName')}(${stringLiteral(name)})\n`;
  }
}

function engineParameter({ parameters }: KotlinSignature): { engine: string; parameters: string[] } {
  const engine = new NameScope(parameters.map(({ name }) => name)).claim('engine', 'koruEngine');
  return { engine, parameters: [...declareParameters(parameters, true), `${engine}: ${ENGINE} = ${ENGINE}.shared`] };
}
