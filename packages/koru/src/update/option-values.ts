import { Code } from '@koru/compiler';
import { refusal } from '../publish/destination.js';
import { ADVICE, type Needed, type UpdateOptions, type UpdateRequest } from './options.js';

const LONGEST_LIFETIME = 3650;

export function required<Name extends Needed>(request: UpdateRequest, name: Name): NonNullable<UpdateRequest[Name]> {
  const value = request[name];
  if (!value?.length) throw refusal(Code.BadOption, ADVICE[name]);
  return value;
}

/** The share of devices, in percent. */
export function rolloutOf({ rollout = 100 }: UpdateOptions): number {
  const [, digits] = /^(\d+(?:\.\d\d?)?)%?$/.exec(String(rollout)) ?? [];
  if (Number(digits) <= 100) return Number(digits);
  const advice = 'Give a percentage from 0 to 100, with at most two decimals.';
  throw refusal(Code.BadOption, `The rollout cannot be ${JSON.stringify(rollout)}. ${advice}`);
}

/** The days for which a manifest is to hold. Undefined leaves that as the manifest has it. */
export function lifetimeOf({ expires }: UpdateOptions): number | 'never' | undefined {
  if (expires === undefined || expires === 'never') return expires;
  const days = /^\d+(\.\d+)?$/.test(String(expires)) ? Number(expires) : 0;
  if (days > 0 && days <= LONGEST_LIFETIME) return days;
  const advice = `Give a number of days above 0 and up to ${LONGEST_LIFETIME}, or never.`;
  throw refusal(Code.BadOption, `--expires cannot be ${JSON.stringify(expires)}. ${advice}`);
}
