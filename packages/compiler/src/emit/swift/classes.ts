import { groupBy } from '../../basics/group-by.js';
import type { BoundWrapper } from '../../lower/bindings.js';
import { oncePerInput } from '../../basics/once.js';
import type { CallTypes } from './call-types.js';
import { type Calls, discardable, memberText } from './calls.js';
import { eventsProperty } from './events.js';
import { heading, takesOmitted, withoutDefaults, witness } from './members.js';
import { block, docComment, extension } from './text.js';

/** All that a class declares under one name. */
interface Group {
  /** Equal for two groups that behave alike, so that a subclass can inherit its own. */
  readonly outline: string;
  readonly texts: readonly string[];
}

interface Plan {
  /** Those that it does not inherit as they are, by name. */
  readonly declared: ReadonlyMap<string, Group>;
  readonly visible: ReadonlyMap<string, Group>;
}

/**
 * Declares the wrapper classes. TypeScript lets a subclass change a member in ways that Swift's `override` does not.
 * So what a subclass declares again, its base has in the extension of a protocol, which any member may shadow.
 */
export class Classes {
  constructor(
    private readonly calls: Calls,
    private readonly callTypes: CallTypes,
  ) {
    // Subclasses and their bases are planned first, which fixes the order of the codecs that they ask for.
    for (const wrapper of calls.types.bindings.wrappers) if (wrapper.bases.length) this.#plan(wrapper);
  }

  declare(wrapper: BoundWrapper): string[] {
    const { types } = this.calls;
    const { bases, model } = wrapper;
    const [base] = bases;
    const { kept, shadowed } = this.#texts(wrapper);
    const membersOf = (it: BoundWrapper) => `Koru${types.classOf(it)}Members`;
    const [owner, name] = [types.classOf(wrapper), membersOf(wrapper)];
    // With an initialiser that its base lacks, a subclass inherits none that would create the base's original.
    const designated = `init(koruTarget: KoruTarget, koruLevel${bases.length}: Void = ())`;
    const members = [
      ...this.calls.members
        .withNulls(this.calls.members.declare(wrapper.constructors))
        .map((it) => this.calls.initialiser(it)),
      ...(base ? [memberText('', designated, 'super.init(koruTarget: koruTarget)')] : []),
      ...kept,
    ];
    const protocols = (model.wrapperInterface ? [wrapper] : wrapper.supertypes)
      .filter((it) => !wrapper.inheritedSupertypes.includes(it))
      .map((it) => types.interfaceOf(it));
    const modifiers =
      (model.wrapperClass ? `${docComment(wrapper.doc)}public ` : '') + (wrapper.subclasses.length ? '' : 'final ');
    const inherits = [base ? types.classOf(base) : 'KoruObject', ...protocols, ...(shadowed.length ? [name] : [])];
    const declaration = block(`${modifiers}class ${owner}: ${inherits.join(', ')}, @unchecked Sendable`, members);
    if (!shadowed.length) return [declaration];
    const above = bases.find((it) => this.#texts(it).shadowed.length);
    const refined = ['KoruObject', ...(above ? [membersOf(above)] : []), ...protocols].join(', ');
    const doc = `/// The members of \`${owner}\` that a subclass declares again.\n`;
    return [declaration, block(`${doc}public protocol ${name}: ${refined}`, []), ...extension(name, shadowed)];
  }

  /** The members that the class declares itself, and those that a subclass declares again. */
  #texts(wrapper: BoundWrapper): { kept: string[]; shadowed: string[] } {
    const below = new Set(wrapper.subclasses.flatMap((it) => [...this.#plan(it).declared.keys()]));
    const textsIf = (isBelow: boolean) =>
      [...this.#plan(wrapper).declared].flatMap(([name, { texts }]) => (below.has(name) === isBelow ? texts : []));
    return { kept: textsIf(false), shadowed: textsIf(true) };
  }

  readonly #plan = oncePerInput((wrapper: BoundWrapper): Plan => {
    const [base] = wrapper.bases;
    const inherited = base ? this.#plan(base).visible : new Map<string, Group>();
    // Swift could not choose between a new protocol's default and what the base has in an extension.
    const defaulted = [wrapper, ...wrapper.supertypes]
      .filter((it) => it.model.wrapperInterface && !wrapper.inheritedSupertypes.includes(it))
      .flatMap((it) => this.calls.members.of(it).flatMap(({ name, callable }) => (callable.nullVariantOf ? name : [])));
    const declared = new Map(
      [...this.#groups(wrapper, inherited)].filter(
        ([name, it]) => inherited.get(name)?.outline !== it.outline || defaulted.includes(name),
      ),
    );
    return { declared, visible: new Map([...inherited, ...declared]) };
  });

  #groups(wrapper: BoundWrapper, inherited: Plan['visible']): Map<string, Group> {
    const { calls } = this;
    const { members, types } = calls;
    const access = wrapper.model.wrapperClass ? 'public ' : '';
    const { bases } = wrapper;
    const parts: { name: string; outline: string; texts: string[] }[] = [];
    const addOwn = (name: string, texts: string[]) => parts.push({ name, outline: wrapper.model.id, texts });

    for (const it of members.withNulls(members.declare(wrapper.statics)))
      addOwn(`static ${it.name}`, calls.onEngine(it, 'public static '));
    const own = members.withNulls(members.of(wrapper));
    const taken = new Set([...inherited.keys(), ...own.map(({ name }) => name)]);
    for (const it of own) {
      const { sourceName, launchOnScope, setter, role, result } = it.callable;
      const declaration = access + heading(it);
      // With its extra parameter, the first form could not meet a protocol's requirement.
      const forms = takesOmitted(it) ? [it, withoutDefaults(it)] : [it];
      const texts = [
        ...forms.map((form) => calls.method(access ? discardable(form) : { ...form, preamble: '' }, access)),
        ...calls.setter(it, access, 'koruTarget'),
      ];
      const outline = JSON.stringify([declaration, sourceName, launchOnScope, Boolean(setter)]);
      parts.push({ name: it.name, outline, texts });
      if (role === 'awaited' && !own.some(({ name }) => name === 'value')) {
        const value = `${access}var value: ${types.spell(result)}`;
        const body = `try await self.await()${it.isAsync ? '' : '.value'}`;
        const text = memberText('/// Awaits the object.\n', value, body, ' async throws');
        parts.push({ name: 'value', outline: value, texts: [text] });
      }
    }
    const added = access ? [...eventsProperty(types, wrapper), ...this.callTypes.properties(wrapper)] : [];
    for (const { name, text } of added) addOwn(name, [text]);
    members.unmetRequirements(wrapper, wrapper.inheritedSupertypes).forEach((requirement, index) => {
      const member = witness(requirement, bases.length ? `${bases.length}_${index}` : index, taken);
      addOwn(member.name, [calls.method(member, access)]);
    });

    return new Map(
      [...groupBy(parts, ({ name }) => name)].map(([name, group]) => [
        name,
        { outline: group.map((it) => it.outline).join(), texts: group.flatMap((it) => it.texts) },
      ]),
    );
  }
}
