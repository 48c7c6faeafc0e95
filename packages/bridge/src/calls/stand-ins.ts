import { ask } from '../host/channel.js';
import { importHandle, shareImport } from '../wire/handles.js';
import { hiddenField } from '../basics/hidden-field.js';
import { readBoolean } from '../wire/message.js';
import { entryOf, isInstance, prototypeOf, served } from '../api/module.js';
import { Kind, SpecialMember } from '../wire/protocol.js';
import type { MemberSchema, WrapperSchema } from '../api/schema.js';
import { callHost, type HostTarget, type Overload } from './outgoing.js';
import { areToldApart, forKeys } from './overloads.js';
import { hostObjects, type Members } from './references.js';
import type { Signature } from './signature.js';

interface Member extends Overload {
  readonly signature: Signature<MemberSchema>;
  readonly wrapper: number;
}

/** An object that TypeScript has in place of one of the host's. */
interface View {
  readonly object: object;
  readonly target: HostTarget;
  readonly wrappers: Set<number>;
  readonly members: Map<string, Member[]>;
  /** The names of the members that have an overload for each key. */
  readonly keyed: Set<string>;
}

/** The `wrappers` of each view, by its object. */
const wrappersOf = new WeakMap<object, ReadonlySet<number>>();
/** By the first of them. */
const allViews = hiddenField<View[]>();

export function serveStandIns(): void {
  Object.assign(hostObjects, { standInFor, standsInAs });
}

/** Whether a value stands in for an object of the host's that came as this wrapper. */
function standsInAs(value: object, wrapper: number): boolean {
  return wrappersOf.get(value)?.has(wrapper) ?? false;
}

/**
 * The stand-in for an object of the host's. It has the members of each interface as which the object has come, and so
 * one identity. Only where a call could not show whose member it means does an interface get a stand-in of its own.
 */
function standInFor(id: number, wrapper: number, memberOf: Members): object {
  const { class: classIndex, members: numbers } = schemaOf(wrapper);
  const prototype = prototypeOf(classIndex) ?? Object.prototype;
  const first = importHandle(id, () => Object.create(prototype) as object);
  const known = allViews.get(first) ?? [];
  const ready = known.find(({ wrappers }) => wrappers.has(wrapper));
  if (ready) return ready.object;

  const members = numbers.map((number) => ({ number, wrapper, signature: memberOf(number) }));
  let view = known.find((it) => canJoin(it, prototype, members));
  if (!view) {
    const object = known.length ? (Object.create(prototype) as object) : first;
    view = { object, target: { id, standIn: first }, wrappers: new Set(), members: new Map(), keyed: new Set() };
    shareImport(object, id);
    wrappersOf.set(object, view.wrappers);
    allViews.set(first, [...known, view]);
  }
  if (prototype !== Object.prototype && !isInstance(view.object, prototype))
    Object.setPrototypeOf(view.object, prototype);
  view.wrappers.add(wrapper);
  const lacked: Member[] = [];
  for (const member of members) {
    if (view.members.has(member.signature.schema.name) || !isLacked(member, id)) add(view, member);
    else lacked.push(member);
  }
  // An optional method is there if the host has it for any key. For the other keys, it then does nothing.
  for (const member of lacked) if (view.keyed.has(member.signature.schema.name)) add(view, member);
  return view.object;
}

/** Whether it is an optional method that the host's object leaves out. */
function isLacked({ number, signature: { schema } }: Member, id: number): boolean {
  return (
    Boolean(schema.optional) &&
    schema.kind === 'method' &&
    readBoolean(ask([Kind.CALL, SpecialMember.LACKS - number, id]))
  );
}

function schemaOf(wrapper: number): WrapperSchema {
  return entryOf(served.schema.wrappers, wrapper, 'wrapper');
}

function isBelow(narrow: Member, wide: Member): boolean {
  return schemaOf(narrow.wrapper).above?.includes(wide.wrapper) ?? false;
}

function canJoin(view: View, prototype: object, members: readonly Member[]): boolean {
  const current = Object.getPrototypeOf(view.object) as object;
  const isKin = isInstance(view.object, prototype) || isInstance(prototype, current);
  const agree = (a: Member, b: Member) =>
    ((isBelow(a, b) || isBelow(b, a)) && a.signature.schema.nativeName === b.signature.schema.nativeName) ||
    areToldApart(a.signature.schema, b.signature.schema) ||
    JSON.stringify(a.signature.schema) === JSON.stringify(b.signature.schema);
  return (
    isKin &&
    Object.isExtensible(view.object) &&
    members.every((it) => view.members.get(it.signature.schema.name)?.every((other) => agree(it, other)) ?? true)
  );
}

function add({ object, target, members, keyed }: View, member: Member): void {
  const { name, kind, keys } = member.signature.schema;
  const overloads = members.get(name);
  if (keys) keyed.add(name);
  if (overloads) {
    // A narrower interface's member comes first, since its result may have more to it.
    const wider = overloads.findIndex((it) => isBelow(member, it));
    return void overloads.splice(wider < 0 ? overloads.length : wider, 0, member);
  }

  const list = [member];
  members.set(name, list);
  const call = (...args: unknown[]) => callHost(keyed.has(name) ? forKeys(list, args) : list, target, args);
  const set = () => {
    throw new TypeError(
      `Cannot set ${name}: native code implements this object, and only it can change its properties.`,
    );
  };
  const access = kind === 'property' ? { get: call, set } : { value: call, writable: true };
  Reflect.defineProperty(object, name, { ...access, enumerable: true, configurable: true });
}
