import { escape } from './names.js';
import { groupBy } from '../../group-by.js';
import { NameScope, upperFirst } from '../../model/words.js';
import { type BoundWrapper, type Callable, givesConstant } from '../native/bindings.js';
import type { Codecs } from './codecs.js';
import type { KotlinMember, KotlinMembers } from './members.js';
import { bodyMark, declareParameters, heading, type KotlinSignature, signatureOf, valueOf } from './signatures.js';
import { indent, stringLiteral } from './text.js';
import type { KotlinTypes } from './types.js';

const ENGINE = 'KoruEngine';

/** Declares the members whose bodies call TypeScript. */
export class Calls {
  /** The JVM's names of setters that some method has too, or that two properties would have. */
  readonly #contested: ReadonlySet<string>;

  constructor(
    private readonly types: KotlinTypes,
    private readonly members: KotlinMembers,
    private readonly codecs: Codecs,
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
    const call = this.codecs.call(
      receiver,
      callable.number,
      callable,
      member.parameters.map(valueOf),
      keeperOf(callable),
    );
    const isContested = this.#contested.has(jvmSetterName(member.name));
    if (!setter || (isContested && !isFinal))
      return `${modifiers} ${heading(member, member.name, parameters)}${bodyMark(member)}${call}\n`;
    const annotation = isContested
      ? `@${this.types.platform('JvmName')}(${stringLiteral(`koruSet_${member.name}`)})\n`
      : '';
    const accessors = `get() = ${call}\n${annotation}set(value) = ${this.codecs.call(target, setter.number, setter, ['value'])}`;
    return `${modifiers} var ${escape(member.name)}: ${member.result}\n${indent(accessors)}\n`;
  }

  /** An interface keeps its `val`, so that what implements it need not change. */
  extensionSetter(receiver: string, { name, result, callable: { setter, doc } }: KotlinMember): string[] {
    if (!setter) return [];
    const call = this.codecs.call(`KoruTarget.setting(${stringLiteral(name)}, this)`, setter.number, setter, ['value']);
    const preamble = this.types.preamble({
      text: `Sets [${name}] of a TypeScript object.`,
      tags: doc?.tags.filter((it) => it.name === 'deprecated') ?? [],
    });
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
    return [...groupBy(variants, (it) => it.name + it.kotlinList).values()].map(([first]) => first as KotlinMember);
  }

  /** The JVM allows constructors no other name, so one that it cannot tell from an earlier one becomes `create`. */
  constructors(wrapper: BoundWrapper): { constructors: string[]; factories: Callable[] } {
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
        `${this.preamble(signature)}public constructor(${parameters.join(', ')}) : this(\n${indent(target)},\n)\n`,
      );
    }
    return { constructors, factories };
  }

  /** Functions, or static members. */
  engineMembers(callables: readonly Callable[]): KotlinMember[] {
    const withEngine = (it: KotlinSignature) => (it.isProperty ? it : { ...it, jvmList: `${it.jvmList} ${ENGINE}` });
    return this.members.declare(callables.map((it) => withEngine(signatureOf(this.types, it))));
  }

  /** A static property reads the shared engine. A function of the same name reads any other. */
  onEngine(callables: readonly Callable[]): string[] {
    const members = this.engineMembers(callables);
    return [...members, ...this.withNulls(members)].flatMap((member) => {
      const { engine, parameters } = engineParameter(member);
      const { setter, doc } = member.callable;
      const declare = (it: KotlinMember, list: string[], target: string, sets?: Callable) =>
        this.member(it, 'public', list, `KoruTarget(${target})`, sets, true);
      if (!member.isProperty) return [this.preamble(member) + declare(member, parameters, engine)];
      const onAny = (callable: Callable, name: string, list: string[]) =>
        this.types.preamble(doc) +
        declare(
          { ...member, ...signatureOf(this.types, callable), name, isProperty: false },
          [...list, `engine: ${ENGINE}`],
          'engine',
        );
      const setterName = `set${upperFirst(member.name)}`;
      const setters =
        setter && !members.some((it) => it.name === setterName)
          ? [{ ...setter, parameters: setter.parameters.map((it) => ({ ...it, name: 'value' })) }]
          : [];
      return [
        this.preamble(member) + declare(member, [], `${ENGINE}.shared`, setter),
        onAny(member.callable, member.name, []),
        ...setters.map((it) => onAny(it, setterName, [`value: ${member.result}`])),
      ];
    });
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

/** The method of `KoruTarget` for a member that gives the same object each time. */
function keeperOf(callable: Callable): string | undefined {
  const { kind, role, returns, launchOnScope } = callable;
  if (givesConstant(callable)) return 'constant';
  if (kind !== 'property' || returns !== 'state') return undefined;
  // A scope in TypeScript needs a job there for each collector.
  return role === 'state' && !launchOnScope ? 'store' : 'stateProperty';
}

function jvmSetterName(property: string): string {
  return `set${upperFirst(property.replace(/^is(?=[^a-z])/, ''))}`;
}

export function engineParameter({ parameters }: KotlinSignature): { engine: string; parameters: string[] } {
  const engine = new NameScope(parameters.map(({ name }) => name)).claim('engine', 'koruEngine');
  return { engine, parameters: [...declareParameters(parameters, true), `${engine}: ${ENGINE} = ${ENGINE}.shared`] };
}
