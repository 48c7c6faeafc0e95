import { Code, warning } from '@koru/compiler';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { reportDiagnostics } from '../generation/report.js';
import { refusal } from '../publish/destination.js';
import { Signing, unverified } from './folder/signing.js';
import { type Stored, UpdateFolder } from './folder/update-folder.js';
import { outcomeOf, titleOf } from './folder/wording.js';
import { readKeys } from './keys.js';
import { lifetimeOf, required } from './option-values.js';
import type { UpdateRequest } from './options.js';
import { findReleases } from './releases/find.js';

/** Withdraws the last publication from each release that got it, or from those among them that `--for` names. */
export async function rollBack(request: UpdateRequest): Promise<void> {
  const { cwd, dryRun } = request;
  const [keys, lifetime] = [readKeys(request), lifetimeOf(request)];
  const folder = new UpdateFolder(required(request, 'to'), cwd).expectToExist();
  const named = request.for?.length ? await namedReleases(request, folder.manifests()) : undefined;

  const decide = () => {
    const signing = new Signing(keys, lifetime);
    const stored = folder.manifests();
    const chosen = named ? stored.filter(({ release }) => named.includes(release)) : allOurs(stored, signing);
    const manifests = chosen.map((it) => signing.verified(it));
    const number = Math.max(0, ...chosen.map(newestOf));
    if (!number) {
      const where = request.for?.length ? ` for ${request.for.join(' or ')}` : '';
      throw refusal(
        Code.NothingToRollBack,
        `${folder.name} has no live update${where}, so there is nothing to roll back.`,
      );
    }
    const hit = manifests.filter(({ payload }) => payload.updates[0]?.number === number);
    const payloads = hit.map((last) => signing.sign({ ...last.payload, updates: last.payload.updates.slice(1) }, last));
    const spared = named ? manifests.filter((it) => !hit.includes(it)) : [];
    return { number, payloads, spared, warnings: signing.warnings, manifests: signing.manifests, scripts: [] };
  };
  const { number, payloads, spared, warnings } = dryRun ? decide() : await folder.change(decide);

  for (const payload of payloads) {
    const [first] = payload.updates;
    if (first && !folder.hasCode(first.sha256)) {
      const lack = `code/${first.sha256}.js is missing or altered, so no device can download update ${first.number} of ${titleOf(payload)}.`;
      warnings.push(
        warning(Code.UpdateOutOfReach, `${lack} Restore the file, publish its source again, or roll back once more.`),
      );
    }
    console.log(
      `${titleOf(payload)}: update ${number} is withdrawn. Devices go back to ${outcomeOf(payload.updates)}.`,
    );
  }
  for (const { payload } of spared)
    console.log(`${titleOf(payload)}: it does not have update ${number}, and stays on ${outcomeOf(payload.updates)}.`);
  reportDiagnostics(warnings, cwd);
  console.log(dryRun ? 'This was a dry run, and nothing was written.' : `Rolled back in ${folder.name}. Upload it.`);
}

/** The number of its first update, or 0. */
function newestOf({ manifest }: Stored): number {
  return typeof manifest === 'string' ? 0 : (manifest.payload.updates[0]?.number ?? 0);
}

/** What `list` shows of a release will do for `--for`, so that an emergency needs neither its folder nor its repository. */
async function namedReleases(request: UpdateRequest, stored: readonly Stored[]): Promise<string[]> {
  const ids: string[] = [];
  const others: string[] = [];
  for (const name of request.for ?? []) {
    const isElsewhere = request.swiftGit || request.maven || existsSync(resolve(request.cwd, name));
    const called = stored.filter(
      ({ release, manifest }) =>
        (name.length >= 8 && release.startsWith(name)) ||
        (!isElsewhere && typeof manifest !== 'string' && manifest.payload.names?.includes(name)),
    );
    if (called.length) ids.push(...called.map(({ release }) => release));
    else others.push(name);
  }
  const releases = others.length ? await findReleases({ ...request, for: others }) : [];
  return [...ids, ...releases.flatMap(({ wire }) => Object.values(wire.hosts).map(({ release }) => release))];
}

/**
 * Another team's module may share the folder, under its own key, and is left alone. But where the last publication may
 * be one that the keys cannot withdraw, an older one must not go in its place.
 */
function allOurs(stored: readonly Stored[], signing: Signing): Stored[] {
  const ours = stored.filter((it) => signing.isOurs(it));
  const modules = new Set(ours.map((it) => signing.verified(it).payload.module));
  const newest = Math.max(1, ...ours.map(newestOf));
  const mayBeLast = (it: Stored) =>
    typeof it.manifest === 'string' || (modules.has(it.manifest.payload.module) && newestOf(it) >= newest);
  const doubtful = stored.find((it) => !ours.includes(it) && (!ours.length || mayBeLast(it)));
  if (doubtful)
    throw unverified(doubtful, ours.length ? 'To roll back other releases meanwhile, name them with --for.' : '');
  return ours;
}
