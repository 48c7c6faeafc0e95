import type { Payload, Update } from './manifest.js';

export const HOST_NAMES = { swift: 'Swift', kotlin: 'Kotlin' };

/** Such as `Shop 1.4.0 for Swift (release 3fa9c1d2)`. */
export function titleOf({ module, host, release, names = [] }: Pick<Payload, 'module' | 'host' | 'release' | 'names'>) {
  return `${[module, names.join(', ')].join(' ').trim()} for ${HOST_NAMES[host]} (release ${release.slice(0, 8)})`;
}

export function shareOf(rollout: number): string {
  return rollout === 100 ? 'all devices' : `${rollout}% of devices`;
}

/** To the minute. */
export function timeOf(time: string): string {
  return `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}

/** Which devices take which code. */
export function outcomeOf([first, ...older]: readonly Update[]): string {
  if (!first) return 'the built-in code';
  if (first.rollout === 100) return `update ${first.number}`;
  return `update ${first.number} on ${shareOf(first.rollout)}, and else ${outcomeOf(older)}`;
}
