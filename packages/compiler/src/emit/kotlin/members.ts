import { groupBy } from '../../basics/group-by.js';
import type { BoundWrapper, Callable } from '../../lower/bindings.js';
import { legalNames } from '../../lower/legal-names.js';
import { oncePerInput } from '../../basics/once.js';
import { typeName } from './names.js';
import { jvmName, type KotlinParameter, type KotlinSignature, signatureOf } from './signatures.js';
import type { Subtypes } from './subtypes.js';
import type { KotlinTypes } from './types.js';

export interface KotlinMember extends KotlinSignature {
  readonly name: string;
  /** The members of interfaces that it overrides. */
  readonly overrides: readonly KotlinMember[];
  readonly isOverride: boolean;
  /** Whether its declaration may spell defaults, which a member can inherit from one place only. */
  readonly declaresDefaults: boolean;
  /** Set if the JVM could not tell it from another by its own name. */
  readonly jvmName?: string;
}

/** How a member gives way to that of a base class: by another name, or by leaving its defaults to that one. */
export type Change = Partial<Pick<KotlinMember, 'wanted' | 'declaresDefaults'>>;

export interface MemberList {
  /** The wrapper's own, and those that only its interfaces have. */
  readonly members: readonly KotlinMember[];
  /** What stands for each own callable. Overloads that are the same in Kotlin share one. */
  readonly byCallable: ReadonlyMap<Callable, KotlinMember>;
}

const OF_ANY = ['toString()', 'hashCode()'];
export const OF_JVM_OBJECT = ['getClass()', 'notify()', 'notifyAll()', 'wait()', 'wait(Long)', 'finalize()', 'clone()'];

/** The signatures that a class or a file has declared, in Kotlin and on the JVM. */
class Table {
  readonly #kotlin = new Map<string, KotlinMember[]>(OF_ANY.map((key) => [key, []]));
  readonly #jvm = new Set(OF_JVM_OBJECT);

  add(member: KotlinMember): void {
    const key = kotlinKey(member);
    this.#kotlin.set(key, [...(this.#kotlin.get(key) ?? []), member]);
    this.#jvm.add(nameOnJvm(member) + member.jvmList);
  }

  /** Undefined if Kotlin allows the declaration. */
  rivals(signature: KotlinSignature, name: string): readonly KotlinMember[] | undefined {
    return this.#kotlin.get(name + signature.kotlinList);
  }

  jvmHas(signature: KotlinSignature, name: string): boolean {
    return this.#jvm.has(name + signature.jvmList);
  }
}

/** Names the members of each wrapper, and works out which of them override which. */
export class KotlinMembers {
  readonly #lists = new Map<BoundWrapper, MemberList>();
  readonly #signaturesOf = oncePerInput(({ members }: BoundWrapper) =>
    members.map((it) => ({ ...signatureOf(this.types, it), ...this.changes.get(it) })),
  );

  constructor(
    private readonly types: KotlinTypes,
    private readonly subtypes: Subtypes,
    private readonly changes: ReadonlyMap<Callable, Change>,
  ) {
    // Each after its supertypes, and in a fixed order, since an interface gives way to those named before it.
    const depth = ({ model }: BoundWrapper) => model.implements.length;
    for (const wrapper of [...types.bindings.wrappers].sort((a, b) => depth(a) - depth(b))) this.of(wrapper);
  }

  /** For what nothing overrides: functions and static members. */
  declare(signatures: readonly KotlinSignature[]): KotlinMember[] {
    return [...new Set(this.#name(signatures, new Table(), true, () => undefined).values())];
  }

  of(wrapper: BoundWrapper): MemberList {
    const list = this.#lists.get(wrapper) ?? this.#list(wrapper);
    this.#lists.set(wrapper, list);
    return list;
  }

  #list(wrapper: BoundWrapper): MemberList {
    const { supertypes, implementers } = wrapper;
    const above = supertypes.flatMap((it) => this.of(it).members);
    const unmet = groupBy(above, kotlinKey);
    const table = new Table();
    // Interfaces that some wrapper implements together with this one must not clash with it.
    const siblings = [...new Set(implementers.flatMap((it) => it.supertypes))].filter((it) => !supertypes.includes(it));
    const siblingMembers = siblings.flatMap((it) => this.#lists.get(it)?.members ?? []);
    for (const member of [...above, ...siblingMembers]) table.add(member);

    const match = (signature: KotlinSignature, name: string): KotlinMember | undefined => {
      for (const [key, overrides] of unmet) {
        if (!overrides.every((it) => this.#canOverride(signature, it))) continue;
        unmet.delete(key);
        return overriding(signature, overrides);
      }
      const { returns, result } = signature.callable;
      if (name + signature.kotlinList === 'toString()' && returns === 'value' && result.kind === 'string') {
        return { ...plain(signature, name), isOverride: true };
      }
      const rivals = table.rivals(signature, name);
      if (!rivals?.length || !rivals.every((it) => siblingMembers.includes(it))) return undefined;
      if (!this.#canShare(wrapper, signature, rivals)) return undefined;
      return { ...plain(signature, name), ...(rivals.some(hasDefaults) && { declaresDefaults: false }) };
    };
    const byCallable = this.#name(this.#signaturesOf(wrapper), table, !wrapper.model.wrapperInterface, match);
    const inherited = [...unmet.values()].map((group) =>
      overriding(this.#narrowest(group) ?? (group[0] as KotlinMember), group),
    );
    const own = new Map([...new Set(byCallable.values())].map((it) => [it, besides(inherited, it)]));
    for (const [callable, member] of byCallable) byCallable.set(callable, own.get(member) ?? member);
    return { members: [...own.values(), ...inherited], byCallable };
  }

  #canOverride(narrow: KotlinSignature, wide: KotlinSignature): boolean {
    return (
      narrow.callable.sourceName === wide.callable.sourceName &&
      (narrow.wanted === wide.wanted || !this.types.bindings.conventions.keepsOwnNames) &&
      narrow.kotlinList === wide.kotlinList &&
      this.subtypes.resultFits(narrow.callable, wide.callable)
    );
  }

  #narrowest(group: readonly KotlinSignature[], others: readonly KotlinSignature[] = []): KotlinSignature | undefined {
    return [...group, ...others].find((narrow) => group.every((wide) => this.#canOverride(narrow, wide)));
  }

  /** Whether whoever implements both interfaces can have one member that overrides all of these. */
  #canShare(wrapper: BoundWrapper, signature: KotlinSignature, rivals: readonly KotlinMember[]): boolean {
    return wrapper.implementers.every((implementer) => {
      const inherited = implementer.supertypes.flatMap((it) => this.#lists.get(it)?.members ?? []);
      const group = [signature, ...rivals.filter((it) => inherited.includes(it))];
      return this.#narrowest(group, this.#signaturesOf(implementer));
    });
  }

  /**
   * @param isFinal Whether a member may have a name of its own on the JVM.
   * @param match Gives the member if it may share its signature with what is in the table.
   */
  #name(
    signatures: readonly KotlinSignature[],
    table: Table,
    isFinal: boolean,
    match: (signature: KotlinSignature, name: string) => KotlinMember | undefined,
  ): Map<Callable, KotlinMember> {
    const names = legalNames(
      signatures.map(({ wanted }) => wanted),
      this.types.valueName,
    );
    const taken = new Set(names.values());
    const repeats = new Map<string, KotlinMember>();
    const members = new Map<Callable, KotlinMember>();
    for (const signature of signatures) {
      const { callable, wanted, kotlinList, result } = signature;
      const name = names.get(wanted) ?? wanted;
      const key = `${name}${kotlinList} ${callable.returns} ${result}`;
      const member = repeats.get(key) ?? match(signature, name) ?? this.#fit(signature, name, table, isFinal, taken);
      table.add(member);
      repeats.set(key, member);
      members.set(callable, member);
    }
    return members;
  }

  /** A member that differs from another only in its result is named after that: `find` and `findAsAdmin`. */
  #fit(
    signature: KotlinSignature,
    wanted: string,
    table: Table,
    isFinal: boolean,
    taken: ReadonlySet<string>,
  ): KotlinMember {
    const isFree = (name: string) =>
      !table.rivals(signature, name) && (isFinal || !table.jvmHas(signature, jvmName(signature, name)));
    const base = table.rivals(signature, wanted) ? nameByResult(signature, wanted) : wanted;
    const name = isFree(wanted) ? wanted : numbered(base, (it) => isFree(it) && !taken.has(it));
    const usual = jvmName(signature, name);
    const onJvm = numbered(usual, (it) => !table.jvmHas(signature, it));
    return onJvm === usual ? plain(signature, name) : { ...plain(signature, name), jvmName: onJvm };
  }
}

/** What tells a member from the others in Kotlin. */
export function kotlinKey({ name, kotlinList }: KotlinMember): string {
  return name + kotlinList;
}

export function nameOnJvm(member: Pick<KotlinMember, 'name' | 'jvmName' | 'isProperty'>): string {
  return member.jvmName ?? jvmName(member, member.name);
}

export function hasDefaults({ parameters }: KotlinMember): boolean {
  return parameters.some((it) => it.defaultValue !== undefined);
}

export function nameByResult({ result }: KotlinSignature, name: string): string {
  return `${name}As${typeName(result.replace(/\w+\./g, ''))}`;
}

function plain(signature: KotlinSignature, name: string): KotlinMember {
  return { name, overrides: [], isOverride: false, declaresDefaults: true, ...signature };
}

function overriding(signature: KotlinSignature, overrides: readonly KotlinMember[]): KotlinMember {
  return { ...signature, name: overrides[0]?.name ?? '', overrides, isOverride: true, declaresDefaults: false };
}

/**
 * Where `f(a = 1)` implements `f(a?: number)`, Kotlin has both, and could not choose for `f()`. So the former needs its
 * argument, and a call without it reaches the same default through the latter.
 */
function besides(inherited: readonly KotlinMember[], member: KotlinMember): KotlinMember {
  const { name, parameters } = member;
  const isLike = (own: KotlinParameter, other: KotlinParameter | undefined) =>
    own.type === other?.type || (own.defaultValue !== undefined && other?.defaultValue !== undefined);
  const twin = inherited.find(
    (it) =>
      it.name === name &&
      it.parameters.length === parameters.length &&
      parameters.every((own, index) => isLike(own, it.parameters[index])),
  );
  const first = twin ? parameters.findIndex(({ type }, index) => type !== twin.parameters[index]?.type) : -1;
  // A call that skips it, and names a later one, must still find a member.
  if (first < 0 || parameters.some((it, index) => index > first && it.name !== twin?.parameters[index]?.name))
    return member;
  return {
    ...member,
    parameters: parameters.map((it, at) => (at === first ? { ...it, defaultValue: undefined } : it)),
  };
}

function numbered(name: string, isFree: (name: string) => boolean): string {
  let candidate = name;
  for (let suffix = 2; !isFree(candidate); suffix++) candidate = `${name}${suffix}`;
  return candidate;
}
