import { ts } from 'ts-morph';
import type { StoreForm } from '../../model/api.js';
import type { Context } from '../context.js';
import { areAlike, isPrivate, NIL, unionMembers } from '../types/type-facts.js';

/** The members that may give a store's state, best first. */
const METHODS = ['getState', 'getSnapshot', 'get', 'getValue'];
const PROPERTIES = ['value', 'state'];

/** Any other member gives the state if it has the type that the listener is given, and its name allows it. */
const READS = /^(get|current|latest|peek|snapshot|state|value|result)(?![a-z])/;
const OF_NOW = /current|latest|snapshot|state|value|result/i;
const OF_ANOTHER_TIME = /^_|^(get)?([Ii]nitial|[Dd]efault|[Pp]rev(ious)?|[Nn]ext|[Ff]irst|[Oo]ld)(?![a-z])/;

export interface Store {
  /** The member that gives the state. */
  readonly reader: ts.Symbol;
  readonly state: ts.Type;
  readonly form: StoreForm;
  /** The listener is given the state, or nothing. Otherwise the type may be a store only by a likeness of names. */
  readonly isCertain: boolean;
}

/** A store has `subscribe(listener)`, and a way to read its current value. */
export function storeOf(context: Context, type: ts.Type): Store | undefined {
  const { checker } = context;
  const listeners = signaturesOf(context, type, 'subscribe')
    .filter((it) => it.parameters.length > 0 && takesAsFewAs(checker, it, 1))
    .flatMap((it) => unionMembers(it.getTypeParameterAtPosition(0)));
  const takesObserver = listeners.some((it) => it.getProperty('next')) || undefined;
  if (!takesObserver && !listeners.some((it) => it.getCallSignatures().length)) return undefined;

  const given = listeners.flatMap((it) => givenTo(context, it));
  const asStore = (name: string, isCalled: boolean): Store[] => {
    const reader = publicMember(type, name);
    const state = isCalled
      ? signaturesOf(context, type, name)
          .find((it) => !it.typeParameters && takesAsFewAs(checker, it, 0))
          ?.getReturnType()
      : reader && checker.getTypeOfSymbol(reader);
    if (!reader || !state || !isValue(state)) return [];
    const isCertain = !given.length || given.some((it) => checker.isTypeAssignableTo(state, it));
    return [{ reader, state, form: { isCalled: isCalled || undefined, takesObserver }, isCertain }];
  };

  for (const name of [...METHODS, ...PROPERTIES]) {
    const [store] = asStore(name, METHODS.includes(name));
    if (store) return store;
  }
  if (!context.takesAnyGetter) return undefined;
  const isGiven = ({ state }: Store) =>
    given.some((it) => !isVague(it) && !isVague(state) && areAlike(checker, it, state));
  const getters = type
    .getProperties()
    .filter(({ name }) => !OF_ANOTHER_TIME.test(name))
    .flatMap(({ name }) => [...asStore(name, false), ...(READS.test(name) ? asStore(name, true) : [])])
    .filter(isGiven);
  const telling = getters.filter(({ reader }) => OF_NOW.test(reader.name));
  // A text or a number may well have the listener's type by chance.
  const [only, other] = telling.length ? telling : getters.filter(({ state }) => !isPrimitive(state));
  return other ? undefined : only;
}

/** The type of the first argument that a listener or an observer gets. */
function givenTo(context: Context, listener: ts.Type): ts.Type[] {
  const next = context.typeOfProperty(listener, 'next') ?? listener;
  return unionMembers(next)
    .flatMap((it) => it.getCallSignatures())
    .flatMap((it) => (it.parameters.length ? it.getTypeParameterAtPosition(0) : []));
}

function isVague({ flags }: ts.Type): boolean {
  return Boolean(flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
}

function isPrimitive(type: ts.Type): boolean {
  return unionMembers(type).some(
    ({ flags }) => flags & (ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.BooleanLiteral),
  );
}

/** The overloads of a method, if it is public and not optional. */
export function signaturesOf({ checker }: Context, type: ts.Type, name: string): readonly ts.Signature[] {
  const method = publicMember(type, name);
  return method ? checker.getTypeOfSymbol(method).getCallSignatures() : [];
}

/** Whether it can be called with just so many arguments. */
export function takesAsFewAs(checker: ts.TypeChecker, { parameters }: ts.Signature, count: number): boolean {
  return parameters
    .slice(count)
    .every(
      ({ valueDeclaration: it }) => it && ts.isParameter(it) && (it.dotDotDotToken ?? checker.isOptionalParameter(it)),
    );
}

function publicMember(type: ts.Type, name: string): ts.Symbol | undefined {
  const property = type.getProperty(name);
  return property && !isPrivate(property) && !(property.flags & ts.SymbolFlags.Optional) ? property : undefined;
}

function isValue(state: ts.Type): boolean {
  const cases = unionMembers(state).filter(({ flags }) => !(flags & (NIL | ts.TypeFlags.Never)));
  return cases.length > 0 && !cases.some((it) => it.getCallSignatures().length || it.getProperty('then'));
}
