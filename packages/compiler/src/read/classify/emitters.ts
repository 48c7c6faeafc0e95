import { ts } from 'ts-morph';
import type { EventForm } from '../../model/api.js';
import type { Context } from '../context.js';
import { eraseSignature } from '../types/erasure.js';
import { declaredConstraint, instantiate, instantiateSignature } from '../types/instantiate.js';
import { enumMemberOf, literalValue, unionMembers } from '../types/type-facts.js';
import { signaturesOf, takesAsFewAs } from './stores.js';

/** Each method that adds a listener, with those that may remove one. */
const METHODS = {
  on: ['off', 'removeListener', 'removeEventListener'],
  addListener: ['removeListener', 'off', 'removeEventListener'],
  addEventListener: ['removeEventListener', 'removeListener', 'off'],
};

export interface TypedEvent extends Pick<EventForm, 'key' | 'on' | 'off'> {
  readonly name: string;
  /** The listener's parameters, as `Parameters` gives them. */
  readonly parameters: ts.Type;
  /** The overload that adds its listeners. */
  readonly declaration: ts.Node | undefined;
}

/** The events of a type whose `on`, or the like, is typed by a map of events or overloaded by their names. */
export function eventsOf(context: Context, type: ts.Type): TypedEvent[] {
  const { checker } = context;
  const events = new Map<string | number, TypedEvent>();
  for (const [on, removers] of Object.entries(METHODS)) {
    const overloads = signaturesOf(context, type, on).filter(
      (it) => it.parameters.length >= 2 && takesAsFewAs(checker, it, 2),
    );
    if (!overloads.length) continue;
    // An `off` that takes only the event's name would remove everyone's listeners, so it is of no use.
    const off = removers.find((name) => signaturesOf(context, type, name).some((it) => it.parameters.length >= 2));
    for (const signature of overloads) {
      for (const [literal, listenerType] of listenersOf(checker, signature)) {
        const key = literalValue(checker, literal);
        const listener = unionMembers(listenerType).find((it) => it.getCallSignatures().length);
        const name = enumMemberOf(literal)?.name.getText() ?? String(key);
        // A name such as `*` stands for all events.
        if (key === undefined || typeof key === 'boolean' || !listener || !/[\p{L}\p{N}]/u.test(name)) continue;
        const parameters = parametersOf(checker, listener);
        if (!events.has(key)) events.set(key, { name, key, on, off, parameters, declaration: signature.declaration });
      }
    }
  }
  return [...events.values()];
}

/** Each type that the first parameter may have, with the type of the second that goes with it. */
function listenersOf(checker: ts.TypeChecker, signature: ts.Signature): [name: ts.Type, listener: ts.Type][] {
  const typeAt = ({ parameters }: ts.Signature, index: number) =>
    checker.getTypeOfSymbol(parameters[index] as ts.Symbol);
  const sources = signature.typeParameters ?? [];
  const chooser = sources.find((it) => unionMembers(typeAt(signature, 0)).includes(it)) ?? sources[0];
  if (!chooser) return unionMembers(typeAt(signature, 0)).map((it) => [it, typeAt(signature, 1)]);

  const given = (name: ts.Type) => {
    const mapping = { sources: [chooser], targets: [name] };
    const others = sources.filter((it) => it !== chooser);
    const applied = Object.assign(instantiateSignature(checker, signature, mapping), { typeParameters: others });
    return eraseSignature(checker, applied);
  };
  const bound = declaredConstraint(chooser) ?? checker.getNeverType();
  return unionMembers(typeAt(given(bound), 0))
    .filter((it) => it.isLiteral())
    .map((it) => [it, typeAt(given(it), 1)]);
}

function parametersOf(checker: ts.TypeChecker, listener: ts.Type): ts.Type {
  const alias = checker.resolveName('Parameters', undefined, ts.SymbolFlags.Type, false) as ts.Symbol;
  const declared = checker.getDeclaredTypeOfSymbol(alias);
  return instantiate(checker, declared, { sources: declared.aliasTypeArguments ?? [], targets: [listener] });
}
