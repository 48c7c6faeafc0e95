import type { ts } from 'ts-morph';
import type { Member, StateAccess } from '../../model/api.js';
import { tsType } from '../../model/ts-type.js';
import { NameScope, upperFirst } from '../../model/words.js';
import { storeOf } from '../classify/stores.js';
import { unionMembers } from '../types/type-facts.js';
import { withKeyedNames } from './keyed.js';
import { type Owner, readMember } from './members.js';
import type { Reader } from './reader.js';

/**
 * A store's members, and after them the functions of its state as further ones, so that `notes.move(from, to)` calls
 * `notes.getState().move(from, to)`.
 */
export function withActions(reader: Reader, owner: Owner, members: readonly Member[]): readonly Member[] {
  const { context, native } = reader;
  const store = storeOf(context, owner.type);
  const actions = store ? native.states.actionsOf(store.state) : [];
  if (!store || !actions.length) return members;

  const access: StateAccess = { reader: store.reader.name, isCalled: store.form.isCalled };
  const read = tsType`${owner.text}['${access.reader}']`;
  const stateText = access.isCalled ? tsType`${{ global: 'ReturnType' }}<${read}>` : read;
  const fields = [...new Set(actions.map(({ property, group = property }) => group.name))];
  const noted = (member: Member, holder: ts.Type): Member => {
    const at = placesOfState(reader, context.typeOfProperty(holder, member.sourceName));
    return at.length && !member.role ? { ...member, takesState: { ...access, at, actions: fields } } : member;
  };

  const taken = [...members.map(({ name }) => name), 'stateFlow', 'shared'];
  const names = new NameScope(taken);
  const hoisted = actions.flatMap(({ property, group }) => {
    const type = group ? context.checker.getTypeOfSymbol(group) : store.state;
    const text = group ? tsType`${stateText}[${JSON.stringify(group.name)}]` : stateText;
    // A library may repeat a store's method in its state, as a query's result does `refetch`.
    const isRepeat = context.isLibrarys(property) && owner.type.getProperty(property.name);
    const [member, ...others] =
      isRepeat || owner.omits(property) ? [] : readMember(reader, property, { ...owner, type, text, supertypes: [] });
    if (!member) return [];
    const name = names.claim(member.name, group ? group.name + upperFirst(member.name) : `${member.name}Action`);
    const keyed = others.flatMap((it) =>
      it.keyOf ? { ...it, name: name + it.name.slice(it.keyOf.length), keyOf: name } : [],
    );
    const action = { ...access, group: group?.name };
    return [{ ...member, name }, ...keyed].map((it) => {
      // TypeScript finds the actions in a store's state, so a native implementation of the store need not have them.
      const signatures = it.signatures.map((signature) => ({ ...signature, late: true as const }));
      return noted({ ...it, settable: undefined, repeats: true, action, signatures }, type);
    });
  });
  return [...members.map((it) => noted(it, owner.type)), ...withKeyedNames(hoisted, taken)];
}

/** The places at which a function takes a state that has actions, or a function that gives one. */
function placesOfState({ native }: Reader, method: ts.Type | undefined): number[] {
  const isState = (type: ts.Type) => native.states.actionsOf(type).length > 0;
  const givesState = (type: ts.Type) =>
    type.getCallSignatures().some((it) => unionMembers(it.getReturnType()).some(isState));
  const places = (method?.getCallSignatures() ?? []).flatMap((signature) =>
    signature.parameters.flatMap((_, index) =>
      unionMembers(signature.getTypeParameterAtPosition(index)).some((it) => isState(it) || givesState(it))
        ? index
        : [],
    ),
  );
  return [...new Set(places)];
}
