import { resolve } from 'node:path';
import { reportDiagnostics } from '../generation/report.js';
import { buildAll } from './building.js';
import { Signing } from './folder/signing.js';
import { UpdateFolder } from './folder/update-folder.js';
import { titleOf } from './folder/wording.js';
import { readKeys } from './keys.js';
import { lifetimeOf, required, rolloutOf } from './option-values.js';
import { onlyChecksFit, type UpdateRequest } from './options.js';
import { planPublication } from './publication.js';
import { findReleases } from './releases/find.js';
import { sourceMapFolder, writeSourceMaps } from './source-maps.js';

const SAME_SOURCE =
  'If you expected an update, check that the annotated code imports your change, and that the folder of --for has not been generated again since the app was built.';

/** Nothing is written until the source fits every release, and each of their manifests has been verified. */
export async function publishUpdate(request: UpdateRequest): Promise<void> {
  const { cwd, dryRun } = request;
  const [rollout, lifetime] = [rolloutOf(request), lifetimeOf(request)];
  if (onlyChecksFit(request)) return checkFit(request);
  const keys = readKeys(request);
  const folder = new UpdateFolder(required(request, 'to'), cwd);
  const maps = sourceMapFolder(request, folder);
  const builds = await build(request);

  const decide = () => {
    const signing = new Signing(keys, lifetime);
    const steps = planPublication(builds, folder.manifests(), rollout, signing);
    const live = steps.filter(({ isLive }) => isLive).map(({ build }) => build);
    const { manifests, warnings } = signing;
    return { steps, live, warnings, manifests, scripts: live.map(({ script }) => script) };
  };
  let plan = decide();
  if (!dryRun) {
    // First, so that no update is ever live without its map.
    writeSourceMaps(resolve(cwd, maps), plan.live);
    // Another publisher may have come in between, so the decision is made again under the lock.
    plan = await folder.change(decide);
  }
  reportDiagnostics(plan.warnings, cwd);
  for (const { text } of plan.steps) console.log(text);
  if (plan.live.length < builds.length) console.log(SAME_SOURCE);
  if (dryRun) console.log('This was a dry run, and nothing was written.');
  else if (plan.manifests.size) console.log(`Published to ${folder.name}. Upload its code/ first, and then the rest.`);
  if (!dryRun && plan.live.length) console.log(`The source maps are in ${maps}. Keep them private.`);
}

/** Needs no secret, so that any pull request can be checked. */
async function checkFit(request: UpdateRequest): Promise<void> {
  for (const it of await build(request))
    console.log(`${titleOf(it)}: ${it.isBuiltIn ? 'this is its built-in code' : 'the source fits'}.`);
}

async function build(request: UpdateRequest) {
  const { builds, warnings } = await buildAll(request, await findReleases(request));
  reportDiagnostics(warnings, request.cwd);
  return builds;
}
