import type { Member, Signature } from '../model/api.js';
import { type Change, changed, NATIVE, NONE } from './change.js';

/** A member or a function. */
type Callable = Pick<Member, 'name' | 'keyOf' | 'signatures'>;

/** Which call of TypeScript's it stands for, if it is that for one key. */
function keyText({ keyOf, signatures: [first] }: Callable): string | undefined {
  const keys = (first?.parameters ?? []).flatMap((it) => (it.kind === 'fixed' ? (it.key ?? []) : []));
  return keyOf && `${keyOf}(${keys.map((it) => JSON.stringify(it)).join(', ')})`;
}

/** The keys among the old and the new members of a wrapper, or among the functions. */
export class Keys {
  readonly #now: ReadonlySet<string | undefined>;
  /** The names of the generic ones that have gained a key, and lost none. */
  readonly #grown: ReadonlySet<string | undefined>;

  constructor(before: readonly Callable[], after: readonly Callable[]) {
    const [old, now] = [new Set(before.map(keyText)), new Set(after.map(keyText))];
    const shrunk = new Set(before.flatMap((it) => (now.has(keyText(it)) ? [] : it.keyOf)));
    this.#now = now;
    this.#grown = new Set(after.flatMap((it) => (old.has(keyText(it)) || shrunk.has(it.keyOf) ? [] : it.keyOf)));
  }

  /** A generic signature may spell out its keys. If there are more of them, the members for each key stand in for it. */
  signaturesOf({ name, signatures }: Callable): readonly Signature[] {
    return this.#grown.has(name) ? signatures.filter((it) => !it.typeParameters.length) : signatures;
  }

  /** If another key or member has taken the name of a key, old calls may compile and mean something else. */
  compare(before: Callable, after: Callable, subject: string): Change[] {
    const [was, is] = [keyText(before), keyText(after)];
    if (was === undefined || was === is) return [];
    const description = `it stood for ${was}, and stands for ${is ?? 'no key'}`;
    return [changed(subject, description, this.#now.has(was) ? NATIVE : NONE)];
  }
}
