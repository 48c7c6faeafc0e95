import { ts } from 'ts-morph';
import type { Declarations } from '../../annotations/declarations.js';
import { type Action, actionsOf } from '../../classify/actions.js';
import { storeOf } from '../../classify/stores.js';
import type { Context } from '../../context.js';
import { extend, type Hint } from '../../names/hint.js';
import {
  hasMethods,
  isClassInstance,
  isObjectType,
  isPrivate,
  typeArgumentsOf,
  unionMembers,
  withoutNil,
} from '../../types/type-facts.js';

/** Only a type that expands without end gets much deeper. */
const DEEPEST = 6;

/** The states of stores. A screen reads them without the engine, so they are copied even if they have methods. */
export class States {
  readonly #copied = new Set<ts.Type>();
  readonly #actions = new Map<ts.Type, readonly Action[]>();
  readonly #homes = new Map<ts.Type, Hint[]>();
  /** The types that were read as something other than a state. */
  readonly #asked = new Set<ts.Type>();
  /** The states that a library declares, such as an actor's snapshot. Their own names, full of type arguments, say little. */
  readonly #ofLibraries = new Set<ts.Type>();

  /** The types of the stores. */
  readonly stores = new Set<ts.Type>();
  /** Whether a type was read before it was known to be a state. The API must then be read again, with `stores`. */
  cameLate = false;

  constructor(
    protected readonly context: Context,
    private readonly declarations: Declarations,
  ) {}

  /** The actions of a state, which are members of its store and no fields of its copy. `Partial<State>` lacks them too. */
  actionsOf(type: ts.Type): readonly Action[] {
    const isDerived = this.context.isStandard(type.aliasSymbol, 'Partial', 'Required', 'Readonly');
    const state = (isDerived && type.aliasTypeArguments?.[0]) || type;
    this.#asked.add(state);
    return this.#actions.get(state) ?? [];
  }

  has(type: ts.Type): boolean {
    this.#asked.add(type);
    return this.#copied.has(type);
  }

  /** For a state, the name that each of its stores would give it. Those of stores that are read later are added. */
  homesOf(type: ts.Type): readonly Hint[] | undefined {
    this.#asked.add(type);
    return this.#homes.get(type);
  }

  /** Whether a state is to be named after its store, although a library has named it. */
  isOfLibrary(type: ts.Type): boolean {
    return this.#ofLibraries.has(type);
  }

  /**
   * Adds the state of a type, if that is a store.
   * @param label The start of the state's name, once the store has one.
   */
  addThatOf(owner: ts.Type, label?: Hint): void {
    const { context } = this;
    const state = storeOf(context, owner)?.state;
    if (!state) return;
    this.#addHome(withoutNil(context.checker, state), label && extend(label, 'State'));
    this.stores.add(owner);
    this.#copy(state, 0);
    const cases = unionMembers(state).filter((it) => this.#copied.has(it));
    const isWrapped = (it: ts.Type) => this.declarations.typeFor(it) !== undefined;
    const isCopied = unionMembers(state).every((it) => this.#copied.has(it) && !isWrapped(it));
    const actions = isCopied ? actionsOf(context, state, isWrapped) : [];
    if (actions.length) for (const type of [state, ...cases]) this.#actions.set(type, actions);
    const holdsInstance = (it: ts.Symbol) => isClassInstance(context.checker.getTypeOfSymbol(it));
    const isMoreThanData = (it: ts.Type) => hasMethods(it) || it.getProperties().some(holdsInstance);
    const isGeneric = (state.aliasTypeArguments ?? typeArgumentsOf(context.checker, state)).length > 0;
    if (!isGeneric || cases.some((it) => this.#isDeclaredByUser(it))) return;
    if (!cases.some(isMoreThanData) && !this.actionsOf(state).length) return;
    for (const type of [state, ...cases]) this.#ofLibraries.add(type);
    this.addArgumentsOf(state, label);
  }

  /** What the user gives a library's state is named after the store and the type parameter, as in `CheckoutContext`. */
  protected addArgumentsOf({ aliasSymbol, aliasTypeArguments = [] }: ts.Type, label: Hint | undefined): void {
    const { checker } = this.context;
    const parameters = aliasSymbol && checker.getDeclaredTypeOfSymbol(aliasSymbol).aliasTypeArguments;
    for (const [index, argument] of aliasTypeArguments.entries()) {
      const word = /^T?(\p{Lu}\p{Ll}.*)/u.exec(parameters?.[index]?.getSymbol()?.name ?? '')?.[1];
      const type = withoutNil(checker, argument);
      if (word && type.flags & ts.TypeFlags.StructuredType) this.#addHome(type, label && extend(label, word));
    }
  }

  #addHome(type: ts.Type, home: Hint | undefined): void {
    const homes = this.#homes.get(type) ?? [];
    this.cameLate ||= !this.#homes.has(type) && this.#asked.has(type);
    this.#homes.set(type, homes);
    if (home) homes.push(home);
  }

  /** Adds a type, and those parts of it that the user has declared. */
  #copy(whole: ts.Type, depth: number): void {
    const { context } = this;
    const { checker } = context;
    for (const type of unionMembers(whole)) {
      if (this.#copied.has(type) || !isObjectType(type) || isClassInstance(type) || depth > DEEPEST) continue;
      const properties = type.getProperties();
      const parts = checker.getIndexInfosOfType(type).map((it) => it.type);
      if (properties.some((it) => context.isPlatform(it.declarations?.[0]))) {
        parts.push(...typeArgumentsOf(checker, type));
      } else if ((!depth || this.#isDeclaredByUser(type)) && !properties.some(isPrivate) && !storeOf(context, type)) {
        const fields = properties.map((it) => checker.getTypeOfSymbol(it));
        if (fields.some((it) => !it.getCallSignatures().length)) this.#copied.add(type);
        this.cameLate ||= this.#copied.has(type) && this.#asked.has(type) && hasMethods(type);
        parts.push(...fields);
      }
      for (const part of parts) this.#copy(part, depth + 1);
    }
  }

  #isDeclaredByUser(type: ts.Type): boolean {
    return type.getProperties().some((it) => this.context.isUsers(it));
  }
}
