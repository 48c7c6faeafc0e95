import type { BoundWrapper } from '../../lower/bindings.js';
import { upperFirst } from '../../model/words.js';
import { render } from '../template.js';
import type { Calls } from './calls.js';
import { eventDeclarations, eventsMember } from './events.js';
import { type ClassMember, closesAsIs, type Inheritance, isCloser, setterOf } from './inheritance.js';
import { JavaClasses } from './java-classes.js';
import { literalOverloadsOf } from './literal-overloads.js';
import type { KotlinMember } from './members.js';
import { escape } from './names.js';
import {
  absentBody,
  bodyMark,
  declareParameters,
  heading,
  kotlinList,
  signatureOf,
  valueWhenOmitted,
} from './signatures.js';
import { indent } from './text.js';
import type { KotlinTypes } from './types.js';

/** Declares the classes, interfaces and functions through which Kotlin calls TypeScript. */
export class Wrappers {
  readonly #java: JavaClasses;

  constructor(
    private readonly types: KotlinTypes,
    private readonly inheritance: Inheritance,
    private readonly calls: Calls,
  ) {
    this.#java = new JavaClasses(types, inheritance, calls);
  }

  declare(wrapper: BoundWrapper): string[] {
    const { wrapperClass, wrapperInterface } = wrapper.model;
    const aliases = [wrapperInterface, wrapperClass].flatMap((it) =>
      it ? this.types.aliasFor('wrapper', it.name) : [],
    );
    const { types, calls } = this;
    const members = wrapperInterface ? this.inheritance.members.of(wrapper).members : this.#visible(wrapper);
    const own = members.filter(({ callable }) => callable.byLiteral && wrapper.members.includes(callable));
    const shorter = [
      ...literalOverloadsOf(calls, own, `${types.typeOf(wrapper)}.`, false),
      ...literalOverloadsOf(calls, calls.engineMembers(wrapper.statics), `${types.classOf(wrapper)}.Companion.`, true),
    ];
    return [
      ...this.#interface(wrapper),
      this.#class(wrapper),
      ...eventDeclarations(calls.codecs, wrapper),
      ...shorter,
      ...aliases,
    ];
  }

  functions(): string[] {
    const { calls } = this;
    const { functions } = this.types.bindings;
    return [...calls.onEngine(functions), ...literalOverloadsOf(calls, calls.engineMembers(functions), '', true)];
  }

  /** The members that a call without arguments does not reach, since every Kotlin object has one of the name. */
  hiddenByAny(wrapper: BoundWrapper): KotlinMember[] {
    return this.inheritance.members
      .of(wrapper)
      .members.filter((it) => ['toString', 'hashCode'].includes(it.name) && needsNoArguments(it) && !describes(it));
  }

  #visible(wrapper: BoundWrapper): KotlinMember[] {
    return [...this.inheritance.of(wrapper).visible.values()].map((it) => it.member);
  }

  /** `toString()` would be the JVM's own, if TypeScript's has parameters. */
  #description(wrapper: BoundWrapper): string[] {
    const { declared, visible } = this.inheritance.of(wrapper);
    const member = declared.map((it) => it.member).find((it) => describes(it) && needsNoArguments(it));
    if (!member || visible.has('toString()')) return [];
    const values = member.parameters.map(valueWhenOmitted);
    return [`override fun toString(): ${member.result} = this.toString(${values.join(', ')})\n`];
  }

  #interface(wrapper: BoundWrapper): string[] {
    const name = this.types.interfaceOf(wrapper);
    if (!name) return [];
    const isInheritedAsIs = ({ overrides: [only, ...others], callable, result }: KotlinMember) =>
      only && !others.length && only.result === result && only.callable.optional === callable.optional;
    const all = this.inheritance.members.of(wrapper).members;
    const declared = all.filter((it) => !isInheritedAsIs(it));
    const members = declared.map((member) => {
      const absent = this.#withNil(member, all) ?? absentBody(member) ?? '';
      const declaration = heading(member, member.name, declareParameters(member.parameters, member.declaresDefaults));
      return `${this.calls.preamble(member)}${member.isOverride ? 'override' : 'public'} ${declaration}${absent && bodyMark(member) + absent}\n`;
    });
    const settable = declared.filter((it) => !all.some((other) => other.name === `set${upperFirst(it.name)}`));
    const view = {
      preamble: this.types.preamble(wrapper.doc),
      name,
      supertypes: wrapper.supertypes.length ? wrapper.supertypes.map((it) => this.types.typeOf(it)) : ['KoruReceiver'],
    };
    return [
      render('kotlin/templates/interface', {
        ...view,
        members: [...members, ...eventsMember(this.calls.codecs, wrapper)].map(indent),
      }),
      ...settable.flatMap((it) => this.calls.extensionSetter(name, it)),
    ];
  }

  /** The default of an overload that takes `null`: it calls the plain one with Kotlin's null. */
  #withNil(
    { callable: { nullVariantOf }, parameters, name }: KotlinMember,
    all: readonly KotlinMember[],
  ): string | undefined {
    if (!nullVariantOf) return undefined;
    const values = signatureOf(this.types, nullVariantOf).parameters.map((it, index) =>
      parameters[index]?.source.type.kind === 'null' ? `null as ${it.type}` : `${it.varargOf ? '*' : ''}${it.name}`,
    );
    const plain = all.find(({ callable }) => callable === nullVariantOf);
    return `this.${escape(plain?.name ?? name)}(${values.join(', ')})`;
  }

  #class(wrapper: BoundWrapper): string {
    const { calls, types } = this;
    const { wrapperClass } = wrapper.model;
    const ownInterface = types.interfaceOf(wrapper);
    const { base, declared, visible } = this.inheritance.of(wrapper);
    // TypeScript's own `close` keeps its name, and serves `AutoCloseable` if it can.
    const closers = [...visible.values()].map((it) => it.member).filter(isCloser);
    const closer = closers.find(closesAsIs);
    const forms = this.#java.formsOf(wrapper);
    const methods = declared.flatMap((it) => {
      const { member, overridden, isOpen } = it;
      const isOverride = Boolean(ownInterface ?? overridden) || member.isOverride || member === closer;
      const modifiers = isOverride ? 'override' : isOpen ? 'public open' : 'public';
      const parameters = declareParameters(member.parameters, !isOverride);
      const preamble = wrapperClass ? calls.preamble(member) : '';
      const method = calls.member(member, modifiers, parameters, 'koruTarget', setterOf(it), !isOverride && !isOpen);
      // An override inherits its defaults, which `@JvmOverloads` does not see.
      const forJava = { member, mustBeSpelledOut: isOverride };
      return [
        preamble + forms.annotation(forJava) + method,
        ...forms.functions(forJava, 'this.').map((form) => calls.deprecation(member) + form),
      ];
    });
    const withNulls = calls
      .withNulls(declared.flatMap((it) => (it.overridden || !wrapperClass ? [] : it.member)))
      .map(
        (it) =>
          calls.preamble(it) +
          calls.member(it, 'public', declareParameters(it.parameters, true), 'koruTarget', undefined, true),
      );
    const { constructors, factories } = calls.constructors(wrapper);
    const interfaces = ownInterface ? [ownInterface] : wrapper.supertypes.map((it) => this.types.typeOf(it));
    const shorthands = wrapperClass ? this.#shorthands(wrapper) : [];
    return render('kotlin/templates/class', {
      preamble: wrapperClass ? types.preamble(wrapper.doc) : '',
      isPublic: Boolean(wrapperClass),
      isOpen: this.inheritance.isExtended(wrapper),
      name: types.classOf(wrapper),
      base: base ? types.classOf(base) : 'KoruObject',
      interfaces: [...interfaces, ...(closer || !closers.length ? [types.platform('AutoCloseable')] : [])],
      members: [
        ...constructors,
        ...methods,
        ...withNulls,
        ...shorthands,
        ...(ownInterface ? [] : eventsMember(this.calls.codecs, wrapper)),
        ...this.#description(wrapper),
        ...this.#conversion(wrapper),
      ].map(indent),
      releases: !closers.length && !base,
      Unit: types.platform('Unit'),
      statics: calls
        .onEngine([...factories, ...wrapper.statics], this.#java.instanceHas(wrapper))
        .map((it) => indent(indent(it))),
    });
  }

  /** How a class that cannot extend its base's wrapper is passed as one. */
  #conversion(wrapper: BoundWrapper): string[] {
    const [base] = this.inheritance.severed.has(wrapper) ? wrapper.bases : [];
    const name = base && this.types.classOf(base);
    return name
      ? [`/** The same object, as a [${name}]. */\npublic fun as${name}(): ${name} = ${name}(koruTarget)\n`]
      : [];
  }

  /** An override cannot have defaults. Where its own are not those that it inherits, shorter overloads supply them. */
  #shorthands(wrapper: BoundWrapper, taken = new Set(['toString()', 'hashCode()'])): string[] {
    const { base, declared, visible } = this.inheritance.of(wrapper);
    for (const key of visible.keys()) taken.add(key);
    if (base) this.#shorthands(base, taken);
    const chain = (it: ClassMember | undefined): KotlinMember[] =>
      it
        ? [
            ...it.member.overrides,
            { ...it.member, declaresDefaults: it.member.declaresDefaults && !it.overridden },
            ...chain(it.overridden),
          ]
        : [];
    return declared.flatMap(({ member, overridden }) => {
      const { name, parameters } = member;
      const overrides = [...member.overrides, ...chain(overridden)];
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
        const values = [...given.map((it) => it.name), ...omitted.map(valueWhenOmitted)];
        const annotation = this.calls.jvmName(member, `${name}WithDefaults`);
        return [
          `${annotation}public ${heading(member, name, declareParameters(given, false))} = this.${escape(name)}(${values.join(', ')})\n`,
        ];
      });
    });
  }
}

/** Whether it has parameters, all of which may be left out. */
function needsNoArguments({ parameters }: KotlinMember): boolean {
  return parameters.length > 0 && parameters.every((it) => it.defaultValue !== undefined || it.varargOf);
}

function describes({ name, callable: { returns, result } }: KotlinMember): boolean {
  return name === 'toString' && returns === 'value' && result.kind === 'string';
}
