import type { ts } from 'ts-morph';
import { hintOf, spell } from '../names/hint.js';
import { isObjectType } from '../types/type-facts.js';
import type { Place } from './place.js';
import type { Forms } from './rule.js';

/**
 * The place as it names a type in a member for one key, so that no name depends on the other keys. The map's type for
 * the key is `EventsPurchase`, what all keys share is `ShopTrackOptions`, and the rest is like `ShopTrackPurchaseProps`.
 */
export function forKey({ names }: Forms, type: ts.Type, place: Place): Place {
  const { start, words, key } = place.hint;
  if (!key) return place;
  const { payload, shared, wordAt } = key;
  if (payload?.type === type) {
    names.payloads.add(payload.name);
    return { ...place, hint: hintOf(payload.name), written: payload.written };
  }
  if (shared.has(type)) return { ...place, hint: hintOf(start, ...words.toSpliced(wordAt, 1)) };
  const name = isObjectType(type) ? spell(place.hint) : undefined;
  if (name !== undefined) names.payloads.add(name);
  return place;
}
