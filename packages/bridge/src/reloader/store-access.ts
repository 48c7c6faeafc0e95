import type { MemberSchema } from '../api/schema.js';

type Members = Record<string, unknown>;

/** What has a state: a store itself, or the stream that a property gives. */
export interface Store {
  readonly holder: object;
  /** The member that gives the state. */
  readonly reader: string;
  readonly isCalled: boolean;
}

/** @param holder The target of a store's member, or else the member's result. */
export function storeOf({ kind, name, store }: MemberSchema, holder: object): Store {
  if (kind === 'store') return { holder, reader: name, isCalled: Boolean(store?.isCalled) };
  const isCalled = 'getValue' in holder;
  return { holder, reader: isCalled ? 'getValue' : 'value', isCalled };
}

export function stateOf({ holder, reader, isCalled }: Store): unknown {
  return isCalled ? call(holder, reader) : (holder as Members)[reader];
}

/** A store that restores itself from storage knows best what its initial state was. */
export function initialStateOf(store: Store): unknown {
  return hasMethod(store.holder, 'getInitialState') ? call(store.holder, 'getInitialState') : stateOf(store);
}

/** The store's own way to replace its state, going by the name of what reads it. */
export function setterOf(store: Store): ((state: unknown) => void) | undefined {
  const { holder, reader, isCalled } = store;
  const subject = reader.replace(/^get(?![a-z])/, '').replace(/^./, (it) => it.toUpperCase());
  const names = [`set${subject}`, ...(subject === 'Value' ? ['next', 'set'] : [])];
  const name = names.find((it) => hasMethod(holder, it));
  if (name === undefined) {
    const hasAccessor = !isCalled && propertyOf(holder, reader)?.set;
    return hasAccessor ? (state) => void Reflect.set(holder, reader, state) : undefined;
  }
  // Some `setState`s merge unless their second argument is true, and some take only a function of the last state.
  const replaces = name === 'setState' ? [true] : [];
  return (state) => {
    try {
      call(holder, name, state, ...replaces);
    } catch (thrown) {
      if (!(thrown instanceof TypeError) || Object.is(stateOf(store), state)) throw thrown;
      call(holder, name, () => state);
    }
  };
}

/** The descriptor of a property, whether it is the object's own or not. */
export function propertyOf(object: object, name: string): PropertyDescriptor | undefined {
  for (let link: object | null = object; link; link = Object.getPrototypeOf(link) as object | null) {
    const property = Object.getOwnPropertyDescriptor(link, name);
    if (property) return property;
  }
  return undefined;
}

function hasMethod(holder: object, name: string): boolean {
  return typeof (holder as Members)[name] === 'function';
}

function call(holder: object, name: string, ...args: unknown[]): unknown {
  return ((holder as Members)[name] as (...args: unknown[]) => unknown).apply(holder, args);
}
