import type { Api, Signature } from '../../model/api.js';
import type { Loss } from '../../model/loss.js';
import type { DataType, NativeType } from '../../model/native-type.js';
import { trafficOf } from '../../model/reach.js';

/**
 * A function type may lack a required parameter that has no native form. Native code can implement such a function, but
 * could not call one. So a field or a result of that type is left out, unless native code may be the one to give it.
 */
export function withoutUncallables(api: Api): Api {
  const { given } = trafficOf(api);
  const fromType = (type: DataType): DataType => {
    if (type.kind !== 'struct' || given.has(type.name)) return type;
    const lost = type.fields.filter((it) => isUncallable(it.type));
    if (!lost.length) return type;
    const losses = lost.map(({ sourceName }): Loss => ({ side: 'native', what: `the field \`${sourceName}\`` }));
    return {
      ...type,
      fields: type.fields.filter((it) => !lost.includes(it)),
      lacks: type.lacks ?? lost.find((it) => it.type.kind !== 'optional')?.sourceName,
      losses: [...(type.losses ?? []), ...losses],
    };
  };
  const fromSignature = (signature: Signature): Signature => {
    const { result } = signature;
    return isUncallable(result.type.native)
      ? { ...signature, result: { ...result, type: { ts: result.type.ts } } }
      : signature;
  };
  const fromEach = <T extends { signatures: readonly Signature[] }>(it: T): T => ({
    ...it,
    signatures: it.signatures.map(fromSignature),
  });
  return {
    ...api,
    types: api.types.map(fromType),
    functions: api.functions.map(fromEach),
    wrappers: api.wrappers.map((wrapper) =>
      wrapper.wrapperInterface || wrapper.implements.length
        ? wrapper
        : { ...wrapper, members: wrapper.members.map((it) => (it.settable ? it : fromEach(it))) },
    ),
  };
}

function isUncallable(type: NativeType | undefined): boolean {
  if (type?.kind === 'optional') return isUncallable(type.of);
  return type?.kind === 'function' && type.parameters.some((it) => it.kind === 'leftOut' && it.required);
}
