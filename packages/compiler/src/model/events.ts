import type { Member, Wrapper } from './api.js';

export function isEvent({ role }: Member): boolean {
  return role === 'event';
}

/** The name under which a wrapper has its events. The original's own members keep theirs. */
export function eventsName({ members }: Wrapper): string {
  const isFree = (name: string) => members.every((it) => isEvent(it) || it.name !== name);
  return ['events', 'eventStreams'].find(isFree) ?? 'koruEvents';
}

/** `ClientNative` has `ClientEventStreams`, since the original's own map is likely to be `ClientEvents`. */
export function eventsTypeName({ id }: Wrapper): string {
  return `${id.replace(/(?<=.)Native(Protocol)?(?=Of|\d*$)/, '')}EventStreams`;
}
