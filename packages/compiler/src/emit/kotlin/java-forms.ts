import { type KotlinMember, nameOnJvm } from './members.js';
import { escape } from './names.js';
import { declareParameters, jvmList, valueWhenOmitted } from './signatures.js';
import { stringLiteral } from './text.js';
import type { KotlinTypes, TypePosition } from './types.js';

/** With more optional parameters, Java can leave out all of them or none. Each overload would repeat the whole list. */
export const MOST_OPTIONALS = 8;

/** Keeps a declaration from Kotlin, where it would make `::name` ambiguous. Unlike a hidden `@Deprecated`, Java sees it. */
export function onlyForJava(types: KotlinTypes, position?: TypePosition): string {
  return `@${types.platform('SinceKotlin', position)}("999.9") // Only for Java.\n`;
}

/** A member as its class, its companion object or its file declares it. */
export interface Declared {
  readonly member: Pick<KotlinMember, 'name' | 'jvmName' | 'callable' | 'isProperty' | 'parameters' | 'result'>;
  /** The name of its last parameter, if that is the engine. */
  readonly engine?: string;
  /** That parameter has no default. */
  readonly needsEngine?: true;
  /** `@JvmOverloads` would not work on it. */
  readonly mustBeSpelledOut?: boolean;
}

/** The name and the parameters by which the JVM knows the member. */
export function jvmKey({ member, engine }: Declared): string {
  const isSuspend = member.callable.returns === 'promise';
  return nameOnJvm(member) + jvmList(member.parameters, engine && 'KoruEngine', isSuspend && 'Continuation');
}

/** How many of its parameters each shorter form of a member has. None has the engine. */
function countsOf({ member: { callable, parameters }, engine, needsEngine }: Declared): number[] {
  if (needsEngine || callable.returns === 'promise') return [];
  const required = parameters.findLastIndex((it) => it.defaultValue === undefined && !it.varargOf) + 1;
  const counts = parameters.flatMap((it, index) => (index >= required && !it.varargOf ? index : []));
  return [...(counts.length > MOST_OPTIONALS ? counts.slice(0, 1) : counts), ...(engine ? [parameters.length] : [])];
}

/**
 * Java has no default arguments, so it gets an overload for each way to leave out the last ones. These are the overloads
 * of one class, companion object or file. They are given only where the JVM can tell them from every other method.
 */
export class JavaForms {
  /** The keys of the overloads. */
  readonly keys = new Set<string>();
  readonly #counts = new Map<Declared['member'], number[]>();

  constructor(
    private readonly types: KotlinTypes,
    declared: readonly Declared[],
    isTaken: (key: string) => boolean,
  ) {
    const full = new Set(declared.map(jvmKey));
    const wanted = declared.flatMap((it) => countsOf(it).map((count) => ({ member: it.member, count })));
    // Of two members that could have one form, Kotlin too calls the one that needs fewer defaults.
    wanted.sort((a, b) => a.member.parameters.length - a.count - (b.member.parameters.length - b.count));
    for (const { member, count } of wanted) {
      const key = nameOnJvm(member) + jvmList(member.parameters.slice(0, count));
      if (full.has(key) || this.keys.has(key) || isTaken(key)) continue;
      this.keys.add(key);
      this.#counts.set(member, [count, ...(this.#counts.get(member) ?? [])]);
    }
  }

  /** `@JvmOverloads`, if that makes just the forms that the member may have. */
  annotation(declared: Declared): string {
    return this.#isAutomatic(declared) ? `@${this.types.platform('JvmOverloads')}\n` : '';
  }

  /**
   * The forms of a function for which `@JvmOverloads` will not do, without their doc comments.
   * @param receiver With its dot.
   */
  functions(declared: Declared, receiver: string): string[] {
    const { name, result } = declared.member;
    const onJvm = nameOnJvm(declared.member);
    const annotations = `${onlyForJava(this.types)}@${this.types.platform('JvmName')}(${stringLiteral(onJvm)})\n`;
    // Under a name of its own in Kotlin, it can neither hide nor override another member.
    return this.#spelledOut(declared).map(
      ({ list, values }) =>
        `${annotations}public fun ${escape(`koruShort_${onJvm}`)}(${list}): ${result} = ${receiver}${escape(name)}(${values})\n`,
    );
  }

  /** Likewise for a constructor. */
  constructors(declared: Declared): string[] {
    return this.#spelledOut(declared).map(
      ({ list, values }) => `${onlyForJava(this.types)}public constructor(${list}) : this(${values})\n`,
    );
  }

  #isAutomatic({ member, engine, mustBeSpelledOut }: Declared): boolean {
    const { parameters } = member;
    const first = parameters.findIndex((it) => it.defaultValue !== undefined);
    const optionals = first < 0 ? [] : parameters.slice(first);
    const isComplete = this.#counts.get(member)?.length === optionals.length + (engine ? 1 : 0);
    return isComplete && !mustBeSpelledOut && optionals.every((it) => it.defaultValue !== undefined);
  }

  /** Each passes every argument, so that Kotlin has no overload to choose. */
  #spelledOut(declared: Declared): { list: string; values: string }[] {
    const { member, engine } = declared;
    return (this.#isAutomatic(declared) ? [] : (this.#counts.get(member) ?? [])).map((count) => {
      const given = member.parameters.slice(0, count);
      const values = [
        ...given.map(({ name, varargOf }) => (varargOf ? `*${name}` : name)),
        ...member.parameters.slice(count).map(valueWhenOmitted),
        ...(engine ? [`${engine} = KoruEngine.shared`] : []),
      ];
      return { list: declareParameters(given, false).join(', '), values: values.join(', ') };
    });
  }
}
