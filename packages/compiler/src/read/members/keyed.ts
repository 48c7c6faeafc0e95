import type { ts } from 'ts-morph';
import { groupBy } from '../../basics/group-by.js';
import { Code } from '../../diagnostics/diagnostic.js';
import type { Member, Signature } from '../../model/api.js';
import { nativeSignature } from '../../model/sides.js';
import { compareText, NameScope, pascalCase } from '../../model/words.js';
import { eventsOf } from '../classify/emitters.js';
import { type Key, type KeyedCall, keyedCalls, MOST_KEYS } from '../classify/keys.js';
import { extend, type KeyHint } from '../names/hint.js';
import { valueNames } from '../names/value-names.js';
import { enumMemberOf, withoutNil, writtenType } from '../types/type-facts.js';
import type { MemberSite } from './member-site.js';
import type { Reader } from './reader.js';
import { readOverloads, shownOverloads } from './signatures.js';

/** What native code has of a method or a function for one key. */
export interface KeyedPart {
  /** What its name adds to the original's, such as `Purchase`. */
  readonly word: string;
  readonly signatures: readonly Signature[];
}

/**
 * Reads a method or a function. An overload in which a key chooses a type stays generic for TypeScript, and native code
 * has it once for each key. `parts` is undefined if no overload is so.
 */
export function readByKey(
  reader: Reader,
  overloads: readonly ts.Signature[],
  callable: MemberSite,
): { signatures: Signature[]; parts?: KeyedPart[] } {
  const keyed = keyedOverloads(reader, overloads, callable);
  const signatures = readOverloads(reader, overloads, callable, new Set(keyed.keys()));
  if (!keyed.size) return { signatures };
  const byKey = groupBy([...keyed.values()].flat(), ({ keys }) => JSON.stringify(keys.map(({ type }) => type.value)));
  return { signatures, parts: [...byKey.values()].map((calls) => readPart(reader, calls, callable)) };
}

function keyedOverloads(reader: Reader, overloads: readonly ts.Signature[], callable: MemberSite) {
  const { context } = reader;
  const keyed = new Map<ts.Signature, KeyedCall[]>();
  if (!callable.rules.splitsByKey || !callable.sides.includes('native')) return keyed;
  const generic = shownOverloads(reader, overloads).filter((it) => it.typeParameters && maySplit(reader, it, callable));
  const add = (signature: ts.Signature, needsChoice: boolean) => {
    const calls = keyedCalls(context, signature, needsChoice);
    const isOwn = isUsers(reader, signature.declaration);
    if (calls === 'tooMany' && isOwn) {
      const message = `${callable.subject} has more than ${MOST_KEYS} keys, which is the limit, so Swift and Kotlin lack a member for each, and can pair a key with the wrong type. Offer methods that each take some of the keys.`;
      context.nativeReport.warning(Code.TypeLimit, callable.node, message);
    }
    // A library's own keys, such as the events of the DOM, would bring in much that no app asks for.
    const hasUsersKey = ({ keys }: KeyedCall) => isUsers(reader, keys[0]?.entry?.property.declarations?.[0]);
    if (Array.isArray(calls) && (isOwn || calls.some(hasUsersKey))) keyed.set(signature, calls);
  };
  for (const it of generic) add(it, true);
  // Beside them there may be an overload for the keys that need no value.
  for (const it of keyed.size ? generic : []) if (!keyed.has(it)) add(it, false);
  return keyed;
}

function isUsers({ context }: Reader, node: ts.Node | undefined): boolean {
  return node !== undefined && context.isUserCode(node);
}

/**
 * A library's method stays whole if it infers more than the key, as an HTTP client's does from the options for a path.
 * So does one that adds, removes or lists the listeners of an emitter, whose `events` are typed already.
 */
function maySplit(reader: Reader, signature: ts.Signature, { property }: MemberSite): boolean {
  if (isUsers(reader, signature.declaration)) return true;
  if (signature.typeParameters?.length !== 1) return false;
  const isAboutListeners = property && /^(on|once|off)$|listeners?$/i.test(property.symbol.name);
  return !isAboutListeners || !eventsOf(reader.context, property.owner).length;
}

function readPart(reader: Reader, calls: readonly KeyedCall[], callable: MemberSite): KeyedPart {
  const { keys } = calls[0] as KeyedCall;
  const word = keys.map((it) => wordOf(reader, it)).join('');
  const values = keys.map(({ type }) => JSON.stringify(type.value)).join(', ');
  const site: MemberSite = {
    ...callable,
    what: callable.what && `${callable.what} for the key \`${values}\``,
    sides: ['native'],
  };
  const naming = { wordAt: callable.hint.words.length, payload: payloadOf(reader, keys.at(-1) as Key) };
  const about = reader.native.docOf(keys.at(-1)?.entry?.property.declarations?.[0]);
  const signatures = calls
    .flatMap(({ keys: own, signature, shared }) => {
      const fixed = new Map(own.map(({ at, type }) => [at, type.value]));
      const hint = { ...extend(callable.hint, word), key: { ...naming, shared } };
      return readOverloads(reader, [signature], { ...site, hint, keys: fixed });
    })
    .map((it): Signature => {
      const text = [about?.text, it.doc?.text].filter(Boolean).join('\n\n');
      const doc = about ? { text, tags: [...(it.doc?.tags ?? []), ...about.tags] } : it.doc;
      return { ...it, doc, only: callable.sides.includes('ts') ? 'native' : undefined };
    });
  // Two overloads may come to the same for a key that takes no value.
  const outline = (it: Signature) =>
    JSON.stringify([it.result, nativeSignature(it)?.parameters.filter(({ kind }) => kind === 'value')]);
  return { word, signatures: [...groupBy(signatures, outline).values()].map(([first]) => first as Signature) };
}

function wordOf({ annotations }: Reader, { type, entry }: Key): string {
  const member = enumMemberOf(type);
  const chosen = annotations.find('NativeName', [...(entry?.property.declarations ?? []), ...(member ? [member] : [])]);
  const name = chosen?.name ?? member?.name.getText().replace(/^['"]|['"]$/g, '') ?? String(type.value);
  return wordsFor(name)[0];
}

function wordsFor(key: string): [string, ...string[]] {
  return key ? (valueNames(key).map(pascalCase) as [string]) : ['Empty'];
}

/** The type that the map has for a key is named after both, as `FlagsTheme` is, in whichever member it stands. */
function payloadOf({ context, annotations, native: { names } }: Reader, { entry }: Key): KeyHint['payload'] {
  const map = entry && names.naming(entry.map, entry.map)?.symbol;
  if (!entry || !map) return undefined;
  const { checker } = context;
  const key = annotations.find('NativeName', entry.property.declarations)?.name ?? entry.property.name;
  const name = pascalCase(names.nameOf(map).choices[0] ?? '') + (pascalCase(key) || wordsFor(key)[0]);
  const written = writtenType(entry.property.declarations?.[0]);
  return { type: withoutNil(checker, checker.getTypeOfSymbol(entry.property)), name, written };
}

/**
 * The name of a part, such as `trackPurchase`. If an own member has that, it is `trackForPurchase`. If an earlier key
 * has, the signs of this one are spelled out, as in `trackCartHyphenAdd`.
 * @param own The names that no key may take.
 * @param spell Makes a name of what it adds to the original's.
 */
export function claimName(
  { word, signatures }: KeyedPart,
  own: ReadonlySet<string>,
  scope: NameScope,
  spell: (word: string) => string,
): string {
  const keys = (signatures[0]?.parameters ?? []).flatMap((it) => (it.kind === 'fixed' ? (it.key ?? []) : []));
  const spelledOut = [1, 2].map((index) => keys.map((it) => wordsFor(String(it))[index]).join('') || word);
  const choices = [word, ...spelledOut].map((it) => spell(own.has(spell(it)) ? `For${it}` : it));
  return scope.claim(...(choices as [string]));
}

/** Gives the members for keys their names, once the others, which keep theirs, are known. */
export function withKeyedNames(members: readonly Member[], reserved: readonly string[] = []): Member[] {
  const own = new Set([...reserved, ...members.flatMap((it) => (it.keyOf === undefined ? it.name : []))]);
  const scope = new NameScope(own);
  const names = new Map(
    members
      .flatMap((it) => (it.keyOf === undefined ? [] : { member: it, of: it.keyOf }))
      .sort((a, b) => compareText(a.of, b.of))
      .map(({ member, of }) => {
        const part = { word: member.name.slice(of.length), signatures: member.signatures };
        return [member, claimName(part, own, scope, (word) => of + word)];
      }),
  );
  return members.map((it) => (names.has(it) ? { ...it, name: names.get(it) as string } : it));
}
