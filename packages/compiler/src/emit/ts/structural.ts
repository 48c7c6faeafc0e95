import type { Member, Signature, Wrapper } from '../../model/api.js';
import { eventsName, isEvent } from '../../model/events.js';
import { shippedFiles } from '../shipped-files.js';
import { propertyBody, type Target } from './calls.js';
import type { Imports } from './imports.js';
import { memberAccess, memberName, quote } from './names.js';
import { resultType } from './signatures.js';

/** The expression that makes a stream of a store's state or of an event. Undefined for any other member. */
export function structuralSource(imports: Imports, { sourceName, store, event, signatures }: Member) {
  const item = () => imports.type((signatures[0] as Signature).result.type.ts);
  if (store) return `koruStateOf<${item()}>(this.#wrapped, ${quote(sourceName)}, ${objectOf(store)})`;
  if (!event) return undefined;
  const { key, on, off, takesAll, fields } = event;
  const named = fields?.map((name, index) => `${name}: args[${index}]`).join(', ');
  const itemOf = `(args) => ${named ? `({ ${named} })` : takesAll ? 'args' : 'args[0]'}`;
  return `koruEventOf<${item()}>(this.#wrapped, ${literal(key)}, ${objectOf({ on, off })}, ${itemOf})`;
}

/** The expression for the object that has an instance member: the original, or for a store's action its state. */
export function holderOf({ action }: Member): string {
  if (!action) return 'this.#wrapped';
  const state = memberAccess('this.#wrapped', action.reader) + (action.isCalled ? '()' : '');
  return action.group === undefined ? state : memberAccess(state, action.group);
}

/** The name and the type of a wrapper's `events`, and the lines of its value; or nothing, if it has none. */
export function eventsView(imports: Imports, wrapper: Wrapper, targetOf?: (member: Member) => Target) {
  const events = wrapper.members.filter(isEvent).map((member) => {
    const [{ result }] = member.signatures as [Signature];
    return { name: memberName(member.name), result, member };
  });
  if (!events.length) return undefined;
  const block = (lines: string[], indent: string) => `{\n${lines.map((it) => `${indent}  ${it}\n`).join('')}${indent}}`;
  const entries =
    targetOf && events.map((it) => `${it.name}: ${propertyBody(imports, it.result, targetOf(it.member))},`);
  return {
    name: eventsName(wrapper),
    doc: ['/** A stream for each event. Cancelling one removes its listener. */'],
    type: block(
      events.map(({ name, result }) => `readonly ${name}: ${resultType(imports, result)};`),
      '  ',
    ),
    value: block(entries ?? [], '    '),
  };
}

/** The functions that those expressions call. They are the bridge's own, so that every language has the same rules. */
export function structuralHelpers(wrappers: readonly Wrapper[]): string[] {
  const members = wrappers.flatMap((it) => (it.wrapperClass ? it.members : []));
  const needed = [members.some((it) => it.store) && 'store.ts', members.some(isEvent) && 'emitter.ts'].filter(Boolean);
  if (!needed.length) return [];
  return shippedFiles('bridge', 'src', 'sources')
    .filter(({ path }) => path === 'stop.ts' || needed.includes(path))
    .map(({ content }) =>
      content
        .slice(content.indexOf('/**'))
        .replace(/^export /m, '')
        .trimEnd(),
    );
}

function literal(value: string | number | boolean): string {
  return typeof value === 'string' ? quote(value) : String(value);
}

function objectOf(fields: object): string {
  const entries = Object.entries(fields).filter((it): it is [string, string | boolean] => it[1] !== undefined);
  return entries.length ? `{ ${entries.map(([name, value]) => `${name}: ${literal(value)}`).join(', ')} }` : '{}';
}
