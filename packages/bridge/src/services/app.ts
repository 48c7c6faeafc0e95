import { handlers } from '../host/channel.js';
import { type Reader, readBoolean, readCount, readString } from '../wire/message.js';
import { Kind } from '../wire/protocol.js';
import { askService } from './service.js';

/** What the app has set on its engine. */
export interface AppState {
  readonly isOnline: boolean;
  readonly isActive: boolean;
  readonly hasDataDirectory: boolean;
  /** Undefined until the app sets one. */
  readonly environment: readonly (readonly [name: string, value: string])[] | undefined;
}

type Follower = (state: AppState, before: AppState | undefined) => void;

const followers: Follower[] = [];
let current: AppState | undefined;

function readState(input: Reader): AppState {
  const readPair = () => [readString(input), readString(input)] as const;
  return {
    isOnline: readBoolean(input),
    isActive: readBoolean(input),
    hasDataDirectory: readBoolean(input),
    environment: readBoolean(input) ? Array.from({ length: readCount(input) }, readPair) : undefined,
  };
}

/** The state as of the last change that the host has told of. */
export function appState(): AppState {
  handlers[Kind.APP_CHANGED] ??= (input): undefined => {
    const before = current;
    const state = (current = readState(input));
    for (const follow of followers) follow(state, before);
  };
  return (current ??= askService(['app', 'watch'], readState));
}

/** Calls `follow` now, without an earlier state, and again after each change. */
export function followApp(follow: Follower): void {
  followers.push(follow);
  follow(appState(), undefined);
}

/** The user's languages, the preferred one first. */
export function preferredLanguages(): string[] {
  return askService(['app', 'languages'], (input) => Array.from({ length: readCount(input) }, () => readString(input)));
}
