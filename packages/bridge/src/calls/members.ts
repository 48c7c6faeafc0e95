import { entryOf, served } from '../module.js';
import type { MemberSchema } from '../schema.js';
import { Signature } from './signature.js';

const members = new Map<number, Signature<MemberSchema>>();

/** Members go by number. No name crosses, so nothing outside the API can be reached. */
export function memberOf(number: number): Signature<MemberSchema> {
  let member = members.get(number);
  if (!member) members.set(number, (member = new Signature(entryOf(served.schema.members, number, 'member'))));
  return member;
}
