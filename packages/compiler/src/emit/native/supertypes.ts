import type { Bindings, BoundWrapper } from './bindings.js';

/** Every wrapper whose interface is above this one. */
export function supertypesOf(bindings: Bindings, { model }: BoundWrapper): BoundWrapper[] {
  const supertypes = model.implements.map(({ nativeId }) => bindings.wrapper(nativeId));
  return [...new Set(supertypes)].filter((it) => it.model.wrapperInterface);
}
