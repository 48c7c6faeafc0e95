// The format of a manifest, which docs/updates.md describes and KoruUpdates reads on both hosts.

import { type KeyObject, sign, verify } from 'node:crypto';

const HEAD = 'koru-update 1\n';
export const LARGEST_MANIFEST = 64 * 1024;
export const LARGEST_CODE = 64 * 1024 * 1024;
export const MOST_UPDATES = 20;
/** The numbers of manifests that could not be verified count too, and must not push ours beyond 32 bits. */
const HIGHEST_NUMBER = 1e9;

export type Host = 'swift' | 'kotlin';

export interface Update {
  /** The number of its publication, which is the same for each release that got it. */
  readonly number: number;
  readonly sha256: string;
  /** In bytes. */
  readonly size: number;
  /** In percent. */
  readonly rollout: number;
  readonly published: string;
}

export interface Payload {
  readonly module: string;
  readonly host: Host;
  readonly release: string;
  /** A device refuses a manifest with a lower one than it has seen. */
  readonly sequence: number;
  readonly expires?: string | undefined;
  /** The live ones, newest first. */
  readonly updates: readonly Update[];
  // Devices ignore the rest.
  /** The versions and folders by which `--for` has named the release. */
  readonly names?: readonly string[] | undefined;
  /** The highest number that the release has had, which outlasts a rollback. */
  readonly lastNumber?: number | undefined;
  /** The days from each signing to `expires`. */
  readonly lifetime?: number | undefined;
}

export interface Manifest {
  /** Nothing says who wrote it, until `signersOf` has. */
  readonly payload: Payload;
  readonly signatures: readonly Buffer[];
  readonly signed: Buffer;
}

export function signManifest(payload: Payload, keys: readonly KeyObject[]): Buffer {
  const json = `${JSON.stringify(payload)}\n`;
  const signatures = keys.map((key) => sign('sha256', Buffer.from(HEAD + json), key).toString('base64'));
  return Buffer.from(`${HEAD}${signatures.join(' ')}\n${json}`);
}

/** Those of the keys that have signed it. */
export function signersOf({ signatures, signed }: Manifest, keys: readonly KeyObject[]): KeyObject[] {
  return keys.filter((key) => signatures.some((signature) => verify('sha256', signed, key, signature)));
}

/**
 * @param release The one whose manifest it should be.
 * @returns The manifest, or what is wrong with it.
 */
export function parseManifest(bytes: Buffer, release: string): Manifest | string {
  const [lines, format, signatures] = /^koru-update (\d+)\n(.*)\n/.exec(bytes.toString('latin1')) ?? [];
  if (bytes.length > LARGEST_MANIFEST || !lines) return 'is no manifest of updates';
  if (!lines.startsWith(HEAD)) return `has format ${format}, which needs a later Koru`;
  const body = bytes.subarray(lines.length);
  let payload;
  try {
    payload = JSON.parse(body.toString()) as Payload;
    if (!isWhole(payload)) return 'is damaged';
  } catch {
    return 'is damaged';
  }
  if (payload.release !== release) return 'is the manifest of another release';
  return {
    payload,
    signatures: (signatures ?? '').split(' ').map((it) => Buffer.from(it, 'base64')),
    signed: Buffer.concat([Buffer.from(HEAD), body]),
  };
}

const isWithin = (it: unknown, most: number) => typeof it === 'number' && it >= 0 && it <= most;
const isCount = (it: unknown, most: number) => Number.isInteger(it) && isWithin(it, most);
const isTime = (it: unknown) => typeof it === 'string' && /^\d{4}-[\dT:.-]+Z$/.test(it) && !isNaN(Date.parse(it));
/** A name is printed, so it may not steer a terminal. */
const isName = (it: unknown) => typeof it === 'string' && /^\P{Cc}+$/u.test(it);

function isWhole({ module, host, sequence, expires, updates, names = [], lastNumber = 0, lifetime = 0 }: Payload) {
  const isUpdate = ({ number, sha256, size, rollout, published }: Update) =>
    isCount(number, HIGHEST_NUMBER) &&
    /^[\da-f]{64}$/.test(sha256) &&
    isCount(size, LARGEST_CODE) &&
    isWithin(rollout, 100) &&
    isTime(published);
  return (
    isName(module) &&
    ['swift', 'kotlin'].includes(host) &&
    isCount(sequence, Number.MAX_SAFE_INTEGER - 1) &&
    (expires === undefined || isTime(expires)) &&
    updates.every(isUpdate) &&
    names.every(isName) &&
    isCount(lastNumber, HIGHEST_NUMBER) &&
    isWithin(lifetime, Infinity)
  );
}
