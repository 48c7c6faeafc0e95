import type { ts } from 'ts-morph';
import type { Member, Signature } from '../../model/api.js';
import type { ResultKind } from '../../model/calls.js';
import type { Doc } from '../../model/doc.js';
import { joinText, type TsType, tsType } from '../../model/ts-type.js';
import { camelCase, NameScope, pascalCase } from '../../model/words.js';
import { eventsOf, type TypedEvent } from '../classify/emitters.js';
import { storeOf } from '../classify/stores.js';
import { readDoc } from '../docs.js';
import { extend } from '../names/hint.js';
import { isFixedTuple, typeArgumentsOf } from '../types/type-facts.js';
import type { MemberSite } from './member-site.js';
import type { Owner } from './members.js';
import type { Reader } from './reader.js';
import { readProperty } from './signatures.js';
import { speller, UNKNOWN } from './ts-calls.js';

const STATE_FLOW = 'stateFlow';
const HEADING = { kind: 'property', static: false, optional: false, repeats: true } as const;

/** The streams that a type gains by its structure: the state of a store, and the events of an emitter. */
export function structuralMembers(reader: Reader, owner: Owner, taken: readonly Member[]): Member[] {
  const names = new NameScope();
  return [
    ...stateMember(reader, owner, taken),
    ...eventsOf(reader.context, owner.type).map((it) => eventMember(reader, owner, it, names)),
  ].filter(({ signatures }) => signatures.length);
}

function stateMember(reader: Reader, owner: Owner, taken: readonly Member[]): Member[] {
  const store = storeOf(reader.context, owner.type);
  if (!store || taken.some(({ name }) => name === STATE_FLOW)) return [];
  const { name: sourceName } = store.reader;
  const access = tsType`${owner.text}['${sourceName}']`;
  // The member that gives the state has its type already, under a name of its own.
  const known = taken.find((it) => it.sourceName === sourceName && !it.repeats && !it.role)?.signatures;
  const plain = known?.filter(({ parameters }) => parameters.every((it) => it.kind !== 'value' || it.optional));
  const signatures =
    plain?.filter((it, index) => plain.findIndex(({ only }) => only === it.only) === index) ??
    readProperty(reader, store.state, {
      ...callableOf(reader, owner, STATE_FLOW, 'State'),
      access: store.form.isCalled ? tsType`${{ global: 'ReturnType' }}<${access}>` : access,
    });
  const doc = { text: 'The state of this store, now and after each change.', tags: [] };
  const streams = signatures.filter(({ result }) => result.kind === 'value').map((it) => asStream(it, 'state', doc));
  return [{ ...HEADING, name: STATE_FLOW, sourceName, role: 'state', store: store.form, signatures: streams }];
}

function eventMember(reader: Reader, owner: Owner, event: TypedEvent, names: NameScope): Member {
  const { checker } = reader.context;
  const { key, on, off, parameters, declaration } = event;
  const name = names.claim(/^[a-z][\p{L}\p{N}_]*$/u.test(event.name) ? event.name : camelCase(event.name));
  const callable = callableOf(reader, owner, `events.${name}`, `${pascalCase(name)}Event`);
  const items = isFixedTuple(checker, parameters) ? typeArgumentsOf(checker, parameters) : undefined;
  const count = items?.length;
  const takesAll = count === undefined || count > 1 || undefined;
  const item = takesAll ? parameters : (items?.[0] ?? checker.getVoidType());
  const fields = count && takesAll ? labelsOf(parameters, count) : undefined;

  const isOwn = declaration && !(declaration as ts.SignatureDeclaration).typeParameters;
  const doc = (isOwn && readDoc(declaration)) || { text: `The event \`${key}\`.`, tags: [] };
  const signatures = readProperty(reader, item, callable).map((signature) => {
    const { result } = signature;
    const spell = speller(reader, callable);
    const field = (label: string, index: number): TsType => [
      `${index ? '; ' : ''}${label}: `,
      ...((items?.[index] && spell(items[index], undefined, undefined)) ?? UNKNOWN),
    ];
    const isSpelled = fields && owner.sides.includes('ts') && signature.only !== 'native';
    const type = isSpelled ? { ...result.type, ts: joinText(['{ ', ...fields.flatMap(field), ' }']) } : result.type;
    return asStream({ ...signature, result: { ...result, type } }, 'stream', doc);
  });
  return { ...HEADING, name, sourceName: on, role: 'event', event: { key, on, off, takesAll, fields }, signatures };
}

/** The names that a tuple's struct gives its fields. */
function labelsOf(tuple: ts.Type, count: number): string[] {
  const { labeledElementDeclarations: labels } = (tuple as ts.TupleTypeReference).target;
  const names = new NameScope();
  return Array.from({ length: count }, (_, index) => {
    const label = labels?.[index]?.name.getText() ?? '';
    return names.claim(/^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(label) ? label : `item${index}`);
  });
}

function callableOf(
  { rules }: Reader,
  { node, name: owner, label, sides, text }: Owner,
  name: string,
  hint: string,
): MemberSite {
  const site = { node, subject: `${owner}.${name}`, hint: extend(label(), hint) };
  return { ...site, what: `the member \`${name}\``, sides, self: text, isArgument: true, rules };
}

function asStream({ result, only, losses }: Signature, kind: ResultKind, doc: Doc): Signature {
  return {
    typeParameters: [],
    parameters: [],
    result: { kind, type: result.type },
    throws: [],
    only,
    losses,
    doc,
    late: true,
  };
}
