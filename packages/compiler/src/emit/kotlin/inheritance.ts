import type { BoundWrapper, Callable } from '../../lower/bindings.js';
import { NameScope } from '../../model/words.js';
import { jvmKey } from './java-forms.js';
import { type Change, hasDefaults, kotlinKey, type KotlinMember, KotlinMembers, nameByResult } from './members.js';
import { declareParameters, jvmName } from './signatures.js';
import type { Subtypes } from './subtypes.js';
import type { KotlinTypes } from './types.js';

/** A member that a wrapper class declares. */
export interface ClassMember {
  readonly member: KotlinMember;
  /** That of a base class. */
  readonly overridden?: ClassMember;
  /** Whether a subclass overrides it. */
  isOpen: boolean;
}

export interface ClassPlan {
  readonly base: BoundWrapper | undefined;
  /** What it does not inherit as it is. */
  readonly declared: readonly ClassMember[];
  /** By name and parameters. */
  readonly visible: ReadonlyMap<string, ClassMember>;
}

/**
 * Works out which wrapper classes extend which. TypeScript lets a subclass change a member in ways that Kotlin does not.
 * Such a member is named after its result, as `sizeAsLong`, and so is the member of an interface that demands the name.
 */
export class Inheritance {
  /** Wrappers that cannot extend their base, each with the conflicting member. */
  readonly severed = new Map<BoundWrapper, string>();
  readonly members: KotlinMembers;
  readonly #plans = new Map<BoundWrapper, ClassPlan>();
  readonly #changes = new Map<Callable, Change>();
  #isSettled = false;

  constructor(
    private readonly types: KotlinTypes,
    private readonly subtypes: Subtypes,
  ) {
    // A new name, or a class that loses its base, can undo what was planned before it.
    do {
      this.#isSettled = true;
      this.members = new KotlinMembers(types, subtypes, new Map(this.#changes));
      this.#plans.clear();
      for (const wrapper of types.bindings.wrappers) this.of(wrapper);
    } while (!this.#isSettled);
  }

  isExtended(wrapper: BoundWrapper): boolean {
    return wrapper.subclasses.some((it) => this.of(it).base === wrapper);
  }

  of(wrapper: BoundWrapper): ClassPlan {
    const plan = this.#plans.get(wrapper) ?? this.#plan(wrapper);
    this.#plans.set(wrapper, plan);
    return plan;
  }

  /** The bases that its class really extends, nearest first. */
  readonly basesOf = (wrapper: BoundWrapper): BoundWrapper[] => {
    const [base] = this.severed.has(wrapper) ? [] : wrapper.bases;
    return base ? [base, ...this.basesOf(base)] : [];
  };

  #plan(wrapper: BoundWrapper): ClassPlan {
    const { conventions } = this.types.bindings;
    const [base] = this.basesOf(wrapper);
    const inherited: ClassPlan['visible'] = base ? this.of(base).visible : new Map();
    const onJvm = new Set([...inherited.values()].map(jvmKey));
    const own = this.members.of(wrapper).members;
    const names = new NameScope([...[...inherited.values()].map((it) => it.member), ...own].map(({ name }) => name));
    const declared: ClassMember[] = [];
    for (const member of own) {
      const above = inherited.get(kotlinKey(member));
      const isOfInterface = Boolean(wrapper.model.wrapperInterface) || member.overrides.length > 0;
      const hidesRelease =
        base &&
        !above &&
        isCloser(member) &&
        !closesAsIs(member) &&
        ![...inherited.values()].some((it) => isCloser(it.member));
      if (above && !isOfInterface && isSame(member, above.member)) continue;
      if (above && this.#canOverride(wrapper, member, above)) {
        declared.push({ member, overridden: above, isOpen: false });
      } else if (!above && !hidesRelease && !onJvm.has(jvmKey({ member }))) {
        declared.push({ member, isOpen: false });
      } else if (!above && !hidesRelease && !isOfInterface) {
        const suffix = conventions.jvmSuffix({ number: wrapper.number, name: this.types.classOf(wrapper) });
        declared.push({ member: { ...member, jvmName: jvmName(member, member.name) + suffix }, isOpen: false });
      } else if (conventions.dropsBase && !isOfInterface && !wrapper.model.origin) {
        const name = names.claim(nameByResult(member, member.name));
        declared.push({ member: { ...member, name, jvmName: undefined, isOverride: false }, isOpen: false });
      } else if (conventions.dropsBase || !this.#resolve(wrapper, member, above)) {
        this.severed.set(wrapper, member.name);
        this.#isSettled = false;
        return this.#plan(wrapper);
      }
    }
    for (const { overridden } of declared) if (overridden) overridden.isOpen = true;
    return {
      base,
      declared,
      visible: new Map([...inherited, ...declared.map((it) => [kotlinKey(it.member), it] as const)]),
    };
  }

  /** Gives a conflicting member another name for the next round. False if it has no name left to try. */
  #resolve(wrapper: BoundWrapper, member: KotlinMember, above: ClassMember | undefined): boolean {
    const { callable, overrides, wanted } = member;
    // Only an interface asks for it, and the base has it already, with a narrower result.
    if (!wrapper.members.includes(callable) && overrides.every((it) => above?.member.overrides.includes(it)))
      return true;
    const first = nameByResult(member, callable.name);
    const name = { [callable.name]: first, [first]: `${first}Of${this.types.classOf(wrapper)}` }[wanted];
    if (name === undefined) return false;
    this.#change(callable, { wanted: name });
    return true;
  }

  #change(callable: Callable, change: Change): void {
    this.#changes.set(callable, { ...this.#changes.get(callable), ...change });
    this.#isSettled = false;
  }

  #canOverride(wrapper: BoundWrapper, member: KotlinMember, above: ClassMember): boolean {
    const wide = above.member;
    if (member.jvmName ?? wide.jvmName ?? (setterOf(above) && member.result !== wide.result ? true : undefined))
      return false;
    if (member.callable.sourceName !== wide.callable.sourceName) return false;
    if (!this.subtypes.resultFits(member.callable, wide.callable, (sub, base) => this.basesOf(sub).includes(base)))
      return false;
    // Default arguments can be inherited from one place only, so an interface that the base lacks may declare none.
    const added = [wrapper, ...wrapper.supertypes].filter(
      (it) => it.model.wrapperInterface && !wrapper.inheritedSupertypes.includes(it),
    );
    const rivals = (hasDefaults(wide) ? added : [])
      .flatMap((it) => this.members.of(it).members)
      .filter((it) => kotlinKey(it) === kotlinKey(member) && it.declaresDefaults && hasDefaults(it));
    if (this.types.bindings.conventions.dropsBase) return !rivals.length;
    for (const { callable } of rivals) this.#change(callable, { declaresDefaults: false });
    return true;
  }
}

/** A `var` stays one in a subclass. */
export function setterOf({ member, overridden }: ClassMember): Callable | undefined {
  return member.callable.setter ?? (overridden && setterOf(overridden));
}

/** Whether a call of `close()` would mean this member. */
export function isCloser({ name, isProperty, parameters }: KotlinMember): boolean {
  return name === 'close' && !isProperty && parameters.every((it) => it.defaultValue !== undefined || it.varargOf);
}

/** Whether it can serve `AutoCloseable`. */
export function closesAsIs(member: KotlinMember): boolean {
  const { callable, parameters } = member;
  return isCloser(member) && callable.returns === 'value' && callable.result.kind === 'void' && !parameters.length;
}

function isSame(a: KotlinMember, b: KotlinMember): boolean {
  const outline = ({ callable: { sourceName, returns, launchOnScope, setter }, parameters, result }: KotlinMember) =>
    JSON.stringify([sourceName, returns, launchOnScope, Boolean(setter), declareParameters(parameters, true), result]);
  return outline(a) === outline(b);
}
