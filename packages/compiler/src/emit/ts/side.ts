import type { Api, Signature, Wrapper } from '../../model/api.js';
import { docWithLosses } from '../../model/loss.js';
import { hasSignature, isOn } from '../../model/sides.js';
import type { Origin } from '../../model/ts-type.js';

export type TsWrapper = Wrapper & { readonly origin: Origin };

/** The part of an API that TypeScript wrappers have, with doc comments that name what they lack. */
export function tsSide(api: Api): Omit<Api, 'wrappers'> & { readonly wrappers: readonly TsWrapper[] } {
  const kept = (signatures: readonly Signature[]) =>
    signatures.filter((it) => hasSignature('ts', it)).map((it) => ({ ...it, doc: docWithLosses(it, 'ts') }));
  const wrappers = api.wrappers
    .filter((it): it is TsWrapper => isOn('ts', it))
    .map((wrapper) => ({
      ...wrapper,
      wrapperInterface: wrapper.wrapperInterface?.only ? undefined : wrapper.wrapperInterface,
      implements: wrapper.implements.filter(({ only }) => !only),
      members: wrapper.members
        .map((it) => ({ ...it, signatures: kept(it.signatures) }))
        .filter((it) => it.signatures.length),
      doc: docWithLosses(wrapper, 'ts'),
    }));
  const functions = api.functions.filter((it) => !it.keyOf).map((it) => ({ ...it, signatures: kept(it.signatures) }));
  return { ...api, wrappers, functions };
}
