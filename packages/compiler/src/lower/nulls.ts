import type { NativeSignature } from '../model/native-type.js';
import { trafficOf } from '../model/reach.js';
import type { Bindings } from './bindings.js';
import { distinctBy } from './overloads.js';

// Where a parameter admits both `null` and `undefined`, native code's nil is `undefined`. These forms carry the `null`.

/** With more such parameters, each can be `null` alone, but not together with another. */
const MOST_NULLS_COMBINED = 3;

/** The overload, with some of the parameters that admit both `null` and `undefined` as `null`. */
export function nullVariants({ parameters, result }: NativeSignature): NativeSignature[] {
  const nullable = parameters.filter((it) => it.kind === 'value' && it.nullable);
  const choices =
    nullable.length > MOST_NULLS_COMBINED
      ? nullable.map((it) => [it])
      : Array.from({ length: 2 ** nullable.length - 1 }, (_, mask) =>
          nullable.filter((_, bit) => ((mask + 1) >> bit) & 1),
        );
  return choices.map((chosen) => ({
    parameters: parameters.map((it) =>
      it.kind === 'value' && chosen.includes(it) ? { ...it, type: { kind: 'null' }, optional: false } : it,
    ),
    result,
  }));
}

/** A closure has no overloads, so each such parameter gets a type with room for both. */
export function keepingNulls({ parameters, result }: NativeSignature): NativeSignature {
  const keep = (it: NativeSignature['parameters'][number]) =>
    it.kind === 'value' && it.nullable && it.type.kind === 'optional'
      ? { ...it, type: { ...it.type, keepsNull: true as const } }
      : it;
  return { parameters: parameters.map(keep), result };
}

/** Warnings for the methods whose native implementations would get nil for TypeScript's `null`, by wrapper's id. */
export function lostNulls({ api, wrappers, conventions }: Bindings): [id: string, message: string][] {
  const [most, advice] = conventions.keepsNull
    ? [MOST_NULLS_COMBINED, ', if another is null too. Put them into one object, which lists its nulls.']
    : [0, '. In edition 2 it can tell the two apart.'];
  const found = wrappers.flatMap(({ model: { id, wrapperInterface }, members }) =>
    members.flatMap(({ name, parameters, nullVariantOf }): [string, string][] => {
      const names = parameters.filter((it) => it.nullable).map((it) => it.name);
      if (!wrapperInterface || nullVariantOf || names.length <= most) return [];
      const subject = `a native implementation of ${wrapperInterface.name}.${name}`;
      return [
        [id, `In Swift and Kotlin, ${subject} gets nil for both undefined and null in ${names.join(', ')}${advice}`],
      ];
    }),
  );
  const given = found.length ? trafficOf(api).given : undefined;
  // Overloads may give the same warning.
  return distinctBy(found, String).filter(([id]) => given?.has(id));
}
