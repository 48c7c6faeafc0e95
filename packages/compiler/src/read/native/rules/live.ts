import { eventsOf } from '../../classify/emitters.js';
import { storeOf } from '../../classify/stores.js';
import { isObjectType } from '../../types/type-facts.js';
import { readReference } from '../read-reference.js';
import type { Rule } from '../rule.js';

/** A store or an emitter that looks like data, since its functions are properties or it has no private state. */
export const live: Rule = (forms, type) => {
  const { context } = forms;
  const isLive = isObjectType(type) && (storeOf(context, type) ?? eventsOf(context, type).length);
  return isLive ? (place) => readReference(forms, type, place, undefined) : undefined;
};
