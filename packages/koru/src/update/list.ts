import { Code, DiagnosticError, error } from '@koru/compiler';
import type { Payload } from './folder/manifest.js';
import { UpdateFolder } from './folder/update-folder.js';
import { shareOf, timeOf, titleOf } from './folder/wording.js';
import { required } from './option-values.js';
import type { UpdateRequest } from './options.js';

/** Shows what the folder says is live. It has no key, so it verifies no signature. It fails if a file is damaged. */
export function listUpdates(request: UpdateRequest): void {
  const folder = new UpdateFolder(required(request, 'to'), request.cwd).expectToExist();
  const stored = folder.manifests();
  const payloads = stored
    .flatMap(({ manifest }) => (typeof manifest === 'string' ? [] : manifest.payload))
    .sort((a, b) => titleOf(a).localeCompare(titleOf(b), 'en', { numeric: true }));
  if (request.json) console.log(JSON.stringify(payloads, null, 2));
  else console.log(payloads.map(sectionOf).join('\n\n') || `${folder.name} has no updates.`);

  const digests = new Set(payloads.flatMap(({ updates }) => updates.map(({ sha256 }) => sha256)));
  const problems = [
    ...stored.flatMap(({ file, manifest }) => (typeof manifest === 'string' ? `${file} ${manifest}.` : [])),
    ...[...digests]
      .filter((it) => !folder.hasCode(it))
      .map((it) => `code/${it}.js is missing or altered. Restore it, or publish its source again.`),
  ];
  if (problems.length) throw new DiagnosticError(...problems.map((it) => error(Code.UpdateOutOfReach, it)));
}

function sectionOf(payload: Payload): string {
  const { updates, expires } = payload;
  const lastReached = updates.findIndex(({ rollout }) => rollout === 100);
  const lines = updates.map(({ number, published, sha256, rollout }, index) => {
    const share = index && rollout === 100 ? 'the other devices' : shareOf(rollout);
    const reach = lastReached >= 0 && index > lastReached ? 'kept for a rollback' : `live on ${share}`;
    return `Update ${number}, of ${timeOf(published)}, code ${sha256.slice(0, 8)}: ${reach}`;
  });
  if (lastReached < 0) lines.push(`The built-in code: live on ${updates.length ? 'the other' : 'all'} devices`);
  if (expires) {
    const isPast = Date.parse(expires) < Date.now();
    lines.push(
      `The manifest ${isPast ? 'expired' : 'expires'} on ${timeOf(expires)}${isPast ? ', and devices refuse it' : ''}`,
    );
  }
  return [titleOf(payload), ...lines.map((it) => `  ${it}`)].join('\n');
}
