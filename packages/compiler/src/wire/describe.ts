import type { Schema } from '../../../bridge/src/api/schema.js';
import { PROTOCOL_VERSION } from '../../../bridge/src/wire/protocol.js';
import { oncePerInput } from '../basics/once.js';
import { bridgeNeeds } from '../emit/bridge/needs.js';
import { bridgeSchema } from '../emit/bridge/schema.js';
import { bind } from '../lower/bind.js';
import type { Bindings, Callable } from '../lower/bindings.js';
import type { Api } from '../model/api.js';
import { editionOf } from '../model/edition.js';
import { trafficOf } from '../model/reach.js';
import type { MemberNote, WireApi } from './record.js';

/** What the bindings of an API know of the wire. */
export const wireOf = oncePerInput((api: Api): WireApi => {
  const bindings = bind(api);
  const { json, checksum, exports } = bridgeSchema(bindings);
  const { given, givenErrors } = trafficOf(api);
  const implemented = new Set(bindings.wrappers.filter(({ model }) => model.wrapperInterface && given.has(model.id)));
  const thrown = [...implemented].flatMap(({ members }) => members.flatMap(({ throws }) => throws));
  const handedOver = new Set([...givenErrors, ...thrown]);
  return {
    protocolVersion: PROTOCOL_VERSION,
    checksum,
    name: api.name,
    edition: editionOf(api),
    schema: JSON.parse(json) as Schema,
    exports: exports.map(({ exportName }) => exportName),
    members: memberNotes(bindings),
    wrappers: bindings.wrappers.map((it) => ({
      id: it.model.id,
      above: [...new Set([...it.bases, ...it.supertypes, ...it.inheritedSupertypes])].map(({ number }) => number),
      isImplemented: implemented.has(it),
    })),
    errors: bindings.errors.map(({ name, bases }) => ({
      name,
      above: bases.map(({ number }) => number),
      isGiven: handedOver.has(name) || bases.some((base) => handedOver.has(base.name)),
    })),
    bridge: bridgeNeeds(bindings),
  };
});

function memberNotes({ callables, wrappers }: Bindings): MemberNote[] {
  const owners = new Map<number, number>();
  const variantsOf = (it: Callable) => [it, ...(it.setter ? [it.setter] : []), ...(it.withNulls ?? [])];
  for (const { number, constructors, members, statics, events } of wrappers)
    for (const it of [...constructors, ...members, ...statics, ...events].flatMap(variantsOf))
      owners.set(it.number, number);
  return callables.map(({ number, name, kind, role, parameters, shares }) => {
    const nullable = parameters.flatMap((it) => (it.nullable ? it.name : []));
    return {
      name,
      use: kind === 'setter' ? kind : (role ?? kind),
      wrapper: owners.get(number),
      nullable: nullable.length ? nullable : undefined,
      isFixed: shares === 'fixed' || undefined,
    };
  });
}
