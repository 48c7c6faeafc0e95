import {
  buildFor,
  type BuiltBundle,
  Cache,
  Code,
  type Diagnostic,
  DiagnosticError,
  error,
  isInside,
  parseDefines,
  sha256Of,
} from '@koru/compiler';
import { resolve } from 'node:path';
import { type Host, LARGEST_CODE } from './folder/manifest.js';
import { required } from './option-values.js';
import type { UpdateRequest } from './options.js';
import type { Release } from './releases/release.js';

/** Today's source, built for one release on one host. */
export interface Build extends Pick<BuiltBundle, 'script' | 'sourceMap'> {
  readonly module: string;
  readonly host: Host;
  readonly release: string;
  readonly names: readonly string[];
  readonly sha256: string;
  /** In bytes. */
  readonly size: number;
  /** Whether the release has this very script built in. */
  readonly isBuiltIn: boolean;
}

/** Builds for every release, or for none. @throws DiagnosticError, with all that stands in the way of any. */
export async function buildAll(request: UpdateRequest, releases: readonly Release[]) {
  const cache = new Cache();
  const builds = new Map<string, Build>();
  // What is wrong with the source is found once for each release, and said once.
  const findings = new Map<string, Diagnostic>();
  let isRefused = false;
  for (const release of releases) {
    const { name, wire } = release;
    const options = optionsFor(request, release);
    const { ok, diagnostics, refusals, warnings, bundles } = await buildFor({ ...options, wire }, cache);
    const problems = [...refusals, ...undefinedNames(request, options.define), ...bundles.flatMap(tooLarge)];
    const own = [...warnings, ...problems].map((it) => ({ ...it, message: `For ${wire.name} ${name}: ${it.message}` }));
    for (const it of [...diagnostics, ...own]) findings.set(JSON.stringify([it.message, it.location]), it);
    isRefused ||= !ok || problems.length > 0;
    for (const { target: host, script, sourceMap } of bundles) {
      const { release: id = '', bundle } = wire.hosts[host] ?? {};
      const [sha256, size] = [sha256Of(script), Buffer.byteLength(script)];
      const names = [...new Set([...(builds.get(id)?.names ?? []), name])];
      const code = { script, sourceMap, sha256, size, isBuiltIn: sha256 === bundle };
      builds.set(id, { module: wire.name, host, release: id, names, ...code });
    }
  }
  if (isRefused) throw new DiagnosticError(...findings.values());
  return { builds: [...builds.values()], warnings: [...findings.values()] };
}

/** The release's own options hold, so that an update for a staging app still talks to staging. The request adds to them. */
function optionsFor(request: UpdateRequest, { wire, folder }: Release) {
  const { cwd, generation, define = {}, integers = [], strict } = request;
  const sourceDir = resolve(cwd, required(request, 'source'));
  // Nothing is written there. Its place says which path aliases and packages lead to the module, and so what that
  // exports. A release that is kept outside the workspace was presumably generated beside the source.
  const isInPlace = folder !== undefined && isInside(cwd, folder) && !isInside(folder, sourceDir);
  return {
    sourceDir,
    outDir: generation?.outDir ?? (isInPlace ? folder : `${sourceDir}-native`),
    define: { ...wire.options.define, ...parseDefines(define) },
    integers: [...new Set([...wire.options.integers, ...integers])],
    strict,
  };
}

/** The library's own value is not taken, since it may be that of another configuration than the release had. */
function undefinedNames({ generation }: UpdateRequest, define: object): Diagnostic[] {
  const advice = 'Give it a value in the option define of the update.';
  return Object.keys(parseDefines(generation?.define ?? {}))
    .filter((name) => !Object.hasOwn(define, name))
    .map((name) => error(Code.BadOption, `The library now defines ${name}, and the release did not. ${advice}`));
}

function tooLarge({ script }: BuiltBundle): Diagnostic[] {
  const size = Buffer.byteLength(script);
  const message = `The script has ${size} bytes, and a device takes at most ${LARGEST_CODE} (64 MiB).`;
  return size > LARGEST_CODE ? [error(Code.UpdateTooLarge, message)] : [];
}
