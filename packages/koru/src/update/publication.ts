import type { Build } from './building.js';
import { type Manifest, MOST_UPDATES, type Payload, type Update } from './folder/manifest.js';
import type { Signing } from './folder/signing.js';
import type { Stored } from './folder/update-folder.js';
import { shareOf, timeOf, titleOf } from './folder/wording.js';

const MOST_NAMES = 5;

/** What publishing does for one release. */
export interface Step {
  readonly build: Build;
  /** Whether the build's script is an update afterwards. */
  readonly isLive: boolean;
  /** A sentence for the user. */
  readonly text: string;
}

/** Decides what each release's manifest becomes, and has that signed. @throws DiagnosticError */
export function planPublication(
  builds: readonly Build[],
  stored: readonly Stored[],
  rollout: number,
  signing: Signing,
): Step[] {
  const targets = builds.map((build) => {
    const own = stored.find(({ release }) => release === build.release);
    return { build, last: own && signing.verified(own) };
  });
  const number = numberFor(targets, stored);
  return targets.map(({ build, last }) => stepFor(build, last, { number, rollout }, signing));
}

function lastNumberOf({ lastNumber = 0, updates }: Payload): number {
  return Math.max(lastNumber, ...updates.map(({ number }) => number));
}

/** Publications are counted across the folder, so that a rollback knows which was the last, and who got it. */
function numberFor(
  targets: readonly { build: Build; last: Manifest | undefined }[],
  stored: readonly Stored[],
): number {
  const payloads = stored.flatMap(({ manifest }) => (typeof manifest === 'string' ? [] : manifest.payload));
  const highest = Math.max(0, ...payloads.map(lastNumberOf));
  // A run that completes a killed one, or adds a release to it, is the same publication.
  const had = targets.filter(({ last }) => last && lastNumberOf(last.payload) === highest);
  const isSame = had.every(({ build, last }) => {
    const first = last?.payload.updates[0];
    return first?.number === highest && first.sha256 === build.sha256;
  });
  return had.length && isSame ? highest : highest + 1;
}

function stepFor(
  build: Build,
  last: Manifest | undefined,
  { number, rollout }: Pick<Update, 'number' | 'rollout'>,
  signing: Signing,
): Step {
  const { module, host, release, sha256, size, isBuiltIn } = build;
  const names = [...new Set([...(last?.payload.names ?? []), ...build.names])].slice(-MOST_NAMES);
  const live = last?.payload.updates ?? [];
  const [first, ...older] = live;

  const step = (text: string, updates?: readonly Update[]): Step => {
    const lastNumber = Math.max(last ? lastNumberOf(last.payload) : 0, updates?.[0]?.number ?? 0);
    const { expires } = updates ? signing.sign({ module, host, release, names, lastNumber, updates }, last) : {};
    const until = expires ? ` The manifest expires on ${timeOf(expires)}.` : '';
    return { build, isLive: (updates ?? live).length > 0, text: `${titleOf({ ...build, names })}: ${text}${until}` };
  };
  const unchanged = (text: string) =>
    last && signing.wouldRenew(last) ? step(`${text} Its manifest is signed anew.`, live) : step(text);

  if (!first && isBuiltIn) return unchanged('this is its built-in code, so there is nothing to publish.');
  if (first?.sha256 === sha256) {
    if (first.rollout === rollout)
      return unchanged(`this code is live already, as update ${first.number} on ${shareOf(rollout)}.`);
    const text = `update ${first.number} now goes to ${shareOf(rollout)}, and not to ${shareOf(first.rollout)}.`;
    return step(text, [{ ...first, rollout }, ...older]);
  }
  const update = { number, sha256, size, rollout, published: signing.now.toISOString() };
  const remark = isBuiltIn ? ' It is the same as the built-in code.' : '';
  const text = `update ${number} (code ${sha256.slice(0, 8)}, ${Math.ceil(size / 1000)} kB) goes to ${shareOf(rollout)}.${remark}`;
  return step(text, trimmed([update, ...live]));
}

/** The oldest goes, unless it is the one that the devices outside every later rollout run. */
function trimmed(updates: readonly Update[]): readonly Update[] {
  if (updates.length <= MOST_UPDATES) return updates;
  const isOldestNeeded = updates.findIndex(({ rollout }) => rollout === 100) === MOST_UPDATES;
  return updates.toSpliced(isOldestNeeded ? MOST_UPDATES - 1 : MOST_UPDATES, 1);
}
