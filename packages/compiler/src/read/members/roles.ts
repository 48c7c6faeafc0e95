import type { ts } from 'ts-morph';
import type { Member, Signature, Wrapper } from '../../model/api.js';
import { tsType } from '../../model/ts-type.js';
import { pascalCase } from '../../model/words.js';
import { readDoc } from '../docs.js';
import { extend, type Hint, hintOf } from '../names/hint.js';
import { symbolProperty } from '../types/type-facts.js';
import type { MemberSite } from './member-site.js';
import { hasInvoke, INVOKE, isAwaitable, type Owner } from './members.js';
import type { Reader } from './reader.js';
import { nativeOnly, readOverloads, readProperty } from './signatures.js';

/** The members that stand for the object itself: `await`, `asSequence` and `invoke`. */
export function roleMembers(reader: Reader, owner: Owner, taken: readonly Member[]): Member[] {
  const { context } = reader;
  if (!owner.sides.includes('native')) return [];
  const member = (role: Member['role'], name: string, type: ts.Type): Member[] => {
    if (taken.some((it) => it.name === name)) return [];
    const callable = callableOf(reader, owner, name, extend(owner.label(), role === 'awaited' ? 'Result' : ''));
    // The object itself may be a builder, and this member is what awaits it.
    const rules = { ...callable.rules, keepsBuilder: () => false };
    const signatures = readProperty(reader, type, { ...callable, rules }).map(nativeOnly);
    const doc = {
      text: role === 'awaited' ? 'Awaits the object, as TypeScript would.' : 'Its items, read lazily.',
      tags: [],
    };
    return [
      {
        kind: 'method',
        name,
        sourceName: name,
        static: false,
        optional: false,
        role,
        signatures: signatures.map((it) => ({ ...it, doc })),
      },
    ];
  };
  const iterator = symbolProperty(owner.type, 'iterator');
  const isIgnored =
    !iterator ||
    context.isPlatform(iterator.declarations?.[0]) ||
    iterator.declarations?.some((it) => reader.annotations.isIgnored(it));
  const items = isIgnored
    ? undefined
    : context.checker.getTypeOfSymbol(iterator).getCallSignatures()[0]?.getReturnType();
  return [
    ...(isAwaitable(context, owner.type) ? member('awaited', 'await', owner.type) : []),
    ...(items ? member('iterated', 'asSequence', items).filter(givesSequence) : []),
    ...(hasInvoke(owner) ? [invokeMember(reader, owner)] : []),
  ];
}

function invokeMember(reader: Reader, owner: Owner): Member {
  const callable = callableOf(reader, owner, INVOKE, extend(owner.label(), 'Invoke'));
  const signatures = readOverloads(reader, owner.type.getCallSignatures(), callable).map(nativeOnly);
  return {
    kind: 'method',
    name: INVOKE,
    sourceName: INVOKE,
    static: false,
    optional: false,
    role: 'called',
    signatures,
  };
}

/** The static member that gives an annotated constant. */
export function sharedMember(reader: Reader, owner: Owner, id: string, value: NonNullable<Wrapper['value']>): Member {
  const spelled = tsType`typeof ${value.origin}`;
  const callable = { ...callableOf(reader, owner, 'shared', hintOf(pascalCase(owner.name))), isConstant: true };
  const [native] = value.isData ? readProperty(reader, owner.type, callable) : [];
  const own: Signature = {
    typeParameters: [],
    parameters: [],
    result: { kind: 'value', type: { ts: spelled, native: value.isData ? undefined : { kind: 'object', id } } },
    throws: [],
    doc: readDoc(owner.node),
  };
  const signatures = native
    ? [
        { ...own, only: 'ts' as const },
        { ...native, only: 'native' as const },
      ]
    : [own];
  return {
    kind: 'property',
    name: 'shared',
    sourceName: 'shared',
    static: true,
    optional: false,
    role: 'shared',
    signatures,
  };
}

function callableOf({ rules }: Reader, { node, name: owner }: Owner, name: string, hint: Hint): MemberSite {
  return { node, subject: owner, what: `the member \`${name}\``, sides: ['native'], rules, hint };
}

function givesSequence({ signatures }: Member): boolean {
  return signatures.some(({ result }) => result.type.native?.kind === 'sequence');
}
