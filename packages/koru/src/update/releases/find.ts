import { Code } from '@koru/compiler';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { valid } from 'semver';
import { refusal } from '../../publish/destination.js';
import { required } from '../option-values.js';
import type { UpdateRequest } from '../options.js';
import { releaseInFolder } from './generated-folder.js';
import type { Release } from './release.js';
import { Repositories } from './repositories.js';

/** What each `--for` names. Where a repository is given, `1.4.0` is a version, and `./1.4.0` a folder. */
export async function findReleases(request: UpdateRequest): Promise<Release[]> {
  const scratch = mkdtempSync(join(tmpdir(), 'koru-update-'));
  const repositories = new Repositories(request, scratch);
  const releases: Release[] = [];
  try {
    for (const given of new Set(required(request, 'for'))) {
      const version = valid(given);
      if (version && (request.swiftGit || request.maven)) releases.push(...(await repositories.releasesOf(version)));
      else if (given && existsSync(resolve(request.cwd, given))) releases.push(releaseInFolder(given, request.cwd));
      else throw unknown(given, version !== null);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return releases;
}

function unknown(given: string, isVersion: boolean) {
  const message = isVersion
    ? `Say where ${given} was published: with --swift-git, --maven or both.`
    : `${JSON.stringify(given)} is neither a folder nor a version such as 1.2.3. Name the folder that was generated for the app.`;
  return refusal(Code.UnknownRelease, message);
}
