import { groupBy } from '../../basics/group-by.js';
import type { BoundWrapper, Callable } from '../../lower/bindings.js';
import { engineName } from '../../lower/legal-names.js';
import { distinctBy, presentOf } from '../../lower/overloads.js';
import { upperFirst } from '../../model/words.js';
import type { Codecs } from './codecs.js';
import { type Declared, JavaForms, jvmKey } from './java-forms.js';
import { kotlinKey, type KotlinMember } from './members.js';
import { escape } from './names.js';
import {
  bodyMark,
  declareParameters,
  heading,
  jvmSetterName,
  type KotlinSignature,
  signatureOf,
  valueOf,
} from './signatures.js';
import { indent, stringLiteral } from './text.js';
import type { KotlinTypes } from './types.js';

const ENGINE = 'KoruEngine';

/** One declaration of a function or a static member. */
interface EngineMember extends Declared {
  readonly member: KotlinMember;
  readonly preamble: string;
  readonly parameters: readonly string[];
}

/** Declares the members whose bodies call TypeScript. */
export class Calls {
  /** The JVM's names of setters that some method has too, or that two properties would have. */
  readonly #contested: ReadonlySet<string>;

  constructor(
    private readonly types: KotlinTypes,
    readonly codecs: Codecs,
  ) {
    const { callables } = types.bindings;
    const properties = new Set(callables.flatMap((it) => (it.setter ? types.valueName(it.name) : [])));
    this.#contested = new Set([
      ...callables.flatMap((it) =>
        it.kind === 'method' && it.parameters.length === 1 ? types.valueName(it.name) : [],
      ),
      ...[...groupBy(properties, jvmSetterName)].flatMap(([name, group]) => (group.length > 1 ? name : [])),
    ]);
  }

  /**
   * A member with its body.
   * @param isFinal Whether it neither overrides nor is overridden, without which it can have no other name on the JVM.
   */
  member(
    member: KotlinMember,
    modifiers: string,
    parameters: readonly string[],
    target: string,
    setter: Callable | undefined,
    isFinal: boolean,
  ): string {
    const { callable } = member;
    const receiver = callable.tellsOmitted ? `${target}.tellingOmitted()` : target;
    const values = member.parameters.map(valueOf);
    const call = this.codecs.call(receiver, callable.number, callable, values, keeperOf(callable));
    const isContested = this.isContested(member);
    if (!setter || (isContested && !isFinal))
      return `${modifiers} ${heading(member, member.name, parameters)}${bodyMark(member)}${call}\n`;
    const annotation = isContested
      ? `@${this.types.platform('JvmName')}(${stringLiteral(`koruSet_${member.name}`)})\n`
      : '';
    const accessors = `get() = ${call}\n${annotation}set(value) = ${this.codecs.call(target, setter.number, setter, ['value'])}`;
    return `${modifiers} var ${escape(member.name)}: ${member.result}\n${indent(accessors)}\n`;
  }

  /** Whether the property's setter needs another name on the JVM. One that is not final can have none, and is a `val`. */
  isContested({ name }: KotlinMember): boolean {
    return this.#contested.has(jvmSetterName(name));
  }

  /** An interface keeps its `val`, so that what implements it need not change. */
  extensionSetter(receiver: string, member: KotlinMember): string[] {
    const { name, result } = member;
    const { setter } = member.callable;
    if (!setter) return [];
    const call = this.codecs.call(`KoruTarget.setting(${stringLiteral(name)}, this)`, setter.number, setter, ['value']);
    const preamble = this.deprecation(member, `Sets [${name}] of a TypeScript object.`);
    return [
      `${preamble}public fun ${receiver}.${escape(`set${upperFirst(name)}`)}(value: ${result}): ${this.types.platform('Unit')} = ${call}\n`,
    ];
  }

  /** The overloads of these members that take `null`, each once. */
  withNulls(members: readonly KotlinMember[]): KotlinMember[] {
    const variants = members.flatMap((member) =>
      (member.callable.withNulls ?? []).map((callable) => ({
        ...member,
        ...signatureOf(this.types, callable),
        overrides: [],
        isOverride: false,
      })),
    );
    return distinctBy(variants, kotlinKey);
  }

  /** The JVM allows constructors no other name, so one that it cannot tell from an earlier one becomes `create`. */
  constructors(wrapper: BoundWrapper): { constructors: string[]; factories: Callable[] } {
    const signatures = wrapper.constructors.map((it) => signatureOf(this.types, it));
    const firsts = new Set(distinctBy(signatures, (it) => it.jvmList));
    const declared = [...firsts].map((it) => ({ member: { ...it, name: '' }, engine: engineParameter(it).engine }));
    const forms = new JavaForms(this.types, declared, () => false);
    const declare = (member: KotlinSignature, annotation: string, ...more: string[]) => {
      const { engine, parameters } = engineParameter(member);
      const written = this.codecs.arguments(member.callable, member.parameters.map(valueOf));
      const target = `KoruTarget(${engine}).construct(${member.callable.number})${written}`;
      const list = [...parameters, ...more].join(', ');
      return `${this.preamble(member)}${annotation}public constructor(${list}) : this(\n${indent(target)},\n)\n`;
    };
    const variants = [...firsts].flatMap((it) => it.callable.withNulls ?? []).map((it) => signatureOf(this.types, it));
    const Unit = this.types.platform('Unit');
    const constructors = [
      ...declared.flatMap((it) => [
        declare(it.member, forms.annotation(it)),
        ...forms.constructors(it).map((form) => this.deprecation(it.member) + form),
      ]),
      // Without the last parameter, Java could not tell which constructor a `null` is for.
      ...distinctBy(variants, (it) => it.jvmList).map((it) => declare(it, '', `koruWithNull: ${Unit} = ${Unit}`)),
    ];
    const factories = signatures.flatMap((it) => (firsts.has(it) ? [] : { ...it.callable, name: 'create' }));
    return { constructors, factories };
  }

  /** Functions, or static members. */
  engineMembers(callables: readonly Callable[]): KotlinMember[] {
    const withEngine = (it: KotlinSignature) => (it.isProperty ? it : { ...it, jvmList: `${it.jvmList} ${ENGINE}` });
    return this.codecs.members.declare(callables.map((it) => withEngine(signatureOf(this.types, it))));
  }

  /**
   * Functions, or static members. Java gets the latter as static methods, where it can tell them from the others.
   * @param instanceHas For static members: whether the class's instances have a method of this key.
   */
  onEngine(callables: readonly Callable[], instanceHas?: (key: string) => boolean): string[] {
    const members = this.engineMembers(callables);
    const all = [...members, ...this.withNulls(members)].flatMap((it) => this.#withEngine(it, members));
    const setters = new Set(all.flatMap((it) => this.#setterKey(it.member)));
    const forms = new JavaForms(this.types, all, (key) => setters.has(key) || Boolean(instanceHas?.(key)));
    const jvmStatic = instanceHas ? `@${this.types.platform('JvmStatic')}\n` : '';
    return all.flatMap((it) => {
      const { member, engine, parameters } = it;
      const setter = member.isProperty ? member.callable.setter : undefined;
      const clashes = [jvmKey(it), ...this.#setterKey(member)].some((key) => instanceHas?.(key));
      const isStatic = !clashes && member.callable.returns !== 'promise';
      // `@JvmOverloads` would make static overloads only of a static method.
      const forJava = { ...it, mustBeSpelledOut: clashes };
      const isHidden = member.parameters.some(({ name }) => name === escape(member.name));
      const receiver = instanceHas ? 'this.' : isHidden ? `${this.types.home.spelled}.` : '';
      const target = `KoruTarget(${engine ?? `${ENGINE}.shared`})`;
      const annotations = (isStatic ? jvmStatic : '') + forms.annotation(forJava);
      return [
        it.preamble + annotations + this.member(member, 'public', parameters, target, setter, true),
        ...forms.functions(forJava, receiver).map((form) => this.deprecation(member) + jvmStatic + form),
      ];
    });
  }

  /** A static property reads the shared engine. A function of the same name reads any other. */
  #withEngine(member: KotlinMember, siblings: readonly KotlinMember[]): EngineMember[] {
    const preamble = this.preamble(member);
    if (!member.isProperty) return [{ member, preamble, ...engineParameter(member) }];
    const { setter, doc } = member.callable;
    const onAny = (callable: Callable, name: string, list: string[]): EngineMember => ({
      member: { ...member, ...signatureOf(this.types, callable), name, jvmName: undefined, isProperty: false },
      preamble: this.types.preamble(doc),
      engine: 'engine',
      needsEngine: true,
      parameters: [...list, `engine: ${ENGINE}`],
    });
    const setterName = `set${upperFirst(member.name)}`;
    const setters =
      setter && !siblings.some((it) => it.name === setterName)
        ? [{ ...setter, parameters: setter.parameters.map((it) => ({ ...it, name: 'value' })) }]
        : [];
    return [
      { member, preamble, parameters: [] },
      onAny(member.callable, member.name, []),
      ...setters.map((it) => onAny(it, setterName, [`value: ${member.result}`])),
    ];
  }

  #setterKey({ name, isProperty, callable: { setter, result } }: KotlinMember): string[] {
    return isProperty && setter ? [`${jvmSetterName(name)}(${this.types.erase(result)})`] : [];
  }

  /** What goes before a further form of a member: this text in place of its doc comment, and its `@Deprecated`. */
  deprecation({ callable: { doc } }: KotlinSignature, text = ''): string {
    return this.types.preamble({ text, tags: doc?.tags.filter((it) => it.name === 'deprecated') ?? [] });
  }

  preamble(member: KotlinSignature & { readonly jvmName?: string }): string {
    const names = new Map(member.parameters.map(({ name, source }) => [source.name, name]));
    return (
      this.types.preamble(member.callable.doc, names) + (member.jvmName ? this.jvmName(member, member.jvmName) : '')
    );
  }

  jvmName({ isProperty }: KotlinSignature, name: string): string {
    return `@${isProperty ? 'get:' : ''}${this.types.platform('JvmName')}(${stringLiteral(name)})\n`;
  }
}

/** The method of `KoruTarget` for a member whose result all its callers share. */
function keeperOf({ shares, launchOnScope, kind, owner, returns, result }: Callable): string | undefined {
  if (kind === 'property' && owner && returns === 'value' && presentOf(result).kind === 'object')
    return shares ?? 'shared';
  // A scope in TypeScript needs a job there for each collector.
  return shares === 'property' || (shares === 'store' && launchOnScope) ? 'stateProperty' : shares;
}

export function engineParameter({ parameters }: KotlinSignature): { engine: string; parameters: string[] } {
  const engine = engineName(parameters.map(({ name }) => name));
  return { engine, parameters: [...declareParameters(parameters, true), `${engine}: ${ENGINE} = ${ENGINE}.shared`] };
}
